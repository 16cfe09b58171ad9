import type { Range } from "../types.js";
import { weigh } from "./costs.js";
import type { SourceScan } from "./source.js";
import { readLines } from "./lines.js";
import { endUnclosed, isCloser, type Path, stepInCode, stepInProse } from "./moves.js";
import { bodyStart, commentEndFinder } from "./scan.js";
import type { MeantBlock } from "./types.js";

const KEPT_BLOCKS = 8;
/** A path this much dearer than the best has more faults to make up than later lines can show. */
const HOPELESS = 12;

/** A part of a page that starts and ends outside code. */
export interface Passage extends Range {
  blocksAbove: number;
  /** Where the lines of its fences start. They all pair up, so no other line was meant as one. */
  fences: Set<number>;
}

/** Finds the cheapest way to split a page into prose and code, where each fault and each misplaced line has a cost. */
export function readMeantBlocks(text: string, source: SourceScan, passage?: Passage): MeantBlock[] {
  const lines = readLines(text, passage ?? { start: bodyStart(text), end: text.length });
  const blocksAbove = passage?.blocksAbove ?? 0;
  const findCommentEnd = commentEndFinder(text);
  let paths: Path[] = [{ cost: 0, done: undefined }];
  for (const [index, line] of lines.entries()) {
    if (!line.content) continue;
    // Quotation marks that the source has in its code are no attempt at a fence.
    if (line.mark && !/[`~]/.test(line.mark.marker) && source.text.includes(line.mark.marker)) line.mark = undefined;
    if (passage && !passage.fences.has(line.start)) line.mark = undefined;
    const evidence = weigh(line, lines[index - 1], source);
    const step = { source, lines, index, line, evidence, blocksAbove, commentEnd: findCommentEnd(line) };
    const inCode = paths.filter((path) => path.open);
    const mayEnd = inCode.filter(({ open }) => !isCloser(line, open?.marker));
    const inProse = prune([
      ...paths.filter((path) => !path.open),
      ...mayEnd.flatMap((path) => endUnclosed(path, evidence.afterBlank || evidence.inSourceProse || !!line.mark)),
    ]);
    paths = prune([
      ...inCode.flatMap((path) => stepInCode(path, step)),
      ...inProse.flatMap((path) => stepInProse(path, step)),
    ]);
  }
  const [best] = prune(paths.flatMap((path) => (path.open ? endUnclosed(path, true) : [path])));
  const blocks: MeantBlock[] = [];
  for (let block = best?.done; block; block = block.previous) blocks.push(block);
  return blocks.reverse();
}

/** Keeps, cheapest first, the best path of each kind and a few open blocks, so that the work stays linear. */
function prune(paths: Path[]): Path[] {
  const seen = new Set<string>();
  let guessedBlocks = 0;
  let fencedBlocks = 0;
  const limit = Math.min(...paths.map((path) => path.cost)) + HOPELESS;
  return paths
    .filter((path) => path.cost <= limit)
    .sort((a, b) => a.cost - b.cost)
    .filter(({ open, swallowed, skipTo }) => {
      const key = open ? `${open.opener.start} ${open.opening}` : `${swallowed ?? false} ${skipTo}`;
      if (seen.has(key)) return false;
      seen.add(key);
      return !open || (open.opening === "sound" ? fencedBlocks++ : guessedBlocks++) < KEPT_BLOCKS;
    });
}
