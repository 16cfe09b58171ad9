import { existsSync, statSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { UserError } from "../../support/errors.js";
import { isTemporary } from "../../storage/files/leftovers.js";
import { placeIn, realFolder } from "./folder.js";

export const ENGLISH = "en";

/** The files of a repository, on disk or in a commit. */
export interface Tree {
  /** What messages call it. */
  name: string;
  /** Set when it is on disk. */
  root?: string;
  /** Every file under a folder, by its path from there. Links are left out. */
  list(folder: string): Promise<string[]>;
  /** Null when there is no such file. */
  read(folder: string, path: string): Promise<Uint8Array | null>;
}

export function diskTree(root: string): Tree & { root: string } {
  if (!isFolder(root)) throw new UserError(`${root} is not a folder. Check --from-cwd and --to-cwd.`);
  return {
    name: root,
    root,
    async list(folder) {
      const real = realFolder(root, folder);
      return isFolder(real) ? (await walk(real, "")).sort() : [];
    },
    async read(folder, path) {
      const file = placeIn(realFolder(root, folder), path);
      return existsSync(file) ? readFile(file) : null;
    },
  };
}

/** The locale folder that a listed path starts with. Loose files and tools' folders have none. */
export function localeOf(path: string): string | undefined {
  const [first = "", ...rest] = path.split("/");
  return rest.length === 0 || first.startsWith(".") || first === "node_modules" ? undefined : first;
}

export function isEnglish(path: string): boolean {
  return localeOf(path) === ENGLISH;
}

/** `EN` is not one, since some file systems would take it for the English folder. */
export function isTranslation(path: string): boolean {
  return (localeOf(path) ?? ENGLISH).toLowerCase() !== ENGLISH;
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

async function walk(folder: string, prefix: string): Promise<string[]> {
  const entries = await readdir(join(folder, prefix), { withFileTypes: true });
  const lists = entries.map(async (entry) => {
    if (entry.name === ".git" || isTemporary(entry.name)) return [];
    if (entry.isDirectory()) return walk(folder, `${prefix}${entry.name}/`);
    return entry.isFile() ? [prefix + entry.name] : [];
  });
  return (await Promise.all(lists)).flat();
}
