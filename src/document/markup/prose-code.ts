import type { Code, RootContent } from "mdast";
import { syntaxOfKind, type Site } from "../../site/site.js";
import { positionOf, rangeOf } from "../parse.js";
import type { Range, TextEdit } from "../types.js";
import type { SiteMarkup } from "./nodes.js";
import { lineEndAt, matchLine } from "./patterns.js";

/** Markdown that CommonMark has taken for code. */
export interface NestedProse {
  /** Whole lines. */
  body: Range;
  /** For a fence: its opening line, and where the title is in that. */
  opener?: { node: SiteMarkup; title: Range };
}

const FENCE = /^(\s*)(`{3,}|~{3,})[ \t]*/;

/** Indented code may begin with a fence too, which is then the first line of its value. */
export function isFenced(code: Code, text: string): boolean {
  const { start } = rangeOf(code);
  if (!FENCE.test(text.slice(start, start + 24))) return false;
  return (
    Boolean(code.lang) || code.value.split("\n", 1)[0]?.trim() !== text.slice(start, lineEndAt(text, start)).trim()
  );
}

/** CommonMark allows no backtick after an opening fence. A site that puts a title there does, so those are read as quotes. */
export function hideTitleBackticks(text: string, site: Site): TextEdit[] {
  const kinds = syntaxOfKind(site.syntax, "prose-fence");
  if (kinds.length === 0) return [];
  return Array.from(text.matchAll(/^([ \t]*`{3,})([^`\n]+`.*)/gm)).flatMap(({ 1: fence = "", 2: info = "", index }) => {
    const title = kinds.map(({ pattern }) => matchLine(pattern, info, 0)?.groups?.title).find(Boolean);
    const start = index + fence.length;
    return title?.includes("`") ? { start, end: start + info.length, text: info.replaceAll("`", "'") } : [];
  });
}

/** The body of a fence that holds Markdown on this site. */
export function readProseFence(code: Code, text: string, site: Site): NestedProse | undefined {
  if (!code.lang) return undefined;
  const { start, end } = rangeOf(code);
  for (const { pattern } of syntaxOfKind(site.syntax, "prose-fence")) {
    const [lead = "", , fence = ""] = FENCE.exec(text.slice(start, start + 24)) ?? [];
    const match = matchLine(pattern, text, start + lead.length);
    if (!match) continue;
    const lineEnd = lineEndAt(text, start);
    const lastLine = text.lastIndexOf("\n", end - 1);
    const isClosed = lastLine >= lineEnd && text.slice(lastLine, end).includes(fence);
    const [from = lineEnd, to = lineEnd] = match.indices?.groups?.title ?? [];
    const node: SiteMarkup = {
      type: "siteMarkup",
      role: "callout",
      name: match.groups?.name ?? "",
      written: `\`\`\`${text.slice(match.index, from)}${text.slice(to, lineEnd)}`,
      children: [],
      position: positionOf({ start, end: lineEnd }),
    };
    const body = { start: lineEnd, end: isClosed ? lastLine : end };
    return { body, opener: { node, title: { start: from, end: to } } };
  }
  return undefined;
}

/** Indented lines are the body of the markup above them where the site says so, or where no blank line parts them. */
export function isBodyOf(previous: RootContent | undefined, code: Code, text: string): boolean {
  if (previous?.type !== "siteMarkup" && previous?.type !== "mdxJsxFlowElement") return false;
  if (previous.type === "mdxJsxFlowElement" || previous.indents) return true;
  return text.slice(rangeOf(previous).end, rangeOf(code).start).split("\n").length <= 2;
}

/** The edits that take the shared margin off some lines. */
export function unindent(lines: string): TextEdit[] {
  const margins = Array.from(lines.matchAll(/^[ \t>]*(?=[^\s>])/gm), ([margin]) => margin);
  let shared = margins[0] ?? "";
  for (const margin of margins) while (!margin.startsWith(shared)) shared = shared.slice(0, -1);
  if (margins.includes("")) return [];
  // Lines that mix tabs with spaces share none.
  const margin = shared === "" ? /^(?:\t| {1,4})/gm : new RegExp(`^[ \\t>]{1,${shared.length}}`, "gm");
  return Array.from(lines.matchAll(margin), ({ 0: taken, index }) => ({
    start: index,
    end: index + taken.length,
    text: "",
  }));
}
