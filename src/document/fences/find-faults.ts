import type { Site } from "../../site/site.js";
import { withoutProseFences } from "./prose-fences.js";
import { provenFaults } from "./proof.js";
import type { Range } from "../types.js";
import { describeFaults } from "./describe.js";
import { readSource } from "./source.js";
import { readLine } from "./lines.js";
import { readMeantBlocks } from "./reading.js";
import { scanFences } from "./scan.js";
import { isSuspect, passageAround, unlikeSource } from "./suspects.js";
import type { FenceFault } from "./types.js";
import { findUnwrappings } from "./wrapper.js";

export type { FenceFault } from "./types.js";

/** Finds the broken code fences of a translation, in order, leaving out those that its source has too. */
export function findFenceFaults(written: string, source: string, site?: Site): FenceFault[] {
  if (written === source) return [];
  const [text, sourceText] = [withoutProseFences(written, site), withoutProseFences(source, site)];
  const faults = findBlockFaults(text, sourceText).map((fault) => gradedAtEnd(fault, text, site));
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

/** A block that is open at the end of the file ends there, so it hides nothing. */
function gradedAtEnd(fault: FenceFault, text: string, site: Site | undefined): FenceFault {
  if (!fault.leavesOpen || text.slice(fault.end).trim()) return fault;
  return { ...fault, isMild: !site?.generator.needsClosingFence };
}

function findBlockFaults(text: string, sourceText: string): FenceFault[] {
  const { blocks, irregular } = scanFences(text);
  if (!irregular && blocks.length === 0) return [];
  const changed = irregular ? blocks : unlikeSource(blocks, text, sourceText);
  if (!irregular && changed.length === 0) return [];
  const source = readSource(sourceText);
  const passage = irregular
    ? undefined
    : passageAround(
        changed.filter((block) => isSuspect(block, text, source)),
        blocks,
        text,
      );
  if (!irregular && !passage) return [];
  const faults = provenFaults(readMeantBlocks(text, source, passage), blocks, text, source);
  if (faults.length === 0 || !source.irregular) return faults;

  // Each fault of the source excuses one of the same kind.
  const inherited = describeFaults(readMeantBlocks(sourceText, source)).map((fault) => fault.message);
  return faults.filter((fault) => {
    const index = inherited.indexOf(fault.message);
    if (index >= 0) inherited.splice(index, 1);
    return index < 0;
  });
}
