import { matchLayout } from "../../layout/layout.js";
import type { Project } from "../../project/project.js";
import { recordPath } from "../../project/records.js";
import type { FileEntry } from "../../storage/files/snapshot.js";
import type { Objects, Tree, TreeMerge } from "../../storage/git/objects.js";
import type { SyncedPage } from "./types.js";

const PLAIN_FILE = "100644";

/** The fork's tree with its pages synced, and with other files of ours, by project path. */
export async function withPages(
  objects: Objects,
  ours: Tree,
  { prefix, pages, files }: { prefix: string; pages: SyncedPage[]; files: [path: string, content: Uint8Array][] },
): Promise<Tree> {
  const tree = new Map(ours);
  const moves = pages.flatMap(({ path, movedFrom }) =>
    movedFrom === undefined ? [] : [[movedFrom, path] as const, [recordPath(movedFrom), recordPath(path)] as const],
  );
  // Pages may trade places, so all leave before any arrives.
  for (const [from] of moves) tree.delete(prefix + from);
  for (const { path, fate } of pages) if (fate === "deleted") tree.delete(prefix + path);
  for (const [from, to] of moves) {
    const entry = ours.get(prefix + from);
    if (entry) tree.set(prefix + to, { ...entry, path: prefix + to });
  }
  const written = [...pages.flatMap(({ path, content }) => (content ? [[path, content] as const] : [])), ...files];
  const blobs = await objects.writeBlobs(written.map(([, content]) => content));
  written.forEach(([path], index) => {
    const entry = tree.get(prefix + path) ?? { path: prefix + path, mode: PLAIN_FILE };
    tree.set(prefix + path, { ...entry, blob: blobs[index] ?? "" });
  });
  return tree;
}

/** Gives a test of whether a path, from the top of the repository, is a page's place in the fork. */
export async function findPagePlaces(
  { config, files }: Project,
  ours: Tree,
  merged: TreeMerge,
): Promise<(path: string) => boolean> {
  const prefix = files.repository?.prefix ?? "";
  const paths = new Set([
    ...ours.keys(),
    ...merged.tree.keys(),
    ...merged.conflicts.map(({ path }) => path.normalize("NFC")),
  ]);
  const entries = [...paths]
    .filter((path) => path.startsWith(prefix) && (merged.tree.get(path) ?? ours.get(path))?.mode !== "120000")
    .map((path): FileEntry => ({ path: path.slice(prefix.length), realPath: path, diskPath: null }));
  const layout = await matchLayout(config, entries, entries, { keepsStrays: true });
  const places = new Set(
    layout.flatMap(({ locales }) => locales.flatMap(({ translations }) => [...translations.values()])),
  );
  const sources = layout.flatMap((each) => [...each.sources.values()]);
  // A fork that has moved the pages to another folder does not get them back in the old one.
  if (!sources.some(({ realPath }) => ours.has(realPath))) for (const entry of sources) places.add(entry);
  const found = new Set(Array.from(places, ({ realPath }) => realPath));
  return (path) => found.has(path.normalize("NFC"));
}

/** `others`, with the paths that `isOurs` picks as `ours` has them. */
export function overlay(others: Tree, ours: Tree, isOurs: (path: string) => boolean): Tree {
  return new Map([...[...others].filter(([path]) => !isOurs(path)), ...[...ours].filter(([path]) => isOurs(path))]);
}
