import type { Range } from "../types.js";
import { contentOf, languageOf, type Line, readLine } from "./lines.js";
import { type Scan, scanFences } from "./scan.js";

export interface SourceBlock {
  index: number;
  marker: string;
  info: string;
  /** Its lines that are not blank. */
  code: string[];
  /** The first line of each run between blank lines. */
  paragraphs: string[];
  /** The fences among its lines. */
  fences: string[];
  aroundOpener: Range;
  aroundCloser: Range;
}

/** What the source page tells about where code belongs. */
export interface SourceScan {
  text: string;
  irregular: boolean;
  blocks: SourceBlock[];
  code: Set<string>;
  /** The line that ends each block. */
  lastLines: Set<string | undefined>;
  prose: Set<string>;
  infos: Set<string>;
  /** The code of each block, exactly as written. */
  bodies: Set<string>;
}

/** How many blocks away from the expected one a counterpart is sought, and by how many of its lines. */
const REACH = 30;
const COMPARED_LINES = 12;

const FENCE = /^(?:```[`]*[^`]*$|~~~)/;

// The last page is remembered, since it is asked for once for each locale.
let latest: SourceScan | undefined;
let latestScan: { text: string; scan: Scan } | undefined;

export function scanSource(text: string): Scan {
  if (latestScan?.text !== text) latestScan = { text, scan: scanFences(text) };
  return latestScan.scan;
}

export function readSource(text: string): SourceScan {
  if (latest?.text === text) return latest;
  const { blocks, irregular } = scanSource(text);
  const source: SourceScan = {
    text,
    irregular,
    blocks: [],
    code: new Set(),
    lastLines: new Set(),
    prose: new Set(),
    infos: new Set(),
    bodies: new Set(),
  };
  const readContents = (start: number, end: number): string[] => text.slice(start, end).split("\n").map(contentOf);
  const addProse = (start: number, end: number): void => {
    for (const content of readContents(start, end)) if (!FENCE.test(content)) source.prose.add(content);
  };
  let proseStart = 0;
  for (const { opener, mark, start, end } of blocks) {
    addProse(proseStart, opener.start);
    proseStart = end;
    const contents = readContents(start, end);
    const code = contents.filter(Boolean);
    for (const content of code) source.code.add(content);
    source.lastLines.add(code.at(-1));
    source.bodies.add(text.slice(start, end));
    source.infos.add(mark.info);
    source.blocks.push({
      index: source.blocks.length,
      marker: mark.marker,
      info: mark.info,
      code,
      paragraphs: contents.filter((content, index) => content && !contents[index - 1]),
      fences: code.filter((content) => FENCE.test(content)),
      aroundOpener: { start: opener.start, end: readLine(text, start).end },
      aroundCloser: { start: Math.max(0, end - 1), end: nextTextAt(text, readLine(text, end).end) + 1 },
    });
  }
  addProse(proseStart, text.length);
  return (latest = source);
}

function nextTextAt(text: string, offset: number): number {
  const filled = /\S/g;
  filled.lastIndex = offset;
  return filled.exec(text)?.index ?? offset - 1;
}

/** The source block most like the code that starts at `lines[first]`, preferring the one at index `expected`. */
export function findCounterpart(
  source: SourceScan,
  lines: Line[],
  first: number,
  info: string | undefined,
  expected: number,
): SourceBlock | undefined {
  const code = lines
    .slice(first, first + 2 * COMPARED_LINES)
    .map((line) => line.content)
    .filter(Boolean)
    .slice(0, COMPARED_LINES);
  const language = info === undefined ? undefined : languageOf(info);
  let best: SourceBlock | undefined;
  let bestScore = 0;
  for (const block of source.blocks.slice(Math.max(0, expected - REACH), expected + REACH)) {
    const shared = code.filter((content, index) => block.code[index] === content).length;
    const likeness = (4 * shared) / Math.max(1, Math.min(block.code.length, COMPARED_LINES)) + shared / 10;
    const label = block.info === info ? 2 : languageOf(block.info) === language ? 1 : 0;
    const place = block.index === expected ? 1.2 : -Math.abs(block.index - expected) / 20;
    const score = likeness + label + place;
    if (score > bestScore) [best, bestScore] = [block, score];
  }
  return best;
}
