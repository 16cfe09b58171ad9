import { stripVTControlCharacters } from "node:util";
import type * as StringWidth from "string-width";
import { lazy } from "../support/lazy.js";

const library = lazy<typeof StringWidth>("string-width");

/** After spaces, and between characters of the scripts that are written without spaces. */
const BREAK = /(?<= )(?! )|(?<=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}])(?=[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])/u;

/** Latin letters, dashes, arrows, boxes and bars take one column each, and Hangul and Han two. */
const NARROW = /[ -~\xA0-\xAC\xAE-\u02FF\u2013-\u2026\u2192\u2500-\u259F]/g;
const WIDE = /^[\u4E00-\u9FFF\uAC00-\uD7A3]*$/;

/** Columns in a terminal. Splitting text into graphemes takes 50 ms to start, which most lines can do without. */
export function widthOf(text: string): number {
  const plain = stripVTControlCharacters(text);
  const rest = plain.replace(NARROW, "");
  return WIDE.test(rest) ? plain.length + rest.length : library().default(plain);
}

/** Wraps to `width` columns, indents included. A path or URL stays whole, so that it can be copied. */
export function wrap(text: string, width: number, firstIndent = "", indent = firstIndent): string[] {
  const lines: string[] = [];
  let line = firstIndent;
  let used = widthOf(firstIndent);
  let isEmpty = true;
  for (const word of text.split(BREAK)) {
    if (!isEmpty && used + widthOf(word.trimEnd()) > width) {
      lines.push(line.trimEnd());
      line = indent;
      used = widthOf(indent);
    }
    line += word;
    used += widthOf(word);
    isEmpty = false;
  }
  return [...lines, line.trimEnd()];
}

export function widest(texts: string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

export function padEnd(text: string, width: number): string {
  return text + padding(text, width);
}

export function padStart(text: string, width: number): string {
  return padding(text, width) + text;
}

/** Joins groups of lines with a blank line between them, leaving out the empty ones. */
export function paragraphs(groups: string[][]): string {
  return groups
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function padding(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - widthOf(text)));
}
