import { posix } from "node:path";
import type { Collection } from "../config/config.js";
import { GENERATORS } from "../site/generators.js";
import type { Generator, Marker } from "../site/types.js";
import type { Snapshot } from "../storage/files/snapshot.js";
import { folderOf } from "./patterns.js";

type Patterns = Pick<Collection, "source" | "translation">;
type Snapshots = Record<"files" | "sourceFiles", Snapshot>;

/** A marker's text is searched this far. */
const LONGEST_CONFIG = 50_000;

/**
 * The generator that builds a collection: the one with a marker in the nearest folder around its source pages, or
 * else around its translations. A site's config is only searched as text, and never run.
 */
export async function findGenerator(collection: Patterns, snapshots: Snapshots): Promise<Generator | undefined> {
  for (const [snapshot, folder] of foldersAround(collection, snapshots)) {
    const names = new Set(await snapshot.namesIn(folder));
    for (const generator of GENERATORS)
      for (const marker of generator.markers) if (await isMarked(snapshot, folder, names, marker)) return generator;
  }
  return GENERATORS.find(({ pagePath }) => pagePath?.test(collection.source) || pagePath?.test(collection.translation));
}

export async function hasMarker(marker: Marker, collection: Patterns, snapshots: Snapshots): Promise<boolean> {
  for (const [snapshot, folder] of foldersAround(collection, snapshots))
    if (await isMarked(snapshot, folder, new Set(await snapshot.namesIn(folder)), marker)) return true;
  return false;
}

function* foldersAround(
  { source, translation }: Patterns,
  { files, sourceFiles }: Snapshots,
): Iterable<[Snapshot, string]> {
  for (const [snapshot, pattern] of [[sourceFiles, source] as const, [files, translation] as const]) {
    for (let folder = folderOf(pattern) || "."; ; folder = posix.dirname(folder)) {
      yield [snapshot, folder];
      if (folder === ".") break;
    }
  }
}

async function isMarked(
  snapshot: Snapshot,
  folder: string,
  names: Set<string>,
  { files, holds }: Marker,
): Promise<boolean> {
  for (const file of files.filter((each) => names.has(each.split("/")[0] ?? ""))) {
    const bytes = await snapshot.read(posix.join(folder, file)).catch(() => null);
    if (bytes && (holds?.test(new TextDecoder().decode(bytes.subarray(0, LONGEST_CONFIG))) ?? true)) return true;
  }
  return false;
}
