import { mkdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf, UserError } from "../../support/errors.js";
import { temporaryIn } from "../files/leftovers.js";
import { runGit } from "./git.js";

/** A file in a tree. Its path is from the top of the repository, as git has it. */
export interface Entry {
  path: string;
  mode: string;
  blob: string;
}

/** By path, in NFC. */
export type Tree = Map<string, Entry>;

export interface TreeMerge {
  /** With conflict markers in the files that have a conflict. */
  tree: Tree;
  /** The base, ours and theirs, as the index holds them in stages 1 to 3. */
  conflicts: (Entry & { stage: string })[];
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
    const output = await runGit(this.top, ["ls-tree", "-r", "-z", "--full-tree", id]);
    const entries = output.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g);
    return new Map(
      Array.from(entries, ([, mode = "", blob = "", path = ""]) => [path.normalize("NFC"), { path, mode, blob }]),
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
      return (await runGit(this.top, ["hash-object", "-w", "--no-filters", "--stdin-paths"], { input })).split("\n");
    });
  }

  writeTree(tree: Tree): Promise<string> {
    return inScratchFolder(async (folder) => {
      const env = { GIT_INDEX_FILE: join(folder, "index") };
      const input = Array.from(tree.values(), ({ mode, blob, path }) => `${mode} ${blob}\t${path}\0`).join("");
      await runGit(this.top, ["update-index", "-z", "--index-info"], { input, env });
      return (await runGit(this.top, ["write-tree", "--missing-ok"], { env })).trim();
    });
  }

  /** Without a message, it is a scratch commit. */
  async writeCommit(
    tree: string,
    parents: string[],
    message?: string,
    env = message === undefined ? SCRATCH : {},
  ): Promise<string> {
    const signs =
      message !== undefined && (await runGit(this.top, ["config", "--bool", "commit.gpgSign"]).catch(() => ""));
    const args = [signs === "true\n" ? "-S" : "--no-gpg-sign", ...parents.flatMap((parent) => ["-p", parent])];
    return (await runGit(this.top, ["commit-tree", ...args, tree], { input: message ?? "", env })).trim();
  }

  /** Merges as `git merge` would. */
  async merge(ours: string, theirs: string): Promise<TreeMerge> {
    const args = ["merge-tree", "--write-tree", "-z", "--no-messages", ours, theirs];
    const output = await runGit(this.top, args, { allowedCode: 1 }).catch((error: unknown) => {
      const cause = /usage:|unknown rev/.test(messageOf(error)) ? "That needs git 2.38 or later." : messageOf(error);
      throw new UserError(`Git could not work out the merge. ${cause}`);
    });
    const stages = output.matchAll(/\0(\d+) (\w+) (\d)\t([^\0]*)/g);
    return {
      tree: await this.readTree(output.slice(0, output.indexOf("\0"))),
      conflicts: Array.from(stages, ([, mode = "", blob = "", stage = "", path = ""]) => ({ path, mode, blob, stage })),
    };
  }
}

async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await temporaryIn(tmpdir());
  await mkdir(folder, { mode: 0o700 });
  return work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}
