import { isAsLongAsEnglish, endsAsEnglish } from "./describe.js";
import { scanEnglish, type English } from "./english.js";
import type { ScannedBlock } from "./scan.js";
import type { MeantBlock } from "./types.js";

/**
 * Fences that pair up may hold sentences on purpose: output, a commit message, a translated sample. A reading that finds
 * prose between sound fences stands only where the English shows that the prose belongs outside.
 */
export function withoutGuesses(
  meant: MeantBlock[],
  written: ScannedBlock[],
  text: string,
  english: English,
): MeantBlock[] {
  const groups: MeantBlock[][] = [];
  for (const block of meant) {
    if (block.opening === "lost") groups.at(-1)?.push(block);
    else groups.push([block]);
  }
  return groups.flatMap((group) => {
    const [first, last] = [group[0], group.at(-1)];
    const at = written.findIndex(({ opener }) => opener.start === first?.opener.start);
    const block = written[at];
    if (!first || !last || !block?.closed || block.end !== last.closer?.start) return group;
    const counterparts = new Set(group.map(({ progress }) => progress.counterpart));
    const isProven =
      group.length > 1
        ? counterparts.size === group.length &&
          !counterparts.has(undefined) &&
          group.some((each) => (each.progress.holdsText ? endsAsEnglish(each) : isAsLongAsEnglish(each)))
        : first.closing !== "late" || lacksProseAfter(first, paragraphsAfter(text, written, at), english);
    return isProven ? group : { ...first, closing: "sound" as const, closer: last.closer, last: last.last };
  });
}

function lacksProseAfter(block: MeantBlock, paragraphs: number, { text }: English): boolean {
  const { counterpart, holdsText } = block.progress;
  if (!counterpart || (holdsText && !endsAsEnglish(block))) return false;
  return paragraphs < paragraphsAfter(text, scanEnglish(text).blocks, counterpart.index);
}

/** Up to the next block. */
function paragraphsAfter(text: string, blocks: ScannedBlock[], index: number): number {
  const prose = text.slice(blocks[index]?.end, blocks[index + 1]?.opener.start).replace(/.*/, "");
  return prose.split(/\n[ \t>]*\n|\n(?=[ \t]*(?:[-*+#]|\d+\.))/).filter((part) => /[^\s>]/.test(part)).length;
}
