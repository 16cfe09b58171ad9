import { posix } from "node:path";
import type { Collection } from "../config/config.js";
import { GENERATORS } from "../site/generators.js";
import type { Generator } from "../site/types.js";
import type { Snapshot } from "../storage/files/snapshot.js";
import { folderOf } from "./layout.js";

/** A marker's text is searched this far. */
const LONGEST_CONFIG = 50_000;

/**
 * The generator that builds a collection: the one with a marker in the nearest folder around its source pages, or
 * else around its translations. A site's config is only searched as text, and never run.
 */
export async function findGenerator(
  { source, translation }: Pick<Collection, "source" | "translation">,
  { files, sourceFiles }: { files: Snapshot; sourceFiles: Snapshot },
): Promise<Generator | undefined> {
  for (const [snapshot, pattern] of [[sourceFiles, source] as const, [files, translation] as const]) {
    for (let folder = folderOf(pattern) || "."; ; folder = posix.dirname(folder)) {
      const generator = await findMarked(snapshot, folder);
      if (generator) return generator;
      if (folder === ".") break;
    }
  }
  return GENERATORS.find(({ pagePath }) => pagePath?.test(source) || pagePath?.test(translation));
}

async function findMarked(snapshot: Snapshot, folder: string): Promise<Generator | undefined> {
  const names = new Set(await snapshot.namesIn(folder));
  for (const generator of GENERATORS) {
    for (const { files, holds } of generator.markers) {
      for (const file of files.filter((each) => names.has(each.split("/")[0] ?? ""))) {
        const bytes = await snapshot.read(posix.join(folder, file)).catch(() => null);
        if (bytes && (holds?.test(new TextDecoder().decode(bytes.subarray(0, LONGEST_CONFIG))) ?? true))
          return generator;
      }
    }
  }
  return undefined;
}
