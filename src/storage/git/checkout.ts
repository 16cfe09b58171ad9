import { existsSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { messageOf, UserError } from "../../support/errors.js";
import { runGit } from "./git.js";
import type { TreeMerge } from "./objects.js";

const UNFINISHED = {
  MERGE_HEAD: "merge",
  CHERRY_PICK_HEAD: "cherry-pick",
  "rebase-merge": "rebase",
  "rebase-apply": "rebase",
};
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The tracked files with changes that are not committed. */
export async function listUncommitted(top: string): Promise<string[]> {
  const output = await runGit(top, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=no"]);
  return output.split("\0").flatMap((line) => line.slice(3) || []);
}

/** The git command that was started here and has not been finished. */
export async function findUnfinished(top: string): Promise<string | undefined> {
  for (const [name, command] of Object.entries(UNFINISHED)) if (existsSync(await gitFile(top, name))) return command;
  return undefined;
}

/** Moves the branch and the files to a later commit. Git checks first, and then cannot be stopped half way. */
export async function fastForward(top: string, commit: string): Promise<void> {
  const args = [
    "merge",
    "--ff-only",
    "--quiet",
    "--no-overwrite-ignore",
    "--no-verify-signatures",
    "--no-autostash",
    commit,
  ];
  await runGit(top, args, { detached: true }).catch(refuse);
}

/** Leaves a merge as `git merge` does when it stops at conflicts, so that `git commit` or `git merge --abort` ends it. */
export async function stopAtConflicts(
  top: string,
  {
    tree,
    theirs,
    message,
    conflicts,
  }: { tree: string; theirs: string; message: string } & Pick<TreeMerge, "conflicts">,
): Promise<void> {
  const state = { MERGE_MSG: message, MERGE_MODE: "no-ff", MERGE_HEAD: `${theirs}\n` };
  const files = await Promise.all(Object.keys(state).map((name) => gitFile(top, name)));
  const removals = conflicts.map(({ path, blob }) => `0 ${"0".repeat(blob.length)}\t${path}\0`);
  const stages = conflicts.map(({ mode, blob, stage, path }) => `${mode} ${blob} ${stage}\t${path}\0`);
  await runGit(top, ["update-index", "-q", "--refresh"], { allowedCode: 1 });
  await runGit(top, ["read-tree", "--dry-run", "-m", "-u", "HEAD", tree]).catch(refuse);
  const wait = (): void => undefined;
  for (const signal of SIGNALS) process.on(signal, wait);
  try {
    // The state comes first, so that whatever happens after it can be aborted.
    for (const [index, text] of Object.values(state).entries()) await writeFile(files[index] ?? "", text);
    await runGit(top, ["read-tree", "-m", "-u", "HEAD", tree], { detached: true });
    await runGit(top, ["update-index", "-z", "--index-info"], {
      input: [...removals, ...stages].join(""),
      detached: true,
    });
  } catch (error) {
    await runGit(top, ["merge", "--abort"]).catch(() => Promise.all(files.map((file) => rm(file, { force: true }))));
    refuse(error);
  } finally {
    for (const signal of SIGNALS) process.off(signal, wait);
  }
}

async function gitFile(top: string, name: string): Promise<string> {
  return resolve(top, (await runGit(top, ["rev-parse", "--git-path", name])).replace(/\n$/, ""));
}

function refuse(error: unknown): never {
  throw new UserError(`Git would not change the files, so they are as they were.\n${messageOf(error)}`);
}
