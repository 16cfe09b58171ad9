import type { Block } from "../../document/types.js";
import type { BlockPair } from "../../document/block-pair.js";
import type { Baselines } from "../history/baselines.js";
import { deltaOf, sizeOf } from "../history/delta.js";
import type { SourcePage } from "../history/source-page.js";
import type { Edit } from "../history/edit.js";
import type { BlockChange } from "./diff-section.js";

/**
 * A section's changes, read from its open edits alone, which spares parsing a whole old version of the page. That works
 * where blocks were only edited in place. Otherwise it is undefined.
 */
export function readChangesInPlace(
  source: SourcePage,
  { ofPair, ofRemovals }: Baselines,
  isPasted: (pair: BlockPair) => boolean,
): Map<BlockPair, BlockChange> | undefined {
  if (ofRemovals.open.length > 0 || !source.document.tree) return undefined;
  const changes = new Map<BlockPair, BlockChange>();
  for (const [pair, { open }] of ofPair) {
    const [[after], [translated]] = [pair.source, pair.translation];
    if (!after || !translated || pair.source.length !== 1 || pair.translation.length !== 1) return undefined;
    if (open.length === 0 || (after.text === translated.text && !isPasted(pair))) continue;
    const before = blockBefore(source, after, open);
    if (!before) return undefined;
    if (before.text !== after.text) changes.set(pair, { before, after });
  }
  return changes;
}

/** A passage may read differently out of its page, so today's must come out as the block that it is. */
export function blockBefore(source: SourcePage, today: Block, edits: Edit[]): Block | undefined {
  const [first, last] = [edits[0], edits.at(-1)];
  const isOnePassage = edits.every(
    (edit, index) => edit.line === first?.line && edit.version !== edits[index - 1]?.version,
  );
  if (today.code || !first?.before || !last || !isOnePassage) return undefined;
  // What was rewritten whole may have been something else, such as a line of code.
  if (sizeOf(deltaOf(edits).words) > Math.max(2, today.words / 2)) return undefined;
  const read = (passage: string): Block | undefined => {
    const blocks = source.blocksOf(
      today.kind === "field" ? `---\n${passage}\n---` : `\n${passage.replace(/^[ \t]+/gm, "")}`,
    );
    return blocks.length === 1 && blocks[0]?.kind === today.kind && blocks[0].key === today.key ? blocks[0] : undefined;
  };
  return read(last.after)?.text === today.text ? read(first.before) : undefined;
}
