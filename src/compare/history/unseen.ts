import type { Block } from "../../document/types.js";
import type { PageHistory } from "./translated-page.js";

/** Gives a test of whether a translated block was last touched before an English block was written. */
export function predating({ asks, replies, start, lastBlindTo }: PageHistory): (english: Block, own: Block) => boolean {
  const births = new Map<Block, number>();
  return (english, own) => {
    const birth =
      births.get(english) ?? asks.editsOf([english], start).find(({ before }) => before === "")?.version ?? -1;
    births.set(english, birth);
    return birth !== -1 && replies.editsOf([own], lastBlindTo(birth - 1)).length === 0;
  };
}
