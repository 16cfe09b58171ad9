import type { Fork } from "../../project/fork/fork.js";
import { findUnclear, foldersOf, type Name } from "../../storage/git/names.js";
import { LINK, type Objects, type Tree } from "../../storage/git/objects.js";
import { overlay } from "./tree.js";
import type { MergedFiles } from "./types.js";

/** Where one side has a file and the other a link or a folder, git moves one aside and adds its commit to the name. */
const MOVED_ASIDE = /~[\da-f]{40,}$/;

/** Every file as `git merge` would leave it, except that a link of the fork's never makes room for the upstream's files. */
export async function mergeFiles(
  objects: Objects,
  fork: Fork,
  { head, source, ours, theirs }: { head: string; source: string; ours: Tree; theirs: Tree },
): Promise<MergedFiles> {
  const { own, upstream, record, recorded } = fork;
  if (own.repository.gitFolder !== upstream.repository.gitFolder)
    await objects.take(upstream.repository.gitFolder, source);
  // A sync that was squashed has lost its second parent. Without that, git would bring all its conflicts back.
  const isSquashed = record && recorded !== undefined && own.indexOf(record.source) === undefined;
  const { tree, conflicts } = await objects.merge(
    isSquashed ? await objects.writeCommit(`${head}^{tree}`, [head, record.source]) : head,
    source,
  );
  const placeOf = (name: Name): Name => name.replace(MOVED_ASIDE, "") as Name;
  const displaced = conflicts.flatMap(({ name }) => (MOVED_ASIDE.test(name) ? placeOf(name) : []));
  const links = new Set(displaced.filter((name) => ours.get(name)?.mode === LINK));
  const isKept = (name: Name): boolean => [...foldersOf(name), placeOf(name)].some((each) => links.has(each));
  return {
    tree: overlay(tree, ours, isKept),
    conflicts: conflicts.filter(({ name }) => !isKept(name)),
    skipped: [...links],
    unclear: new Set([...findUnclear(ours.keys()), ...findUnclear(theirs.keys())]),
  };
}
