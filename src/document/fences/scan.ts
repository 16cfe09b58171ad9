import type { Range } from "../types.js";
import { type Line, type Mark, MARK_HINT, matchesMarker, readLine } from "./lines.js";

/** A code block as written. The range is its code. */
export interface ScannedBlock extends Range {
  opener: Line;
  mark: Mark;
  closed: boolean;
}

export interface Scan {
  blocks: ScannedBlock[];
  /** Whether a fence is unpaired, or something like a fence stands where none belongs. */
  irregular: boolean;
}

const HINT = new RegExp(`${MARK_HINT.source}|<!--|\\{/\\*`, "g");

/** Pairs fences as a parser does, visiting only the lines that may hold one. */
export function scanFences(text: string): Scan {
  const blocks: ScannedBlock[] = [];
  const findCommentEnd = commentEndFinder(text);
  let irregular = false;
  let open: ScannedBlock | undefined;
  let inIndentedSample = false;

  HINT.lastIndex = bodyStart(text);
  for (let hint = HINT.exec(text); hint; hint = HINT.exec(text)) {
    const line = readLine(text, text.lastIndexOf("\n", hint.index) + 1);
    const { mark } = line;
    HINT.lastIndex = line.end;
    if (!open) {
      if (mark?.form === "proper") {
        open = { opener: line, mark, start: line.end + 1, end: text.length, closed: false };
        blocks.push(open);
        inIndentedSample = false;
      } else {
        irregular ||= mark !== undefined;
        HINT.lastIndex = findCommentEnd(line) ?? line.end;
      }
    } else if (mark) {
      const isOverIndented = line.column > open.opener.column + 3;
      if (!matchesMarker(mark, open.mark.marker) || line.quotes !== open.opener.quotes) {
        // A longer fence is how a sample shows fences.
        const isShown = mark.form === "proper" && open.mark.marker.startsWith(mark.marker);
        irregular ||= !isShown && (mark.marker.includes("`") || mark.form === "proper");
      } else if (mark.info || line.startsItem) {
        irregular = true;
        inIndentedSample = isOverIndented;
      } else if (isOverIndented && inIndentedSample) {
        inIndentedSample = false;
      } else {
        open.end = line.start;
        open.closed = true;
        open = undefined;
      }
    }
  }
  return { blocks, irregular: irregular || open !== undefined };
}

/** The offset after the front matter. */
export function bodyStart(text: string): number {
  const delimiter = /^(---|\+\+\+)[ \t]*\n/.exec(text)?.[1];
  const closing = delimiter ? text.indexOf(`\n${delimiter}`, 3) : -1;
  return closing < 0 ? 0 : Math.min(readLine(text, closing + 1).end + 1, text.length);
}

/** Gives a function that tells where a comment ends, when a line of prose leaves one open. */
export function commentEndFinder(text: string): (line: Line) => number | undefined {
  const kinds = [
    { opening: "<!--", closing: "-->", last: Infinity },
    { opening: "{/*", closing: "*/", last: Infinity },
  ];
  return ({ content, end }) => {
    for (const kind of kinds) {
      const index = content.lastIndexOf(kind.opening);
      if (index < 0 || end > kind.last || content.includes(kind.closing, index)) continue;
      const isInlineCode = content.slice(0, index).split("`").length % 2 === 0;
      if (isInlineCode) continue;
      const closing = text.indexOf(kind.closing, end);
      if (closing >= 0) return readLine(text, closing).end;
      kind.last = end;
    }
    return undefined;
  };
}
