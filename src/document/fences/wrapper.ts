import type { TextEdit } from "../types.js";
import { type Line, matchesMarker, readLine } from "./lines.js";
import { bodyStart } from "./scan.js";

/** The ways to take a Markdown fence off a page that starts with one, each as the lines to remove. */
export function findUnwrappings(text: string, sourceText: string): TextEdit[][] {
  const first = firstFilledLine(text, bodyStart(text));
  if (first.mark?.form !== "proper") return [];
  const second = firstFilledLine(text, first.end);
  const isMarkdown = first.mark.info
    ? /^(?:markdown|mdx?)$/i.test(first.mark.info)
    : /^(?:---$|#+ )/.test(second.content);
  const isSample = first.content === firstFilledLine(sourceText, bodyStart(sourceText)).content && !second.mark;
  if (!isMarkdown || isSample) return [];

  // Front matter must be at the very start, so blank lines go with the fence.
  const opener = { start: bodyStart(text) === 0 ? 0 : first.start, end: second.start, text: "" };
  const last = readLine(text, text.lastIndexOf("\n", text.trimEnd().length - 1) + 1);
  const isClosed = last.start > second.start && last.mark?.info === "" && matchesMarker(last.mark, first.mark.marker);
  return isClosed ? [[opener, { start: last.start, end: text.length, text: "" }], [opener]] : [[opener]];
}

function firstFilledLine(text: string, start: number): Line {
  let line = readLine(text, start);
  while (!line.content && line.end < text.length) line = readLine(text, line.end + 1);
  return line;
}
