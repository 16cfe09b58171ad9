import type { Range } from "../../document/types.js";
import { describeFaults } from "./describe.js";
import { type English, readEnglish, scanEnglish } from "./english.js";
import { findGluedCode } from "./glued-code.js";
import { contentOf, isIndented, languageOf, readLine } from "./lines.js";
import { readMeantBlocks } from "./reading.js";
import { type ScannedBlock, scanFences } from "./scan.js";
import { isProseShape, isTextLanguage, shapeOf } from "./shape.js";
import type { FenceFault } from "./types.js";
import { findUnwrappings } from "./wrapper.js";

export type { FenceFault } from "./types.js";

/** Finds the broken code fences of a translation, in order, leaving out those that its English has too. */
export function findFenceFaults(text: string, sourceText: string): FenceFault[] {
  if (text === sourceText) return [];
  const faults = findBlockFaults(text, sourceText);
  for (const removals of findUnwrappings(text, sourceText)) {
    const [opener, closer] = removals;
    if (!opener) continue;
    const inner = findBlockFaults(text.slice(0, opener.start) + text.slice(opener.end, closer?.start), sourceText);
    if (inner.length >= faults.length + (closer ? 1 : 0)) continue;
    const wrapper = {
      start: opener.start,
      end: readLine(text, opener.start).end,
      message: "The whole page is wrapped in a code fence, so it shows as code. Remove that fence.",
      repairs: removals,
      certain: inner.length === 0 && closer !== undefined,
    };
    const shift = <T extends Range>(range: T): T => {
      const length = opener.end - opener.start;
      return { ...range, start: range.start + length, end: range.end + length };
    };
    return [wrapper, ...inner.map((fault) => ({ ...shift(fault), repairs: fault.repairs.map(shift) }))];
  }
  return faults;
}

function findBlockFaults(text: string, sourceText: string): FenceFault[] {
  const { blocks, irregular } = scanFences(text);
  if (!irregular && blocks.length === 0) return [];
  const changed = irregular ? blocks : unlikeEnglish(blocks, text, sourceText);
  if (!irregular && changed.length === 0) return [];
  const english = readEnglish(sourceText);
  if (!irregular && !changed.some((block) => isSuspect(block, text, english))) return [];
  const faults = describeFaults(readMeantBlocks(text, english));
  if (faults.length === 0 || !english.irregular) return faults;

  // Each fault of the English excuses one of the same kind.
  const inherited = describeFaults(readMeantBlocks(sourceText, english)).map((fault) => fault.message);
  return faults.filter((fault) => {
    const index = inherited.indexOf(fault.message);
    if (index >= 0) inherited.splice(index, 1);
    return index < 0;
  });
}

/** Swallowed prose changes the size or the end of a block, and glued code its start. Most blocks show neither. */
function unlikeEnglish(blocks: ScannedBlock[], text: string, sourceText: string): ScannedBlock[] {
  const originals = scanEnglish(sourceText).blocks;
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
function isSuspect({ opener, mark, start, end }: ScannedBlock, text: string, english: English): boolean {
  if (findGluedCode(english, mark.info)) return true;
  if (english.bodies.has(text.slice(start, end))) return false;
  const rows = text.slice(start, end).split("\n");
  const contents = rows.map(contentOf);
  return contents.some((content, index) => {
    if (!content || english.code.has(content)) return false;
    if (english.prose.has(content)) return true;
    // Swallowed prose starts at the margin of the fence, after a blank line or where English code ends.
    const above = contents[index - 1];
    if (above === undefined || (above !== "" && !english.lastLines.has(above))) return false;
    if (isIndented(rows[index]?.slice(0, rows[index].indexOf(content)) ?? "", opener.column)) return false;
    const shape = shapeOf(content);
    return isProseShape(shape) || (shape === "phrase" && above === "");
  });
}
