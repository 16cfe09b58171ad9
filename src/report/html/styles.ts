const BASE = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --text: #1b2027; --quiet: #57616d; --line: #d8dde3;
  --link: #0a5cc2; --green: #17703a; --amber: #8a5700; --violet: #7040bd; --teal: #08697a; --red: #bb2230; --chosen: #e6f0fd;
  --added: #d3f5dc; --removed: #ffe1e0; --mono: ui-monospace, Menlo, Consolas, "Liberation Mono", monospace }
@media (prefers-color-scheme: dark) {
  :root { --page: #0f1318; --card: #181d24; --text: #e5e9ee; --quiet: #9ba6b3; --line: #323a45; --link: #79b4ff;
    --green: #5fcf86; --amber: #e9b44c; --violet: #bf9cff; --teal: #5ccfe0; --red: #ff8a8a; --chosen: #1b2e49;
    --added: #17452a; --removed: #542226 }
}
* { box-sizing: border-box }
[hidden] { display: none !important }
body { max-width: 110rem; margin: 0 auto; padding: 1.25rem 1.5rem; background: var(--page); color: var(--text);
  font: 0.9375rem/1.5 system-ui, "Segoe UI", "Liberation Sans", sans-serif }
h1, h2, h3, h4, p, pre, ul { margin: 0 }
h1 { font-size: 1.4rem }
a { color: var(--link) }
:focus-visible { outline: 3px solid var(--link); outline-offset: -2px }
small, .quiet { color: var(--quiet) }
small { font-size: 0.8125rem; font-weight: 400 }
code, pre, kbd { font: 0.8125rem/1.5 var(--mono) }
input, select, button, .button { min-height: 2.25rem; padding: 0.3rem 0.7rem; border: 1px solid var(--line);
  border-radius: 6px; background: var(--card); color: var(--text); font: inherit }
.button { white-space: nowrap; text-decoration: none; color: var(--link); font-weight: 600 }
.state { white-space: nowrap; font-weight: 600 }
.current, .minor { color: var(--green) }
.stale, .moved, .warning { color: var(--amber) }
.draft { color: var(--teal) }
.untranslated { color: var(--violet) }
.missing, .unverified { color: var(--quiet) }
.error, .orphaned, .removed { color: var(--red) }
`;

const OVERVIEW = `
#cards { display: grid; grid-auto-flow: column; grid-auto-columns: minmax(15rem, 1fr); gap: 0.75rem; margin: 0.75rem 0;
  padding: 1px 1px 0.25rem; overflow-x: auto }
#cards a { padding: 0.7rem 0.9rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card);
  color: inherit; text-decoration: none }
#cards a:hover, #cards a[aria-current] { border-color: var(--link); box-shadow: 0 0 0 1px var(--link) }
#cards p { display: flex; gap: 0.5rem; align-items: baseline }
#cards p :last-child { margin-left: auto; font-size: 1.25rem }
.tally { display: flex; flex-wrap: wrap; gap: 0 0.75rem; font-size: 0.8125rem }
.tally .state { font-weight: 400 }
.bar { display: flex; height: 0.6rem; margin: 0.3rem 0 0.5rem; border-radius: 3px; overflow: hidden;
  background: var(--line); forced-color-adjust: none }
.bar .current { background: currentColor }
.bar .minor { opacity: 0.5 }
.bar .draft { background: repeating-linear-gradient(0deg, currentColor 0 1px, transparent 1px 3px) }
.bar .stale { background: repeating-linear-gradient(135deg, currentColor 0 3px, transparent 3px 5px) }
.bar .untranslated { background: repeating-linear-gradient(90deg, currentColor 0 1px, transparent 1px 4px) }
.bar .unverified { background: radial-gradient(currentColor 1px, transparent 1.5px) 0 0 / 4px 4px }
#pages { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); column-gap: 0.5rem }
#pages > :not(#search, #filters) { grid-column: 1 / -1 }
#filters { display: flex; grid-area: 1 / 2; gap: 0.5rem }
label { display: grid; flex: 1 1 0; min-width: 0; color: var(--quiet); font-size: 0.8125rem }
label > * { width: 100%; min-width: 0; font-size: 0.9375rem }
.summary { display: flex; flex-wrap: wrap; justify-content: space-between; margin: 0.5rem 0; font-size: 0.8125rem }
kbd { margin-left: 0.4rem; padding: 0 0.25rem; border: 1px solid var(--line); border-radius: 4px }
.scroller { overflow: auto; max-height: calc(100vh - 2rem); scroll-padding: 3rem 0 0 12rem; background: var(--card);
  border: 1px solid var(--line); border-radius: 8px }
table { width: 100%; border-spacing: 0; font-size: 0.875rem }
th, td { padding: 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top }
th { position: sticky; padding: 0.45rem 0.75rem; background: var(--card) }
thead th { top: 0; z-index: 1 }
tbody th { left: 0; min-width: 9rem; font-weight: 500; overflow-wrap: anywhere }
td a { display: block; min-height: 2.25rem; padding: 0.45rem 0.6rem; text-decoration: none }
td a:hover, td a[aria-current] { background: var(--chosen) }
td a[aria-current] { box-shadow: inset 3px 0 var(--link) }
td small { display: block }
td small .state { font-weight: 400 }
.code { display: none }
#more { width: 100%; margin-top: 0.5rem }
`;

const DETAIL = `
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem; align-items: start }
.open main { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) }
#detail { position: sticky; top: 1rem; max-height: calc(100vh - 2rem); overflow: auto; padding: 1rem;
  border: 1px solid var(--line); border-radius: 8px; background: var(--card); overflow-wrap: anywhere }
#detail article { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0.5rem; margin-top: 0.9rem;
  padding-top: 0.9rem; border-top: 1px solid var(--line) }
#detail > p { margin-top: 0.5rem }
#detail ul { padding: 0; list-style: none; font-size: 0.8125rem }
h2 { font-size: 1.1rem }
h2 .quiet { font-weight: 400 }
#detail:focus-visible { outline-width: 2px }
h3 { font-size: 1rem }
h4 { color: var(--quiet); font-size: 0.75rem; font-weight: 600 }
.line { display: flex; flex-wrap: wrap; gap: 0.4rem 0.75rem; align-items: center }
.line > :is(h2, h3) { flex: 1 1 10rem }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr)); gap: 0.5rem }
.pair:has(pre) { grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)) }
.pair > div { padding: 0.5rem 0.7rem; border-radius: 6px; background: var(--page) }
.pair p, pre { white-space: pre-wrap }
del { background: var(--removed) }
ins { background: var(--added); text-underline-offset: 0.2em }
pre > * { display: block; padding-left: 2ch; text-indent: -2ch; text-decoration: none }
pre > ::before { content: "  " }
pre > del::before { content: "- " }
pre > ins::before { content: "+ " }
`;

const NARROW = `
@media (max-width: 62rem) {
  .open header, .open #pages, .keys { display: none }
  .open main { display: block }
  #detail, .scroller { position: static; max-height: none }
}
@media (max-width: 40rem) {
  body { padding: 0.75rem }
  #cards { gap: 0.5rem }
  #search { grid-column: 1 / -1 }
  #filters { grid-area: 2 / 1 / auto / -1; margin-top: 0.5rem }
  label > * { min-height: 2.75rem; padding-inline: 0.3rem; font-size: 1rem }
  thead, td:empty { display: none }
  table, tbody { display: block }
  tbody tr { display: grid; grid-template-columns: repeat(auto-fit, minmax(7.25rem, 1fr));
    border-bottom: 1px solid var(--line) }
  tbody th, td { position: static; border: 0 }
  tbody th { grid-column: 1 / -1; padding-bottom: 0; font-weight: 600 }
  td a { min-height: 2.75rem; padding: 0.25rem 0 0.45rem 0.75rem }
  .code { display: block; color: var(--text) }
}
`;

export const STYLES = BASE + OVERVIEW + DETAIL + NARROW;
