import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { messageOf, UserError } from "../../support/errors.js";
import { Writer } from "../../storage/files/writer.js";
import { placeIn, realFolder } from "./folder.js";
import type { Tree } from "./tree.js";

/** Reads that overlap share one git process. */
const BATCH = 64;

/** Files of one folder of a tree, and the real folder that their copies belong in. */
export interface Transfer {
  tree: Tree;
  folder: string;
  paths: string[];
  destination: string;
}

export interface Result {
  /** The files that were written or removed, or would be in a dry run. */
  changed: string[];
  problems: string[];
}

/** Writes the files that differ. It removes nothing. */
export function copyFiles(transfer: Transfer, dryRun: boolean): Promise<Result> {
  const writer = new Writer(transfer.destination);
  return forEachFile(transfer, async (file, path) => {
    const content = await transfer.tree.read(transfer.folder, path);
    if (!content) throw new UserError(`${path} cannot be read from ${transfer.tree.name}. Run the command again.`);
    if (existsSync(file) && (await readFile(file)).equals(content)) return false;
    if (!dryRun) await writer.write(file, content);
    return true;
  });
}

/** Removes the copies of the files, and the folders that this leaves empty. */
export async function removeCopies(transfer: Transfer, dryRun: boolean): Promise<Result> {
  const { tree, folder, destination } = transfer;
  if (tree.root !== undefined && realFolder(tree.root, folder) === destination) {
    throw new UserError(`${destination} holds the translations themselves, not copies. Check --from-cwd and --to-cwd.`);
  }
  const writer = new Writer(destination);
  const result = await forEachFile(transfer, async (file) => {
    if (!existsSync(file)) return false;
    if (!dryRun) await writer.remove(file);
    return true;
  });
  if (dryRun) return result;
  for (const parent of new Set(result.changed.map((file) => dirname(file)))) await writer.prune(parent);
  return result;
}

async function forEachFile(
  { paths, destination }: Transfer,
  change: (file: string, path: string) => Promise<boolean>,
): Promise<Result> {
  const changed: string[] = [];
  const problems = new Set<string>();
  const attempt = async (path: string): Promise<void> => {
    try {
      const file = placeIn(destination, path);
      if (await change(file, path)) changed.push(file);
    } catch (error) {
      problems.add(error instanceof UserError ? error.message : `${path} was skipped: ${messageOf(error)}`);
    }
  };
  for (let at = 0; at < paths.length; at += BATCH) await Promise.all(paths.slice(at, at + BATCH).map(attempt));
  return { changed: changed.sort(), problems: [...problems].sort() };
}
