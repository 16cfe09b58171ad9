import type { Block } from "../../document/types.js";
import { matchBlockVersions } from "../pair/versions.js";
import type { Gap } from "../types.js";

/** One block then and now. A new block has no `before`, and a removed one no `after`. */
export interface BlockChange {
  before?: Block;
  after?: Block;
  cause?: Gap;
}

/** What a section's blocks gained, lost or changed. Splitting, joining or reordering them changes nothing. */
export function diffBlocks(older: Block[], newer: Block[]): BlockChange[] {
  if (joined(older) === joined(newer)) return [];
  const matches = matchBlockVersions(older, newer);
  const kept = new Set(matches.values());
  const removed = new Set(older.filter((block) => !kept.has(block)));
  const positions = new Map(older.map((block, index) => [block, index]));
  const changes: BlockChange[] = [];
  let previous = -1;
  for (const after of newer) {
    let before = matches.get(after);
    // A new block in the place of a removed one is its rewrite.
    const displaced = older[previous + 1];
    if (!before && displaced?.kind === after.kind && !after.key && removed.delete(displaced)) before = displaced;
    if (before) previous = positions.get(before) ?? previous;
    if (before?.text !== after.text) changes.push({ before, after });
  }
  return [...changes, ...Array.from(removed, (before) => ({ before }))];
}

function joined(blocks: Block[]): string {
  return blocks.map(({ text }) => text).join(" ");
}
