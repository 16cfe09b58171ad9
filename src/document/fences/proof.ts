import { isAsLongAsSource, endsAsSource } from "./describe.js";
import { scanSource, type SourceScan } from "./source.js";
import type { ScannedBlock } from "./scan.js";
import type { MeantBlock } from "./types.js";

/**
 * Fences that pair up may hold sentences on purpose: output, a commit message, a translated sample. A reading that finds
 * prose between sound fences stands only where the source shows that the prose belongs outside.
 */
export function withoutGuesses(
  meant: MeantBlock[],
  written: ScannedBlock[],
  text: string,
  source: SourceScan,
): MeantBlock[] {
  const byOpener = new Map(written.map((block, index) => [block.opener.start, index]));
  const result: MeantBlock[] = [];
  for (let index = 0, first = meant[0]; first; first = meant[++index]) {
    const at = byOpener.get(first.opener.start) ?? -1;
    const block = written[at];
    let end = index;
    while (block && (meant[end + 1]?.opener.start ?? Infinity) < block.end) end++;
    const [group, last] = [meant.slice(index, end + 1), meant[end]];
    if (!block?.closed || block.end !== last?.closer?.start || group.some((each) => hasOwnFence(each, block))) {
      result.push(first);
      continue;
    }
    const isProven =
      group.length > 1
        ? areApart(group) && !text.slice(block.start, block.end).includes("```")
        : first.closing !== "late" || lacksProseAfter(first, paragraphsAfter(text, written, at), source);
    result.push(
      ...(isProven ? group : [{ ...first, closing: "sound" as const, closer: last.closer, last: last.last }]),
    );
    index = end;
  }
  return result;
}

/** Whether the reading rests on something like a fence inside the written block, and not on its prose alone. */
function hasOwnFence({ opener, closer }: MeantBlock, { start, end, mark }: ScannedBlock): boolean {
  const isShown = (marker: string): boolean =>
    marker.length >= 3 && mark.marker.startsWith(`${marker}${marker.charAt(0)}`);
  return [opener, closer].some(
    (line) => line?.mark && start <= line.start && line.start < end && !isShown(line.mark.marker),
  );
}

/** Whether the source has the pieces as blocks of their own. */
function areApart(group: MeantBlock[]): boolean {
  const counterparts = new Set(group.map(({ progress }) => progress.counterpart));
  const isWhole = (block: MeantBlock): boolean =>
    block.progress.holdsText ? endsAsSource(block) : isAsLongAsSource(block);
  return counterparts.size === group.length && !counterparts.has(undefined) && group.some(isWhole);
}

function lacksProseAfter(block: MeantBlock, paragraphs: number, { text }: SourceScan): boolean {
  const { counterpart, holdsText } = block.progress;
  if (!counterpart || (holdsText && !endsAsSource(block))) return false;
  return paragraphs < paragraphsAfter(text, scanSource(text).blocks, counterpart.index);
}

/** Up to the next block. */
function paragraphsAfter(text: string, blocks: ScannedBlock[], index: number): number {
  const prose = text.slice(blocks[index]?.end, blocks[index + 1]?.opener.start).replace(/.*/, "");
  return prose.split(/\n[ \t>]*\n|\n(?=[ \t]*(?:[-*+#]|\d+\.))/).filter((part) => /[^\s>]/.test(part)).length;
}
