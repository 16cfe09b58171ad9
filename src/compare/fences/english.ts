import { languageOf, type Line, readLines } from "./lines.js";
import { scanFences } from "./scan.js";

export interface EnglishBlock {
  index: number;
  marker: string;
  info: string;
  /** Its lines that are not blank. */
  code: string[];
  /** The first line of each run between blank lines. */
  paragraphs: string[];
  /** The fences among its lines. */
  fences: Set<string>;
}

/** What the English page tells about where code belongs. */
export interface English {
  text: string;
  blocks: EnglishBlock[];
  code: Set<string>;
  prose: Set<string>;
  infos: Set<string>;
}

/** How many blocks away from the expected one a counterpart is sought, and by how many of its lines. */
const REACH = 30;
const COMPARED_LINES = 12;

let latest: English | undefined;

/** Remembers the last page, since it is asked for once for each locale. */
export function readEnglish(text: string): English {
  if (latest?.text === text) return latest;
  const english: English = { text, blocks: [], code: new Set(), prose: new Set(), infos: new Set() };
  const addProse = (start: number, end: number): void => {
    for (const line of readLines(text, start, end)) if (line.mark?.form !== "proper") english.prose.add(line.content);
  };
  let proseStart = 0;
  for (const { opener, mark, start, end } of scanFences(text).blocks) {
    addProse(proseStart, opener.start);
    proseStart = end;
    const lines = readLines(text, start, end);
    const code = lines.map((line) => line.content).filter(Boolean);
    for (const content of code) english.code.add(content);
    english.infos.add(mark.info);
    english.blocks.push({
      index: english.blocks.length,
      marker: mark.marker,
      info: mark.info,
      code,
      paragraphs: lines.filter((line, index) => line.content && !lines[index - 1]?.content).map((line) => line.content),
      fences: new Set(lines.filter((line) => line.mark?.form === "proper").map((line) => line.content)),
    });
  }
  addProse(proseStart, text.length);
  return (latest = english);
}

/** The English block most like the code that starts at `lines[first]`, preferring the one at index `expected`. */
export function findCounterpart(
  english: English,
  lines: Line[],
  first: number,
  info: string | undefined,
  expected: number,
): EnglishBlock | undefined {
  const code = lines
    .slice(first, first + 2 * COMPARED_LINES)
    .map((line) => line.content)
    .filter(Boolean)
    .slice(0, COMPARED_LINES);
  const language = info === undefined ? undefined : languageOf(info);
  let best: EnglishBlock | undefined;
  let bestScore = 0;
  for (const block of english.blocks.slice(Math.max(0, expected - REACH), expected + REACH)) {
    const shared = code.filter((content, index) => block.code[index] === content).length;
    const likeness = (4 * shared) / Math.max(1, Math.min(block.code.length, COMPARED_LINES)) + shared / 10;
    const label = block.info === info ? 2 : languageOf(block.info) === language ? 1 : 0;
    const place = block.index === expected ? 1.2 : -Math.abs(block.index - expected) / 20;
    const score = likeness + label + place;
    if (score > bestScore) [best, bestScore] = [block, score];
  }
  return best;
}

const LONGEST_INFO = 500;
const STATEMENT =
  /^(?:\/\/ ?\S|\/\* |<!--|# \S|(?:import|export|const|let|var|function|class|interface|type|enum|declare) [\w{*])/;

/** The first line of code, where it has been joined to the end of an opening fence's `info`. */
export function findGluedCode(english: English, info: string): string | undefined {
  if (english.infos.has(info) || info.length > LONGEST_INFO) return undefined;
  let guess: string | undefined;
  for (let cut = info.length - 1; cut >= 0; cut--) {
    const [label, rest] = [info.slice(0, cut), info.slice(cut).trim()];
    const isKnownLabel = english.infos.has(label);
    if (isKnownLabel && english.code.has(rest) && (cut > 0 || /\W/.test(rest))) return rest;
    const isBetweenOptions =
      /^\w/.test(label) && label.split('"').length % 2 === 1 && label.split("'").length % 2 === 1;
    if (!isKnownLabel && !(isBetweenOptions && info[cut] === " ")) continue;
    if (STATEMENT.test(rest) || (english.code.has(rest) && /^(?:---|\{$|<\w|\w+ \w)/.test(rest))) guess = rest;
  }
  return guess;
}
