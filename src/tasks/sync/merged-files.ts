import type { Fork } from "../../project/fork/fork.js";
import type { Objects, TreeMerge } from "../../storage/git/objects.js";

/** Every file as `git merge` would leave it. */
export async function mergeFiles(
  objects: Objects,
  fork: Fork,
  { head, source }: Record<"head" | "source", string>,
): Promise<TreeMerge> {
  const { own, upstream, record, recorded } = fork;
  if (own.repository.gitFolder !== upstream.repository.gitFolder)
    await objects.take(upstream.repository.gitFolder, source);
  // A sync that was squashed has lost its second parent. Without that, git would bring all its conflicts back.
  const isSquashed = record && recorded !== undefined && own.indexOf(record.source) === undefined;
  return objects.merge(isSquashed ? await objects.writeCommit(`${head}^{tree}`, [head, record.source]) : head, source);
}
