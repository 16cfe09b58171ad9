import type { Comparison } from "../compare/types.js";
import type { Block, Document, TextEdit } from "../document/types.js";
import { replaceLines, textOfLines } from "./lines.js";

/** Equal for two texts whose blank lines are at the same line numbers. */
export function lineShapeOf(text: string): string {
  return text
    .trimEnd()
    .replace(/^.*\S.*$/gm, "x")
    .replace(/[ \t]/g, "");
}

/** Changes runs of blank lines, so that each block is as far from the one above as it is in the source. */
export function followLineNumbers({ source, translation, sections }: Comparison): TextEdit[] {
  const pairs = sections.flatMap((section) => section.pairs);
  const originals = new Map<Block | undefined, Block | undefined>();
  for (const pair of pairs)
    if (pair.source.length === pair.translation.length)
      pair.translation.forEach((block, index) => originals.set(block, pair.source[index]));
  const blocks = translation.sections.flatMap((section) => section.blocks);
  return blocks.slice(1).flatMap((block, index): TextEdit | [] => {
    const above = blocks[index];
    const [original, originalAbove] = [originals.get(block), originals.get(above)];
    if (!above || !original || !originalAbove) return [];
    if (!areParted(translation, above, block) || !areParted(source, originalAbove, original)) return [];
    const wanted = Math.max(1, original.line - originalAbove.line - (above.endLine - above.line) - 1);
    const gap = { line: above.endLine + 1, endLine: block.line - 1 };
    return wanted === gap.endLine - gap.line + 1 ? [] : replaceLines(translation, gap, "\n".repeat(wanted));
  });
}

/** By blank lines alone, of which one more or less changes nothing for a reader. */
function areParted(document: Document, above: Block, below: Block): boolean {
  const gap = { line: above.endLine + 1, endLine: below.line - 1 };
  return gap.endLine >= gap.line && textOfLines(document, gap).trim() === "";
}
