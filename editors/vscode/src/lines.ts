import type { Alignment } from "../../../src/editor/protocol.js";

/** The source's line for a line of the translation: as far into the same block, and never past its end. */
export function sourceLineOf(blocks: Alignment["blocks"], line: number): number {
  const index = blocks.findLastIndex((block) => block.line <= line);
  const block = blocks[index] ?? { line: 0, sourceLine: 0 };
  const next = blocks[index + 1];
  const offset = line - block.line;
  // The last block has no known end, nor has one whose neighbour has moved above it.
  if (!next || next.sourceLine < block.sourceLine) return block.sourceLine + offset;
  return block.sourceLine + Math.floor((offset * (next.sourceLine - block.sourceLine)) / (next.line - block.line));
}
