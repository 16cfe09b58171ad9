import { visible } from "../../report/text.js";

/** Invisible, and enough to keep GitHub from seeing a mention, a reference, a URL or a bot's marker. */
const JOINER = "&#8288;";
const ACTIVE = /@|#(?=\d)|GH-(?=\d)|:(?=\/\/)|www(?=\.)|Danger(?=ID)|Generated(?= by)|\$(?=[^\s\d])/gi;

/**
 * Untrusted text as HTML on one line. GitHub reads no Markdown inside an HTML block until a blank line, so the caller
 * must put it in one.
 */
export function text(value: string): string {
  const escaped = visible(value).replace(/[&<>"]/g, (mark) => ENTITIES[mark] ?? "");
  return escaped.replace(ACTIVE, `$&${JOINER}`);
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function code(value: string): string {
  return `<code>${text(value)}</code>`;
}

/** A message, with its backticks shown as code. */
export function message(value: string): string {
  return value
    .split(/(?<!`)`([^`]+)`(?!`)/)
    .map((part, index) => (index % 2 === 1 ? code(part) : text(part)))
    .join("");
}

export function link(label: string, url: string | undefined): string {
  return url === undefined ? label : `<a href="${url}">${label}</a>`;
}

export function list(items: string[]): string {
  return `<ul>\n${items.map((item) => `<li>${item}</li>\n`).join("")}</ul>`;
}

export function details(summary: string, body: string, isOpen = false): string {
  return `<details${isOpen ? " open" : ""}><summary>${summary}</summary>\n${body}\n</details>`;
}

export function shorten(value: string, limit: number): string {
  return value.length <= limit ? value : `${value.slice(0, limit).replace(/[\uD800-\uDBFF]$/, "")}…`;
}
