/** Where a version lies among the branches of its file's history. Both are indexes into the file's versions. */
export interface Branching {
  /** The versions that it was made from, unless that is just the one before it. */
  parents?: number[];
  /** The earlier versions that were on other branches, so that it lacks their edits. */
  unseen?: number[];
}

/**
 * Lists all that led to `last`, each after its parents and a merge's first line before its second. The order depends on
 * nothing that came later.
 */
export function listBranches<Node>(last: Node, parentsOf: (node: Node) => Node[]): ({ node: Node } & Branching)[] {
  const listed: ({ node: Node } & Branching)[] = [];
  const indexes = new Map<Node, number>();
  // A history can be deeper than the call stack.
  const stack = [{ node: last, from: parentsOf(last) }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.from.find((parent) => !indexes.has(parent));
    if (next !== undefined) {
      stack.push({ node: next, from: parentsOf(next) });
      continue;
    }
    stack.pop();
    const parents = top.from
      .map((parent) => indexes.get(parent) ?? 0)
      .filter((each, at, all) => all.indexOf(each) === at);
    const index = listed.length;
    const unseen = findUnseen(listed, parents);
    const isInLine = parents.every((parent) => parent === index - 1);
    const entry: (typeof listed)[number] = { node: top.node };
    if (!isInLine) entry.parents = parents;
    if (unseen.length > 0) entry.unseen = unseen;
    listed.push(entry);
    indexes.set(top.node, index);
  }
  return listed;
}

/** The listed versions that none of the parents has. */
function findUnseen(listed: Branching[], parents: number[]): number[] {
  if (parents.length === 1 && parents[0] === listed.length - 1) return listed.at(-1)?.unseen ?? [];
  const newest = Math.max(-1, ...parents);
  const unseen = [...(listed[newest]?.unseen ?? [])];
  for (let index = newest + 1; index < listed.length; index++) unseen.push(index);
  const others = parents.filter((parent) => parent !== newest);
  return unseen.filter((index) => others.every((other) => index > other || listed[other]?.unseen?.includes(index)));
}
