import { BlobReader } from "../git/blobs.js";
import { isUnder } from "./paths.js";
import { UserError } from "../../support/errors.js";
import { readTree, resolveCommit, type Repository } from "../git/repository.js";

export interface FileEntry {
  /** From the project's root, with `/`, in NFC. */
  path: string;
  /** The path that git knows the content by. It differs from `path` behind a symbolic link. */
  realPath: string;
  /** Null when the file comes from a commit. */
  diskPath: string | null;
}

/** A project's files: those of a working tree, or those of a commit. */
export interface Snapshot {
  readonly root: string;
  /** Null with no git. Its `head` is the commit that the files are, or are based on. */
  readonly repository: Repository | null;
  /** For the files of a commit: the name that it was opened by. */
  readonly ref?: string;
  /** Looks at the files afresh. One scan serves one analysis. */
  scan(folders: string[]): Promise<Scan>;
  /** The files and folders right inside a folder, where `.` is the root. */
  namesIn(folder: string): Promise<string[]>;
  /** Null when there is no such file inside the project. */
  read(path: string): Promise<Uint8Array | null>;
}

export interface Scan {
  /** The files under the folders asked for, sorted by path. */
  files: FileEntry[];
  /** The blob id of a file's present content. */
  blobOf(file: FileEntry): string;
  /** The blob id of a path at the repository's `head`. */
  committedBlob(path: string): string | undefined;
  /** Committed files that are gone from the disk. */
  removed: string[];
  /** Files that git does not follow and is not about to: ignored, or in a repository of their own. */
  ignored: Set<string>;
}

export function commitSnapshot(repository: Repository, ref = "HEAD"): Snapshot {
  let loading: ReturnType<typeof readTree> | undefined;
  const loadTree = (): ReturnType<typeof readTree> => (loading ??= readTree(repository));
  const reader = new BlobReader(repository.root);
  return {
    root: repository.root,
    repository,
    ref,
    async scan(folders) {
      const tree = await loadTree();
      const paths = [...tree].filter(
        ([path, { isLink }]) => !isLink && folders.some((folder) => isUnder(path, folder)),
      );
      return {
        files: paths.map(([path]) => ({ path, realPath: path, diskPath: null })).sort(byPath),
        blobOf: (file) => tree.get(file.path)?.blob ?? "",
        committedBlob: (path) => tree.get(path)?.blob,
        removed: [],
        ignored: new Set(),
      };
    },
    async namesIn(folder) {
      const prefix = folder === "." ? "" : `${folder}/`;
      const inside = [...(await loadTree()).keys()].filter((path) => path.startsWith(prefix));
      return [...new Set(inside.map((path) => path.slice(prefix.length).split("/", 1)[0] ?? ""))];
    },
    async read(path) {
      const entry = (await loadTree()).get(path.normalize("NFC"));
      if (!entry || entry.isLink) return null;
      const [content = null] = await reader.read([entry.blob]);
      reader.rest();
      return content;
    },
  };
}

export function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : Number(a.path > b.path);
}

export async function snapshotAt(root: string, repository: Repository | null, ref: string): Promise<Snapshot> {
  if (!repository) throw new UserError(`Reading "${ref}" needs git, and ${root} is not in a git repository.`);
  const head = (await resolveCommit(root, ref)) ?? (await resolveCommit(root, `refs/remotes/origin/${ref}`));
  if (!head) throw new UserError(`${root} has no commit "${ref}". Check the name, or fetch it first.`);
  return commitSnapshot({ ...repository, head }, ref);
}
