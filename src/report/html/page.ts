import { createHash } from "node:crypto";
import type { Report } from "../../analyze/types.js";
import type { LinkPrefixes } from "../../project/urls.js";
import { jsonWithoutCommands } from "../actions.js";
import { dashboardData } from "./data.js";
import { joinModules } from "./script.js";
import { STYLES } from "./styles.js";

/** One page that needs no other file. `modules` is the text of `BROWSER_MODULES`. */
export function formatHtml(report: Report, links: LinkPrefixes, modules: string[]): string {
  // A browser turns CRLF into LF before it checks the hash.
  const script = joinModules(modules).replaceAll("\r\n", "\n");
  // With no "<", the data cannot end its element.
  const data = jsonWithoutCommands(JSON.stringify(dashboardData(report, links))).replaceAll("<", "\\u003c");
  const policy = [
    "default-src 'none'",
    `script-src ${hashSource(script)}`,
    `style-src ${hashSource(STYLES)}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="data:,">
<title>Translation status</title>
<style>${STYLES}</style>
</head>
<body>
<header>
<h1>Translation status</h1>
<p class="quiet">Each percentage is the share of words that are current, or have only minor changes. Choose a page to see what it needs.</p>
<noscript>This page needs JavaScript. <code>transdrift status --format markdown</code> does not.</noscript>
<nav id="cards" aria-label="Progress by locale"></nav>
</header>
<main>
<section id="pages" aria-label="Pages">
<div id="search" role="search">
<label>Search <input id="q" type="search" placeholder="Path, heading or rule" autocomplete="off"></label>
</div>
<p class="summary quiet"><span id="count" role="status"></span>
<span class="keys"><kbd>/</kbd> search <kbd>↑↓←→</kbd> move <kbd>Enter</kbd> open <kbd>Esc</kbd> close</span></p>
<div class="scroller"><table><thead id="columns"></thead><tbody id="rows"></tbody></table></div>
<div id="filters">
<label>Locale <select id="locale"></select></label>
<label>State <select id="state"></select></label>
<label>Order <select id="order"></select></label>
</div>
<button id="more" type="button" hidden>Show more pages</button>
</section>
<aside id="detail" tabindex="-1" aria-labelledby="detail-title" hidden></aside>
</main>
<script id="data" type="application/json">${data}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}

function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
