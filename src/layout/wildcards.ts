import { posix } from "node:path";
import type { Collection } from "../config/config.js";
import type { Snapshot } from "../storage/files/snapshot.js";
import { isToolFolder } from "../storage/files/walk.js";
import { cleanPattern, folderOf } from "./patterns.js";

/** One collection for each folder that a `*` in the source pattern stands for. Its other patterns take the same names. */
export async function expandWildcards(collection: Collection, sourceFiles: Snapshot): Promise<Collection[]> {
  const parts = cleanPattern(collection.source).split("/");
  const at = parts.findIndex((part) => part.includes("*"));
  const [before = "", after = ""] = parts[at]?.split("*") ?? [];
  if (at === -1) return [collection];
  const names = await sourceFiles.namesIn(parts.slice(0, at).join("/") || ".");
  const expanded: Collection[] = [];
  for (const name of names.sort()) {
    if (!name.startsWith(before) || !name.endsWith(after) || isToolFolder(name) || /[*{}]/.test(name)) continue;
    const value = name.slice(before.length, name.length - after.length);
    const fill = (pattern: string): string => pattern.replace("*", () => value);
    const own: Collection = {
      ...collection,
      name: collection.name && `${collection.name} ${value}`,
      source: fill(collection.source),
      translation: fill(collection.translation),
      otherTranslations: collection.otherTranslations?.map(fill),
    };
    for (const each of await expandWildcards(own, sourceFiles)) {
      if ((await sourceFiles.namesIn(posix.normalize(folderOf(each.source)))).length > 0) expanded.push(each);
    }
  }
  return expanded;
}
