import { posix, resolve } from "node:path";
import { messageOf } from "../../support/errors.js";
import { runGit } from "./git.js";

/** A git repository at one commit, seen from a project folder inside it. */
export interface Repository {
  /** Where git runs. */
  root: string;
  gitFolder: string;
  bare: boolean;
  /** The path from the top of the repository to `root`: empty, or ending with `/`. */
  prefix: string;
  /** Null when there is no commit yet. */
  head: string | null;
}

/** Null when the folder is in no repository, or git cannot be used. */
export async function findRepository(root: string, warnings: string[]): Promise<Repository | null> {
  try {
    const [facts, head] = await Promise.all([
      runGit(root, ["rev-parse", "--git-common-dir", "--is-bare-repository", "--show-prefix"]),
      resolveCommit(root, "HEAD"),
    ]);
    const [gitFolder = "", bare, prefix = ""] = facts.split("\n");
    return { root, gitFolder: resolve(root, gitFolder), bare: bare === "true", prefix: prefix.normalize("NFC"), head };
  } catch (error) {
    const message = messageOf(error);
    if (!message.includes("not a git repository")) warnings.push(`The history of ${root} cannot be read: ${message}`);
    return null;
  }
}

/** Why git cannot read a folder that may well be a repository. */
export async function findGitFault(root: string): Promise<"git-missing" | "git-refused" | undefined> {
  const complaint = await runGit(root, ["rev-parse", "--git-dir"]).then(() => "", messageOf);
  if (complaint.includes("could not be started")) return "git-missing";
  return /dubious ownership|unsafe repository/.test(complaint) ? "git-refused" : undefined;
}

export async function resolveCommit(root: string, ref: string): Promise<string | null> {
  if (ref.startsWith("-")) return null;
  return runGit(root, ["rev-parse", "--quiet", "--verify", `${ref}^{commit}`]).then(
    (id) => id.trim(),
    () => null,
  );
}

export interface TreeEntry {
  blob: string;
  isLink: boolean;
}

/** The files of the repository's commit under `root`, by project path in NFC. */
export async function readTree({ root, head }: Repository): Promise<Map<string, TreeEntry>> {
  const tree = new Map<string, TreeEntry>();
  if (head === null) return tree;
  for (const line of (await runGit(root, ["ls-tree", "-r", "-z", head])).split("\0")) {
    const tab = line.indexOf("\t");
    if (!line.startsWith("blob", 7)) continue;
    tree.set(line.slice(tab + 1).normalize("NFC"), { blob: line.slice(12, tab), isLink: line.startsWith("120000") });
  }
  return tree;
}

/** Turns a path from the top of the repository into one from the project's root. */
export function toProjectPath({ prefix }: Repository, path: string): string {
  return path.startsWith(prefix) ? path.slice(prefix.length) : posix.relative(`/${prefix}`, `/${path}`);
}
