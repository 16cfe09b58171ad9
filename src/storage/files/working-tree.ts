import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { MAX_PAGE_BYTES } from "../../document/decode.js";
import { messageOf, UserError } from "../../support/errors.js";
import { runGit } from "../git/git.js";
import { pathWithin, realLocation } from "./paths.js";
import { readTree, type Repository, type TreeEntry } from "../git/repository.js";
import type { Scan, Snapshot } from "./snapshot.js";
import { findOnDisk, walkFolders } from "./walk.js";

export function workingTreeSnapshot(root: string, repository: Repository | null, warnings: string[]): Snapshot {
  const warn = (message: string): void => void (warnings.includes(message) || warnings.push(message));
  return {
    root,
    repository,
    scan: (folders) => scanWorkingTree(root, repository, folders, warn),
    namesIn: (folder) => readdir(findOnDisk(root, folder)).catch(() => []),
    read: (path) => Promise.resolve().then(() => readWithin(root, path)),
  };
}

/** Synchronous, so that thousands of reads at once cannot use up the file handles. */
function readWithin(root: string, path: string): Uint8Array | null {
  const file = realLocation(findOnDisk(root, path));
  if (pathWithin(root, file) === null || !existsSync(file) || !statSync(file).isFile()) return null;
  try {
    return readFileSync(file);
  } catch (error) {
    throw new UserError(`${path} cannot be read (${messageOf(error)}). Check its permissions.`);
  }
}

async function scanWorkingTree(
  root: string,
  repository: Repository | null,
  folders: string[],
  warn: (message: string) => void,
): Promise<Scan> {
  const head = repository?.head;
  // Git starts first, so that it works during the walk.
  const asking = Promise.all([
    repository ? readTree(repository) : new Map<string, TreeEntry>(),
    head ? listPaths(root, ["diff-index", "-z", "--name-only", "--relative", "--ignore-submodules", head, "--"]) : null,
  ]);
  const files = walkFolders(root, folders, warn);
  const [tree, touched] = await asking;

  const unknown = files.map((file) => file.realPath).filter((path) => !tree.has(path) && !touched?.has(path));
  const others = ["ls-files", "-z", "--others", "--exclude-standard"];
  const untracked = head && unknown.length > 0 ? await listPaths(root, others) : null;
  const present = new Set(files.map((file) => file.realPath));
  const algorithm = head?.length === 64 ? "sha256" : "sha1";
  return {
    files,
    blobOf({ realPath, diskPath }) {
      const committed = tree.get(realPath)?.blob;
      if (committed && touched && !touched.has(realPath)) return committed;
      return hashFile(diskPath ?? "", algorithm, committed);
    },
    committedBlob: (path) => tree.get(path)?.blob,
    removed: [...(touched ?? [])].filter((path) => tree.has(path) && !present.has(path) && isGone(root, path)),
    ignored: new Set(untracked ? unknown.filter((path) => !untracked.has(path)) : []),
  };
}

/** Null when git cannot tell, as with a damaged index. */
async function listPaths(root: string, args: string[]): Promise<Set<string> | null> {
  return runGit(root, args).then(
    (output) => new Set(output.normalize("NFC").split("\0")),
    () => null,
  );
}

function isGone(root: string, path: string): boolean {
  return !existsSync(findOnDisk(root, path));
}

function hashFile(file: string, algorithm: string, committed: string | undefined): string {
  const hash = (content: Buffer): string =>
    createHash(algorithm).update(`blob ${content.length}\0`).update(content).digest("hex");
  // A file that will not be read needs only an id of its own. Reading it for analysis reports the cause.
  try {
    const { size, mtimeMs } = statSync(file);
    if (size > MAX_PAGE_BYTES) return hash(Buffer.from(`${file} ${size} ${mtimeMs}`));
    const content = readFileSync(file);
    // Git may have changed the line ends on checkout.
    if (committed && content.includes("\r\n")) {
      const withLineFeeds = Buffer.from(content.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
      if (hash(withLineFeeds) === committed) return committed;
    }
    return hash(content);
  } catch (error) {
    return hash(Buffer.from(messageOf(error)));
  }
}
