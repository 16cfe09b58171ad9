import { matchLayout } from "../../layout/layout.js";
import type { Project } from "../../project/project.js";
import { recordPath } from "../../project/records.js";
import type { FileEntry } from "../../storage/files/snapshot.js";
import { foldersOf, pathOf, speller, type Name } from "../../storage/git/names.js";
import { LINK, SUBMODULE, type Objects, type Tree, type TreeMerge } from "../../storage/git/objects.js";
import { UserError } from "../../support/errors.js";
import type { SyncedPage } from "./types.js";

const PLAIN_FILE = "100644";

interface Writes {
  prefix: string;
  pages: SyncedPage[];
  files: [path: string, content: Uint8Array][];
  /** The upstream's name of a source page. A page in a new place is spelled like it. */
  sourceName?: (sourcePath: string) => Name;
}

/** The fork's tree with its pages synced, and with other files of ours, by project path. */
export async function withPages(
  objects: Objects,
  ours: Tree,
  { prefix, pages, files, sourceName }: Writes,
): Promise<Tree> {
  const tree = new Map(ours);
  const spell = speller(ours.keys());
  const models = new Map(
    pages.map(({ path, sourcePath }) => [path, sourcePath ? sourceName?.(sourcePath) : undefined]),
  );
  const nameAt = (path: string): Name => spell(prefix + path, models.get(path));
  const isTaken = findTaken(ours);
  for (const [path] of files) {
    if (isTaken(nameAt(path)))
      throw new UserError(
        `${path} cannot be written: a link, a folder or another file is in its way. Move that with \`git mv\`, commit, and try again.`,
      );
  }
  const moves = pages.flatMap(({ path, movedFrom }) =>
    movedFrom === undefined ? [] : [[movedFrom, path] as const, [recordPath(movedFrom), recordPath(path)] as const],
  );
  // Pages may trade places, so all leave before any arrives.
  for (const [from] of moves) tree.delete(nameAt(from));
  for (const { path, fate } of pages) if (fate === "deleted") tree.delete(nameAt(path));
  for (const [from, to] of moves) {
    const entry = ours.get(nameAt(from));
    if (entry) tree.set(nameAt(to), entry);
  }
  const written = [...pages.flatMap(({ path, content }) => (content ? [[path, content] as const] : [])), ...files];
  const blobs = await objects.writeBlobs(written.map(([, content]) => content));
  written.forEach(([path], index) => {
    const name = nameAt(path);
    const { mode = PLAIN_FILE } = tree.get(name) ?? {};
    tree.set(name, { mode: isFile(mode) ? mode : PLAIN_FILE, blob: blobs[index] ?? "" });
  });
  return tree;
}

/** Gives a test of whether a new file would replace a link or a folder, or a file that stands where its folder must be. */
export function findTaken(tree: Tree): (name: Name) => boolean {
  const folders = new Set([...tree.keys()].flatMap(foldersOf));
  return (name) =>
    folders.has(name) || !isFile(tree.get(name)?.mode ?? PLAIN_FILE) || foldersOf(name).some((each) => tree.has(each));
}

function isFile(mode: string): boolean {
  return mode !== LINK && mode !== SUBMODULE;
}

/** Gives a test of whether a path, from the top of the repository, is a page's place in the fork. */
export async function findPagePlaces(
  { config, files }: Project,
  ours: Tree,
  merged: TreeMerge,
): Promise<(path: string) => boolean> {
  const prefix = files.repository?.prefix ?? "";
  const names = [...ours.keys(), ...merged.tree.keys(), ...merged.conflicts.map(({ name }) => name)];
  const paths = new Set(names.filter((name) => (merged.tree.get(name) ?? ours.get(name))?.mode !== LINK).map(pathOf));
  const entries = [...paths]
    .filter((path) => path.startsWith(prefix))
    .map((path): FileEntry => ({ path: path.slice(prefix.length), realPath: path, diskPath: null }));
  const layout = await matchLayout(config, entries, entries, { keepsStrays: true });
  const places = new Set(
    layout.flatMap(({ locales }) => locales.flatMap(({ translations }) => [...translations.values()])),
  );
  const sources = layout.flatMap((each) => [...each.sources.values()]);
  // A fork that has moved the pages to another folder does not get them back in the old one.
  const own = new Set(Array.from(ours.keys(), pathOf));
  if (!sources.some(({ realPath }) => own.has(realPath))) for (const entry of sources) places.add(entry);
  const found = new Set(Array.from(places, ({ realPath }) => realPath));
  return (path) => found.has(path);
}

/** `others`, with the files that `isOurs` picks as `ours` has them. */
export function overlay(others: Tree, ours: Tree, isOurs: (name: Name) => boolean): Tree {
  return new Map([...[...others].filter(([name]) => !isOurs(name)), ...[...ours].filter(([name]) => isOurs(name))]);
}
