import type { Block } from "../../document/types.js";
import type { PageHistory } from "./translated-page.js";

/** The last version of the translation before a new source block could be seen. Undefined if the block is not new. */
function lastBlindToBlock({ sourceEdits, start, lastBlindTo }: PageHistory, block: Block): number | undefined {
  const birth = sourceEdits.editsOf([block], start).find(({ before }) => before === "");
  return birth && lastBlindTo(birth.version - 1);
}

/** Gives a test of whether a translated block was last touched before a source block was written. */
export function predating(history: PageHistory): (block: Block, own: Block) => boolean {
  // Alignment asks about each source block once for every candidate.
  const lastBlind = new Map<Block, number | undefined>();
  return (block, own) => {
    if (!lastBlind.has(block)) lastBlind.set(block, lastBlindToBlock(history, block));
    const version = lastBlind.get(block);
    return version !== undefined && history.translationEdits.editsOf([own], version).length === 0;
  };
}
