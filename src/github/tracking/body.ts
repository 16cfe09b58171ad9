import { UserError } from "../../support/errors.js";

export const BODY_LIMIT = 65_536;

const OLD_HEADLINE = /^For this language there are \d+ translated files, with \d+ TODO\.\r?$/m;
const OLD_HEADING = /^## .*[\r\n]+Done: \d+, TODO: \d+\.\r?$/gm;
const OLD_ITEM = /^- \[[ x]\] \[`[^`\r\n]*`\]\(https:\/\/github\.com\/\S*\)(?:\r?\n|$)/gm;

export function hasMarker(body: string, locale: string): boolean {
  return body.includes(markers(locale).start);
}

/** The body with a new list between the locale's markers. `render` is told how many characters there is room for. */
export function withChecklist(body: string, locale: string, render: (room: number) => string): string {
  const { start, end } = markers(locale);
  const [before, after] = around(body, start, end);
  const wrap = (list: string): string => `${before}${start}\n\n${list}\n${end}${after}`;
  const result = wrap(render(BODY_LIMIT - wrap("").length));
  if (result.length <= BODY_LIMIT) return result;
  throw new UserError("The issue's own text leaves no room for the list. Move some of it to a comment.");
}

/** GitHub's editor saves with CRLF. */
export function isSameBody(a: string, b: string): boolean {
  return a.replaceAll("\r\n", "\n").trim() === b.replaceAll("\r\n", "\n").trim();
}

function markers(locale: string): { start: string; end: string } {
  return { start: `<!-- transdrift:issue ${locale} -->`, end: `<!-- /transdrift:issue ${locale} -->` };
}

/** With a marker lost, nothing tells the list from people's text. So all of it stays, and a new list follows. */
function around(body: string, start: string, end: string): [before: string, after: string] {
  const from = body.lastIndexOf(start, body.lastIndexOf(end));
  const to = from < 0 ? -1 : body.indexOf(end, from);
  if (to >= 0) return [body.slice(0, from), body.slice(to + end.length)];
  const kept = withoutOldList(body).trimEnd();
  return [kept === "" ? "" : `${kept}\n\n`, ""];
}

/** Drops the lines that @oss-docs/sync wrote. One that somebody added to stays. */
function withoutOldList(body: string): string {
  if (!OLD_HEADLINE.test(body)) return body;
  const rest = body.replace(OLD_HEADLINE, "").replace(OLD_HEADING, "").replace(OLD_ITEM, "");
  return rest.replace(/(?:\r?\n){3,}/g, "\n\n").trim();
}
