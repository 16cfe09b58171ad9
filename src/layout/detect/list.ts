import { lstatSync, readdirSync, type Dirent } from "node:fs";
import { join } from "node:path";
import { runGit } from "../../storage/git/git.js";
import type { Snapshot } from "../../storage/files/snapshot.js";
import { isToolFolder } from "../../storage/files/walk.js";

/** Without git, the folder could be a whole disk. */
const MAX_FOLDERS = 5000;

/** The names of a project's files, and a way to read a few. */
export interface Listing {
  paths: string[];
  /** Those that are not checked out have no paths. */
  submodules?: { folder: string; paths: string[] }[];
  /** Empty when the file cannot be read. */
  textOf(path: string): Promise<string>;
  /** The paths of its GitHub workflows, which `paths` leaves out. */
  workflows(): Promise<string[]>;
}

export async function listCommit(snapshot: Snapshot): Promise<Listing> {
  const { files } = await snapshot.scan([""]);
  return listingOf(
    snapshot,
    files.map(({ path }) => path),
  );
}

/** Asks git, so that built and installed files cost nothing. */
export async function listWorkingTree(snapshot: Snapshot): Promise<Listing> {
  const ask = async (...flags: string[]): Promise<string[]> =>
    (await runGit(snapshot.root, ["ls-files", "-z", ...flags])).normalize("NFC").split("\0").filter(Boolean);
  const [known, deleted] = snapshot.repository
    ? await Promise.all([ask("-co", "--exclude-standard", "--exclude=node_modules"), ask("--deleted")]).catch(() => [])
    : [];
  const gone = new Set(deleted);
  const listing = listingOf(snapshot, known?.length ? known.filter((path) => !gone.has(path)) : walk(snapshot.root));
  if (!known?.includes(".gitmodules")) return listing;
  // Git lists a submodule as one entry, so only a path that it lists is followed.
  const named = Array.from(
    (await listing.textOf(".gitmodules")).matchAll(/^\s*path\s*=\s*(.*\S)/gm),
    ([, path]) => path ?? "",
  );
  const submodules = named
    .filter(
      (path) =>
        known.includes(path) && !lstatSync(join(snapshot.root, path), { throwIfNoEntry: false })?.isSymbolicLink(),
    )
    .map((path) => ({ folder: `${path}/`, paths: walk(join(snapshot.root, path)).map((each) => `${path}/${each}`) }));
  return { ...listing, submodules };
}

function listingOf(snapshot: Snapshot, paths: string[]): Listing {
  return {
    paths: [...new Set(paths)].filter((path) => !path.split("/").slice(0, -1).some(isSkipped)).sort(),
    workflows: async () => (await snapshot.namesIn(".github/workflows")).map((name) => `.github/workflows/${name}`),
    async textOf(path) {
      const bytes = await snapshot.read(path).catch(() => null);
      return bytes ? new TextDecoder().decode(bytes.subarray(0, 20_000)) : "";
    },
  };
}

function isSkipped(folder: string): boolean {
  return isToolFolder(folder) && folder !== ".vitepress";
}

function walk(root: string): string[] {
  const paths: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    for (const entry of entriesOf(join(root, folder))) {
      if (entry.isFile()) paths.push((folder + entry.name).normalize("NFC"));
      else if (entry.isDirectory() && !isSkipped(entry.name) && folders.length < MAX_FOLDERS) {
        folders.push(`${folder}${entry.name}/`);
      }
    }
  }
  return paths;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
