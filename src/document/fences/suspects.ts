import type { Range } from "../types.js";
import { type SourceScan, scanSource } from "./source.js";
import { findGluedCode } from "./glued-code.js";
import { contentOf, isIndented, languageOf, readLine } from "./lines.js";
import type { Passage } from "./reading.js";
import { bodyStart, type ScannedBlock } from "./scan.js";
import { isProseShape, isTextLanguage, shapeOf } from "./shape.js";

/** Swallowed prose changes the size or the end of a block, and glued code its start. Most blocks show neither. */
export function unlikeSource(blocks: ScannedBlock[], text: string, sourceText: string): ScannedBlock[] {
  const originals = scanSource(sourceText).blocks;
  if (originals.length !== blocks.length) return blocks;
  const lastLine = (page: string, { end }: Range): string => page.slice(page.lastIndexOf("\n", end - 2), end);
  const firstLine = (page: string, { start }: Range): string => page.slice(start, page.indexOf("\n", start));
  const blankLines = (page: string, { start, end }: Range): string =>
    page.slice(start, end).replace(/\S.*/g, "x").replace(/[ \t]/g, "");
  const isTranslatedSample = (block: ScannedBlock, original: ScannedBlock): boolean =>
    isTextLanguage(languageOf(original.mark.info)) && blankLines(text, block) === blankLines(sourceText, original);
  return blocks.filter((block, index) => {
    const original = originals[index];
    return (
      !original ||
      countLines(text, block) !== countLines(sourceText, original) ||
      (lastLine(text, block) !== lastLine(sourceText, original) && !isTranslatedSample(block, original)) ||
      (block.mark.info !== original.mark.info && firstLine(text, block) !== firstLine(sourceText, original))
    );
  });
}

function countLines(text: string, { start, end }: Range): number {
  let count = 0;
  for (let at = text.indexOf("\n", start); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Whether a well-paired block may yet hold prose, or have code on its opening line. */
export function isSuspect({ opener, mark, start, end }: ScannedBlock, text: string, source: SourceScan): boolean {
  if (findGluedCode(source, mark.info, start === end)) return true;
  if (source.bodies.has(text.slice(start, end))) return false;
  const rows = text.slice(start, end).split("\n");
  const contents = rows.map(contentOf);
  return contents.some((content, index) => {
    if (!content || source.code.has(content)) return false;
    if (source.prose.has(content)) return true;
    // Swallowed prose starts at the margin of the fence, after a blank line or where source code ends.
    const above = contents[index - 1];
    if (above === undefined || (above !== "" && !source.lastLines.has(above))) return false;
    if (isIndented(rows[index]?.slice(0, rows[index].indexOf(content)) ?? "", opener.column)) return false;
    const shape = shapeOf(content);
    return isProseShape(shape) || (shape === "phrase" && above === "");
  });
}

/** The suspects and the prose round them, which may hold code that was never opened. */
export function passageAround(suspects: ScannedBlock[], blocks: ScannedBlock[], text: string): Passage | undefined {
  const [first, last] = [suspects[0], suspects.at(-1)];
  if (!first || !last) return undefined;
  const blocksAbove = blocks.indexOf(first);
  const [above, below] = [blocks[blocksAbove - 1], blocks[blocks.indexOf(last) + 1]];
  return {
    start: above ? readLine(text, above.end).end + 1 : bodyStart(text),
    end: below?.opener.start ?? text.length,
    blocksAbove,
    fences: new Set(blocks.flatMap(({ opener, end }) => [opener.start, end])),
  };
}
