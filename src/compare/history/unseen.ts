import type { Block } from "../../document/types.js";
import type { PageHistory } from "./translated-page.js";

/** The last version of the translation before a new English block could be seen. Undefined if the block is not new. */
function lastBlindToBlock({ asks, start, lastBlindTo }: PageHistory, english: Block): number | undefined {
  const birth = asks.editsOf([english], start).find(({ before }) => before === "");
  return birth && lastBlindTo(birth.version - 1);
}

/** Gives a test of whether a translated block was last touched before an English block was written. */
export function predating(history: PageHistory): (english: Block, own: Block) => boolean {
  // Alignment asks about each English block once for every candidate.
  const lastBlind = new Map<Block, number | undefined>();
  return (english, own) => {
    if (!lastBlind.has(english)) lastBlind.set(english, lastBlindToBlock(history, english));
    const version = lastBlind.get(english);
    return version !== undefined && history.replies.editsOf([own], version).length === 0;
  };
}
