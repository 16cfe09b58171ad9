// History is traced in raw text, since parsing every version costs ten times as much. This reads that text roughly.
import { ALL_SYNTAX, siteOf, syntaxOfKind, withSyntaxOf } from "../site/site.js";
import { readHeadingId } from "./markup/heading-ids.js";
import { replaceTags } from "./markup/inline.js";
import { matchAt, matchLine } from "./markup/patterns.js";

const CALLOUTS = syntaxOfKind(ALL_SYNTAX, "callout");
const CALLOUT_MARKS = CALLOUTS.map(({ hint }) => hint.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|");
/** Lines that start a passage. Re-wrapping a paragraph makes none of these. */
const OPENS_PASSAGE = new RegExp(
  String.raw`[ \t>]*(?:[-*+] |\d+[.)] |[|#<]|${"```"}|~~~|${CALLOUT_MARKS}|\{(?:\{[<%#]|[%#:/][^*])|---|\[[^\]\n]+\]: |["']?[\w.-]+["']? ?[:=][ "'\n])`,
  "y",
);
const CALLOUT_LINE = new RegExp(String.raw`[ \t>]*(?=${CALLOUT_MARKS})`, "y");
const CLOSING_ENDS = [">", ">}}", "%}}", "%}", "*/}", "```", "---", "+++"];
/** In a block's text: a template tag, or the mark and type that start a callout. */
export const SITE_MARKUP = new RegExp(
  String.raw`\{\{(?:(?!\}\}|\{\{).)*\}\}|\{%(?:(?!%\}|\{%).)*%\}|^(?:${CALLOUT_MARKS})[:/+]* ?[\w-]*\]?`,
);
const BLANK_LINE = /[ \t]*\n/y;
/** Markdown and HTML that hold letters but say nothing: fence lines, tag names, list numbers. */
const PLAIN_MARKUP = /^[ \t>]*(?:```|~~~).*|<\/?[a-z]+\b|^[ \t]*\d+[.)] /gm;
/** Inline code and link targets are matched first, to be kept as they are. */
const UNSAID =
  /(`[^`\n]+`|\]\([^()\s]+)|<!--[^<]*?-->|\{\/\*[^{]*?\*\/\}|(?<![\p{L}\p{N}_])_{1,2}(?=\p{L})|(?<=[\p{L}.!?。])_{1,2}(?![\p{L}\p{N}_])/gu;

/** Where the passage that starts here ends, with its blank lines. A passage is about one block. */
export function passageEnd(text: string, start: number): number {
  let isClosed = false;
  for (let offset = start; offset < text.length;) {
    const lineEnd = text.indexOf("\n", offset);
    const isBlank = lineEnd === offset || (text.charCodeAt(lineEnd - 1) <= 32 && startsAt(BLANK_LINE, text, offset));
    if (!isBlank && offset > start && (isClosed || startsAt(OPENS_PASSAGE, text, offset))) return offset;
    if (lineEnd === -1) break;
    isClosed =
      isBlank ||
      text[offset] === "#" ||
      closes(text, lineEnd) ||
      (offset === start && startsAt(CALLOUT_LINE, text, offset));
    offset = lineEnd + 1;
  }
  return text.length;
}

/** A passage without the markup that holds letters but says nothing, such as a heading's id or a callout's type. */
export function withoutMarkup(passage: string): string {
  if (passage.startsWith("#") && /[\]}]$/.test(passage)) {
    return passage.slice(0, readHeadingId(passage, withSyntaxOf(siteOf(undefined), passage))?.start);
  }
  const margin = matchAt(CALLOUT_LINE, passage, 0)?.[0].length;
  for (const { opens } of margin === undefined ? [] : CALLOUTS) {
    const match = matchLine(opens, passage, margin ?? 0);
    if (match) return (match.groups?.title ?? match.groups?.label ?? "") + passage.slice(match.index + match[0].length);
  }
  return passage.replace(PLAIN_MARKUP, " ");
}

/** A passage without comments and emphasis marks, which say nothing to a reader. */
export function withoutUnsaid(passage: string): string {
  return hasComment(passage) || passage.includes("_") ? passage.replace(UNSAID, "$1") : passage;
}

/** Whether a line starts as a callout or a shortcode does, on any site. */
export function startsWithMarkup(line: string): boolean {
  return (startsAt(CALLOUT_LINE, line, 0) && /^(?:\W+ ?[\w"{]|:+$)/.test(line)) || /^\{\{[<%]/.test(line);
}

/** Some lines without what closes an element, a callout or a template tag. */
export function withoutClosers(lines: string): string {
  const site = withSyntaxOf(siteOf(undefined), lines);
  const isCloser = (line: string): boolean => CALLOUTS.some(({ closes }) => closes && matchLine(closes, line, 0));
  return replaceTags(lines, site, ({ role }, written) => (role === "close" ? "" : written))
    .replace(/<\/[\w.:-]*>/g, "")
    .replace(/^[ \t>]*([^\s>].*)/gm, (line, content: string) => (isCloser(content) ? "" : line));
}

export function hasComment(text: string): boolean {
  return text.includes("<!--") || text.includes("{/*");
}

function closes(text: string, lineEnd: number): boolean {
  for (const ending of CLOSING_ENDS) if (text.endsWith(ending, lineEnd)) return true;
  return false;
}

function startsAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}
