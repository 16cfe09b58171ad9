import type { Fork } from "../../project/fork/fork.js";
import type { Project } from "../../project/project.js";
import { RECORDS_FOLDER } from "../../project/records.js";
import { pathOf, type Name } from "../../storage/git/names.js";
import type { Tree } from "../../storage/git/objects.js";
import { toProjectPath } from "../../storage/git/repository.js";
import { findPagePlaces } from "./tree.js";
import type { MergedFiles, SyncedPage } from "./types.js";

interface Sides {
  ours: Tree;
  merged: MergedFiles;
  pages: SyncedPage[];
  isUnattended: boolean;
}

interface SortedFiles {
  /** Whether a file comes from the fork and its synced pages, and not from the merge. */
  isKept: (name: Name) => boolean;
  changed: Name[];
  conflicted: Name[];
  /** Changed by the upstream, and left as the fork has them. */
  held: Name[];
}

/** Decides which files the merge may change. A page with an unclear path follows it whole, unless the fork has edited it. */
export async function sortFiles(
  project: Project,
  fork: Fork,
  { ours, merged, pages, isUnattended }: Sides,
): Promise<SortedFiles> {
  const { prefix } = fork.own.repository;
  const isPage = await findPagePlaces(project, ours, merged);
  const written = new Set(pages.flatMap(({ path, movedFrom = path }) => [prefix + path, prefix + movedFrom]));
  const isOurs = (name: Name): boolean => {
    const path = pathOf(name);
    return (
      (isPage(path) && !merged.unclear.has(path)) || written.has(path) || path.startsWith(`${prefix}${RECORDS_FOLDER}/`)
    );
  };
  const contested = new Set(merged.conflicts.map(({ name }) => name));
  const differing = [...new Set([...contested, ...ours.keys(), ...merged.tree.keys()])].filter(
    (name) => (contested.has(name) || ours.get(name)?.blob !== merged.tree.get(name)?.blob) && !isOurs(name),
  );
  // With no shared ancestry, no edited file differs.
  const isEdited = (name: Name): boolean =>
    fork.merged !== undefined &&
    ours.has(name) &&
    fork.upstream.events
      .of(toProjectPath(fork.upstream.repository, pathOf(name)))
      .every(({ blob }) => blob !== ours.get(name)?.blob);
  const held = new Set(
    differing.filter((name) =>
      isPage(pathOf(name))
        ? contested.has(name) || isEdited(name)
        : isUnattended && !contested.has(name) && name.startsWith(".github/workflows/"),
    ),
  );
  return {
    isKept: (name) => isOurs(name) || held.has(name) || (isUnattended && contested.has(name)),
    changed: differing.filter((name) => !held.has(name) && !contested.has(name)),
    conflicted: differing.filter((name) => !held.has(name) && contested.has(name)),
    held: [...held],
  };
}
