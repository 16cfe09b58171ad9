import type { Range } from "../types.js";

/** A line of a sample. A `gap` is blank, or a comment line that says nothing. */
export interface SampleLine extends Range {
  kind: "prose" | "code" | "gap";
  /** A comment's words, without its markers. */
  said: string;
}

/** Comments that a tool reads. The patterns are loose, so that a directive stays in the code once it is translated. */
const DIRECTIVE =
  /^\/\/(?:\/\/ ?\{|\/ ?<)|^\/[/*]\*? *(?:[\^＾][?？|｜^]|[-—–]{2,3} ?[^-—–\s][^-—–]{0,11}[-—–]{2,3}$|\[[!！]|\[(?:START|END) |#(?:end)?region|@(?:ts-|jsx)|eslint-|(?:prettier|biome|deno-lint)-ignore|highlight-)|^\/\/ ?[@＠](?:[^\s:：]+(?:[:：].*)?$|ts-)/;
const SILENCER = /^transdrift-ignore/;
/** For a sample that does not parse: comments that begin a line. */
const LEADING_COMMENT = /(?<=^[ \t]{0,80})(?:\/\/.*|\/\*[^]*?(?:\*\/|$(?![^])))/gm;

export function guessComments(text: string): Range[] {
  return Array.from(text.matchAll(LEADING_COMMENT), ({ 0: match, index }) => ({
    start: index,
    end: index + match.length,
  }));
}

/** Sorts lines into prose and code. A comment that shares a line with code is part of that code. */
export function classifyLines(text: string, lineStarts: number[], comments: Range[]): SampleLine[] {
  const prose = comments.filter((comment) => standsAlone(text, comment) && !isDirective(text, comment));
  let next = 0;
  return lineStarts.map((start, index) => {
    const end = (lineStarts[index + 1] ?? text.length + 1) - 1;
    while ((prose[next]?.end ?? Infinity) <= start) next++;
    const comment = prose[next];
    const line = text.slice(start, end).trim();
    if (!comment || comment.start > end) return { start, end, kind: line ? "code" : "gap", said: "" };
    const said = text.startsWith("//", comment.start)
      ? line.replace(/^\/+/, "").trim()
      : line
          .replace(/\*\/$/, "")
          .replace(/^\/?\*+/, "")
          .trim();
    const isGap = /^[-=*/_#~ ]*$/.test(said) || SILENCER.test(said);
    return { start, end, kind: isGap ? "gap" : "prose", said };
  });
}

function isDirective(text: string, { start, end }: Range): boolean {
  return DIRECTIVE.test(text.slice(start, end).trimEnd());
}

function standsAlone(text: string, { start, end }: Range): boolean {
  let [before, after] = [start - 1, end];
  while (text[before] === " " || text[before] === "\t") before--;
  while (text[after] === " " || text[after] === "\t") after++;
  return (text[before] ?? "\n") === "\n" && (text[after] ?? "\n") === "\n";
}
