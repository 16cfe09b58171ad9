import type { Range } from "../../document/types.js";
import { describeFaults } from "./describe.js";
import { type English, readEnglish } from "./english.js";
import { findGluedCode } from "./glued-code.js";
import { contentOf, readLine } from "./lines.js";
import { readMeantBlocks } from "./reading.js";
import { type ScannedBlock, scanFences } from "./scan.js";
import { isProseShape, shapeOf } from "./shape.js";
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
  const english = readEnglish(sourceText);
  if (!irregular && !blocks.some((block) => isSuspect(block, text, english))) return [];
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

/** Whether a well-paired block may yet hold prose, or have code on its opening line. */
function isSuspect({ opener, mark, start, end }: ScannedBlock, text: string, english: English): boolean {
  if (findGluedCode(english, mark.info)) return true;
  if (english.bodies.has(text.slice(start, end))) return false;
  const rows = text.slice(start, end).split("\n");
  const contents = rows.map(contentOf);
  return contents.some((content, index) => {
    if (!content || english.code.has(content)) return false;
    if (english.prose.has(content)) return true;
    // Swallowed prose starts at the margin of the fence, after a blank line.
    if (contents[index - 1] !== "" || (rows[index]?.indexOf(content) ?? 0) > opener.column + 1) return false;
    const shape = shapeOf(content);
    return isProseShape(shape) || shape === "phrase";
  });
}
