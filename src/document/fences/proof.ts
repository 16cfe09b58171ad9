import { applyEdits } from "../positions.js";
import { describeFaults } from "./describe.js";
import { readLines } from "./lines.js";
import { type Outline, outlineOf, isCloserTo } from "./outline.js";
import type { ScannedBlock } from "./scan.js";
import type { SourceScan } from "./source.js";
import type { FenceFault, MeantBlock } from "./types.js";

/** Each look at the source reads the whole page again. */
const MOST_LOOKS = 40;

/** A part of the page at whose ends a parser and the reading agree that no code is open. */
interface Stretch {
  meant: MeantBlock[];
  written: ScannedBlock[];
  faults: FenceFault[];
}

/**
 * The reading goes by how lines look, so it only proposes faults. They are proven by a broken fence that is there to be
 * seen, or by the source: the repaired page has its headings, paragraphs and code, and the written page does not. Without
 * proof, fences that pair up are sound whatever they hold, and one that does not pair up is a guess.
 */
export function provenFaults(
  meant: MeantBlock[],
  written: ScannedBlock[],
  text: string,
  source: SourceScan,
): FenceFault[] {
  const stretches = stretchesOf(meant, written);
  const repaired = (left?: Stretch): Outline => {
    const repairs = stretches.flatMap((each) => (each === left ? [] : each.faults.flatMap((fault) => fault.repairs)));
    return outlineOf(applyEdits(text, repairs));
  };
  let looks = 0;
  return stretches.flatMap((stretch) => {
    const { faults } = stretch;
    if (showsBrokenFence(stretch, source)) return faults;
    const open = stretch.written.find(({ closed }) => !closed);
    const mayBeProven = (open ?? cutsSourceCode(stretch, text)) && looks++ < MOST_LOOKS;
    if (mayBeProven && isCloserTo(outlineOf(source.text), repaired(), repaired(stretch))) return faults;
    if (!open) return [];
    const isLastLine = !text.slice(open.start).trim();
    return isLastLine ? [strayFence(open)] : faults.map((fault) => ({ ...fault, isMild: true }));
  });
}

/** Those that have a fault. */
function stretchesOf(meant: MeantBlock[], written: ScannedBlock[]): Stretch[] {
  const stretches: Stretch[] = [];
  let [from, firstWritten, nextWritten] = [0, 0, 0];
  for (const [index, { closer, last }] of meant.entries()) {
    const { end } = closer ?? last;
    while ((written[nextWritten]?.opener.start ?? Infinity) <= end) nextWritten++;
    const block = written[nextWritten - 1];
    if (block && (!block.closed || end <= block.end) && index < meant.length - 1) continue;
    const blocks = meant.slice(from, index + 1);
    stretches.push({
      meant: blocks,
      written: written.slice(firstWritten, nextWritten),
      faults: describeFaults(blocks),
    });
    [from, firstWritten] = [index + 1, nextWritten];
  }
  return stretches.filter(({ faults }) => faults.length > 0);
}

function showsBrokenFence({ meant, written }: Stretch, source: SourceScan): boolean {
  const openers = new Set(written.map(({ opener }) => opener.start));
  return meant.some(({ opening, opener, closing, closer, gluedCode }) => {
    const info = opener.mark?.info ?? "";
    const namesLanguage = info !== "" && (source.infos.has(info) || /^[a-z][\w+#-]*(?:[ :{]|$)/.test(info));
    // A fence with a language that opens nothing, because it is mistyped or stands inside other code.
    if (
      namesLanguage &&
      opening !== "missing" &&
      opening !== "lost" &&
      opening !== "glued" &&
      !openers.has(opener.start)
    )
      return true;
    const hasBothFences = opening !== "missing" && opening !== "lost" && closer !== undefined && closing !== "late";
    return gluedCode !== undefined || (hasBothFences && (opening !== "sound" || closing !== "sound"));
  });
}

/** A page that is behind may fit the source's outline by chance. A line of the source's own code ties the block to it. */
function cutsSourceCode({ meant }: Stretch, text: string): boolean {
  return meant.some(({ opening, closing, opener, last, progress: { counterpart } }) => {
    if (opening === "sound" && closing === "sound") return false;
    const code = new Set(counterpart?.code);
    return readLines(text, { start: opener.start, end: last.end }).some(({ content }) => code.has(content));
  });
}

function strayFence({ opener: { start, end } }: ScannedBlock): FenceFault {
  const message = "This fence on the last line opens an empty code block. Remove it, or add the fence that it closes.";
  return { start, end, message, repairs: [{ start, end, text: "" }], certain: false, isMild: true };
}
