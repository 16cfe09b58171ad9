import { mkdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf, UserError } from "../../support/errors.js";
import { temporaryIn } from "../files/leftovers.js";
import { runGit, type GitOptions } from "./git.js";
import { AS_BYTES, type Name } from "./names.js";

export const LINK = "120000";
export const SUBMODULE = "160000";

export interface Entry {
  mode: string;
  blob: string;
}

export type Tree = Map<Name, Entry>;

/** How one file differs between two trees. `after` is absent when it is deleted. */
export interface Change {
  name: Name;
  wasTracked: boolean;
  after?: Entry;
}

export interface TreeMerge {
  /** With conflict markers in the files that have a conflict. */
  tree: Tree;
  /** The base, ours and theirs, as the index holds them in stages 1 to 3. */
  conflicts: (Entry & { name: Name; stage: string })[];
}

/** For commits that only serve a merge, and are never kept. */
const SCRATCH = Object.fromEntries(
  ["AUTHOR", "COMMITTER"].flatMap((role) => [
    [`GIT_${role}_NAME`, "transdrift"],
    [`GIT_${role}_EMAIL`, "transdrift@localhost"],
  ]),
) as Record<string, string>;

/** Makes git objects, and touches no file, index or branch. `top` is the top of the repository. */
export class Objects {
  constructor(private readonly top: string) {}

  async readTree(id: string): Promise<Tree> {
    const output = await this.git(["ls-tree", "-r", "-z", "--full-tree", id], AS_BYTES);
    const entries = output.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g);
    return new Map(Array.from(entries, ([, mode = "", blob = "", name]) => [name as Name, { mode, blob }]));
  }

  async compare(from: string, to: string): Promise<Change[]> {
    const output = await this.git(
      ["diff-tree", "-r", "-z", "--no-renames", "--ignore-submodules=none", from, to],
      AS_BYTES,
    );
    return Array.from(
      output.matchAll(/:\d+ (\d+) \w+ (\w+) (\w)\0([^\0]*)\0/g),
      ([, mode = "", blob = "", status, name]) => ({
        name: name as Name,
        wasTracked: status !== "A",
        ...(status !== "D" && { after: { mode, blob } }),
      }),
    );
  }

  /** Brings a commit and its history from another repository on this machine. */
  async take(from: string, commit: string): Promise<void> {
    const flags = ["--quiet", "--no-tags", "--no-recurse-submodules", "--no-write-fetch-head", "--no-auto-gc"];
    await runGit(this.top, ["-c", "protocol.version=2", "fetch", ...flags, "--", from, commit]).catch(
      (error: unknown) => {
        const remedy = "If that is a partial or damaged clone, clone it again in full.";
        throw new UserError(`The commits of ${from} could not be fetched: ${messageOf(error)}\n${remedy}`);
      },
    );
  }

  /** Stores the bytes as they are, and gives their ids. */
  writeBlobs(contents: Uint8Array[]): Promise<string[]> {
    return inScratchFolder(async (folder) => {
      const files = contents.map((_, index) => join(folder, String(index)));
      for (const [index, file] of files.entries()) await writeFile(file, contents[index] ?? "");
      const input = files.map((file) => `${file}\n`).join("");
      return (await this.git(["hash-object", "-w", "--no-filters", "--stdin-paths"], { input })).split("\n");
    });
  }

  writeTree(tree: Tree): Promise<string> {
    return inScratchFolder(async (folder) => {
      const env = { GIT_INDEX_FILE: join(folder, "index") };
      const input = Array.from(tree, ([name, { mode, blob }]) => `${mode} ${blob}\t${name}\0`).join("");
      await this.git(["update-index", "-z", "--index-info"], { input, env, ...AS_BYTES });
      return (await this.git(["write-tree", "--missing-ok"], { env })).trim();
    });
  }

  /** Without a message, it is a scratch commit. */
  async writeCommit(
    tree: string,
    parents: string[],
    message?: string,
    env = message === undefined ? SCRATCH : {},
  ): Promise<string> {
    const setting =
      message !== undefined && (await runGit(this.top, ["config", "--bool", "commit.gpgSign"]).catch(() => ""));
    const signs = setting === "true\n";
    const args = [signs ? "-S" : "--no-gpg-sign", ...parents.flatMap((parent) => ["-p", parent])];
    const remedy = signs
      ? "Commits are signed here. Check your signing key and program, or run `git config commit.gpgSign false`. Then try again."
      : undefined;
    return (await this.git(["commit-tree", ...args, tree], { input: message ?? "", env }, remedy)).trim();
  }

  /** Merges as `git merge` would. */
  async merge(ours: string, theirs: string): Promise<TreeMerge> {
    const args = ["merge-tree", "--write-tree", "-z", "--no-messages", ours, theirs];
    const output = await runGit(this.top, args, { allowedCode: 1, ...AS_BYTES }).catch((error: unknown) => {
      const cause = /usage:|unknown rev/.test(messageOf(error)) ? "That needs git 2.38 or later." : messageOf(error);
      throw new UserError(`Git could not work out the merge. ${cause}`);
    });
    const stages = output.matchAll(/\0(\d+) (\w+) (\d)\t([^\0]*)/g);
    return {
      tree: await this.readTree(output.slice(0, output.indexOf("\0"))),
      conflicts: Array.from(stages, ([, mode = "", blob = "", stage = "", name]) => ({
        name: name as Name,
        mode,
        blob,
        stage,
      })),
    };
  }

  private git(args: string[], options: GitOptions, remedy = "Fix that, and try again."): Promise<string> {
    return runGit(this.top, args, options).catch((error: unknown) => {
      throw new UserError(`Git could not make the commit, so no file was changed.\n${messageOf(error)}\n${remedy}`);
    });
  }
}

async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await temporaryIn(tmpdir());
  await mkdir(folder, { mode: 0o700 });
  return work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}
