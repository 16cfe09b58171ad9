import type { Range } from "../types.js";

/** Something on a line that is a fence, or may have been meant as one. */
export interface Mark extends Range {
  /** `trailing` follows other text on its line. `leading` precedes text with backticks, which no fence may hold. */
  form: "proper" | "lookalike" | "trailing" | "leading";
  marker: string;
  /** The rest of the line, trimmed. */
  info: string;
}

export interface Line extends Range {
  /** Indentation and quote markers. */
  prefix: string;
  /** The line without its prefix and trailing space. */
  content: string;
  quotes: number;
  /** Where the text begins, after any list marker. */
  column: number;
  startsItem: boolean;
  mark?: Mark;
}

/** Matches every line that may hold a mark. */
export const MARK_HINT = /``|~~|`[ \\~]+`|'''|"""|[´‘’“”｀～ˋ·]{2}/;

const PREFIX = /^[ \t>]*/;
const ITEM = /^(?:[-*+]|\d{1,9}[.)])[ \t]+/;
const PROPER = /^(?:`{3,}(?!`)|~{3,}(?!~))/;
const LOOKALIKE = /^(?:\\?[`~](?: ?\\?[`~]){1,9}|['"´‘’“”｀～ˋ·`]{3,9})/;
const INFO = /^(?:[A-Za-z][\w+#.-]*(?:[ :{][^`]*)?)?$/;

export function readLine(text: string, start: number): Line {
  const lineBreak = text.indexOf("\n", start);
  const end = lineBreak < 0 ? text.length : lineBreak;
  const raw = text.slice(start, end);
  const prefix = PREFIX.exec(raw)?.[0] ?? "";
  const content = raw.slice(prefix.length).trimEnd();
  const item = ITEM.exec(content)?.[0].length ?? 0;
  const column = prefix.length + item;
  const quotes = prefix.includes(">") ? prefix.split(">").length - 1 : 0;
  const mark = MARK_HINT.test(content) ? findMark(content.slice(item), start + column) : undefined;
  return { start, end, prefix, content, quotes, column, startsItem: item > 0, mark };
}

export function readLines(text: string, { start, end }: Range): Line[] {
  const lines: Line[] = [];
  for (let offset = start; offset < end;) {
    const line = readLine(text, offset);
    lines.push(line);
    offset = line.end + 1;
  }
  return lines;
}

/** A line's `content`, for when nothing else is needed. */
export function contentOf(raw: string): string {
  const content = raw.trim();
  return content.startsWith(">") ? content.replace(PREFIX, "") : content;
}

/** Whether a line with this prefix is set in from a margin. A quote that starts at the margin is not. */
export function isIndented(prefix: string, margin: number): boolean {
  return prefix.length > margin + 1 && prefix[margin] !== ">";
}

/** Whether a fence is of the kind and length that ends a block opened with `marker`. */
export function matchesMarker(mark: Mark, marker: string): boolean {
  return mark.form === "proper" && mark.marker.startsWith(marker);
}

export function languageOf(info: string): string {
  return /^[\w+#-]*/.exec(info)?.[0].toLowerCase() ?? "";
}

function findMark(body: string, offset: number): Mark | undefined {
  const markAt = (form: Mark["form"], index: number, marker: string): Mark => {
    const end = index + marker.length;
    return { form, marker, info: body.slice(end).trim(), start: offset + index, end: offset + end };
  };
  const proper = PROPER.exec(body)?.[0];
  const lookalike = LOOKALIKE.exec(body)?.[0];
  const isMixed = proper && lookalike && /^[`~]+$/.test(lookalike) && lookalike.length > proper.length;
  if (lookalike && (!proper || isMixed)) {
    const mark = markAt("lookalike", 0, lookalike);
    if (INFO.test(mark.info) && !mark.info.endsWith(lookalike)) return mark;
  }
  if (proper && (proper.startsWith("~") || !body.includes("`", proper.length))) return markAt("proper", 0, proper);

  // Runs that pair up are inline code.
  const runs = [...body.matchAll(/`{3,}|~{3,}/g)];
  const [run] = runs;
  if (!run || runs.length > 1) return undefined;
  if (run.index === 0) return markAt("leading", 0, run[0]);
  const mark = markAt("trailing", run.index, run[0]);
  return INFO.test(mark.info) ? mark : undefined;
}
