import type { Nodes } from "mdast";
import type { Comparison } from "../compare/types.js";
import type { Block, Document } from "../document/types.js";

/** Whether an edit moved a block that was there into or out of a list item. A copy of the source may follow the source. */
export function changesNesting(before: Comparison, after: Comparison): boolean {
  const [sourceDepth, oldDepth, newDepth] = [
    listDepths(after.source),
    listDepths(before.translation),
    listDepths(after.translation),
  ];
  const was = new Map(firstBlocks(before).map(([original, own]) => [original.line, oldDepth(own)]));
  return firstBlocks(after).some(([original, own]) => {
    const depth = newDepth(own);
    const isCopy = own.text === original.text && depth === sourceDepth(original);
    return !isCopy && depth !== (was.get(original.line) ?? depth);
  });
}

function firstBlocks({ sections }: Comparison): [Block, Block][] {
  return sections
    .flatMap(({ pairs }) => pairs)
    .flatMap(({ source: [original], translation: [own] }): [Block, Block][] =>
      original && own ? [[original, own]] : [],
    );
}

/** Tells in how many list items a block is. */
function listDepths({ tree }: Document): (block: Block) => number {
  const depths = new Map<Nodes | undefined, number>();
  const queue: Nodes[] = tree ? [tree] : [];
  for (const node of queue) {
    if (!("children" in node) || node.type === "paragraph") continue;
    const depth = (depths.get(node) ?? 0) + Number(node.type === "listItem");
    for (const child of node.children) {
      depths.set(child, depth);
      queue.push(child);
    }
  }
  return ({ node }) => depths.get(node) ?? 0;
}
