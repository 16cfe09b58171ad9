import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { messageOf, UserError } from "../../support/errors.js";
import { temporaryIn } from "../files/leftovers.js";
import { runGit } from "./git.js";
import { findInTheWay } from "./in-the-way.js";
import { AS_BYTES, pathOf } from "./names.js";
import { Objects, type Change, type TreeMerge } from "./objects.js";

const UNFINISHED = {
  MERGE_HEAD: "merge",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
  "rebase-merge": "rebase",
  "rebase-apply": "rebase",
};
const MOST_NAMED = 10;

/**
 * The index gets its conflicts first, and in one write, so a marker is never staged and half a merge cannot pass for a
 * whole one. Git checks nothing out over conflicts, so the files are changed through a copy of the old index.
 * As an alias, the steps run in git's own shell, which goes on when this process is killed.
 */
const STOP_AT_CONFLICTS = [
  'cp "$SYNC_INDEX" "$SYNC_WORK/index"',
  'git update-index -z --index-info <"$SYNC_WORK/merge"',
  'mv "$SYNC_WORK/MERGE_MSG" "$SYNC_WORK/MERGE_MODE" "$SYNC_WORK/MERGE_HEAD" "$SYNC_WORK/.."',
  'export GIT_INDEX_FILE="$SYNC_WORK/index"',
  'git read-tree -m -u HEAD "$SYNC_TREE"',
  'git update-index -z --index-info <"$SYNC_WORK/conflicts"',
  'mv "$SYNC_WORK/index" "$SYNC_INDEX"',
  'rm -r "$SYNC_WORK"',
].join(" && ");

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

/** Moves the branch and the files to a later commit. That is one git process, which goes on when this one is killed. */
export async function fastForward(top: string, commit: string): Promise<void> {
  const changes = await prepare(top, commit);
  // Git moves the branch after the files, which is too late to learn that it is locked.
  await runGit(top, ["update-ref", "--stdin"], { input: `start\nupdate HEAD ${commit}\nprepare\nabort\n` }).catch(
    refuse,
  );
  const branch = (await runGit(top, ["branch", "--show-current"])).trim() || "HEAD";
  // The user's settings for merges, such as --squash, would give another result than this commit.
  const args = [
    ...[`--config-env=branch.${branch}.mergeOptions=SYNC_OPTIONS`, "merge", "--ff-only", "--strategy=ort", "--quiet"],
    ...["--no-overwrite-ignore", "--no-verify-signatures", "--no-autostash", commit],
  ];
  const said = await runGit(top, args, { detached: true, env: { SYNC_OPTIONS: "--no-squash" } }).catch(messageOf);
  if ((await runGit(top, ["rev-list", "-1", commit, "^HEAD", "--"])) !== "")
    await fail(top, changes, said, `run \`git reset --hard ${commit.slice(0, 12)}\` to finish the sync`);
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
  const changes = await prepare(top, tree);
  const removal = (name: string): string => `0 ${"0".repeat(tree.length)}\t${name}\0`;
  const entries = changes.map(({ name, after }) => (after ? `${after.mode} ${after.blob}\t${name}\0` : removal(name)));
  const stages = [
    ...conflicts.map(({ name }) => removal(name)),
    ...conflicts.map(({ mode, blob, stage, name }) => `${mode} ${blob} ${stage}\t${name}\0`),
  ];
  const files = {
    merge: Buffer.from([...entries, ...stages].join(""), AS_BYTES.encoding),
    conflicts: Buffer.from(stages.join(""), AS_BYTES.encoding),
    MERGE_MSG: message,
    MERGE_MODE: "no-ff",
    MERGE_HEAD: `${theirs}\n`,
  };
  const index = await gitFile(top, "index");
  const work = await temporaryIn(resolve(index, ".."));
  try {
    await mkdir(work);
    for (const [name, content] of Object.entries(files)) await writeFile(join(work, name), content);
    const env = { SYNC_INDEX: index, SYNC_WORK: work, SYNC_TREE: tree };
    await runGit(top, ["-c", `alias.transdrift-stop=!${STOP_AT_CONFLICTS}`, "transdrift-stop"], {
      env,
      detached: true,
    });
  } catch (error) {
    await rm(work, { recursive: true, force: true });
    await fail(top, changes, error, "run `git reset --hard` to put everything back, and sync again");
  }
}

/** What a checkout of `target` would change. Refuses one that would lose a file, or that git would not start. */
async function prepare(top: string, target: string): Promise<Change[]> {
  const changes = await new Objects(top).compare("HEAD", target);
  const files = findInTheWay(top, changes).map(pathOf);
  if (files.length > 0) {
    const more = files.length > MOST_NAMED ? [`and ${files.length - MOST_NAMED} more`] : [];
    throw new UserError(
      [
        "The sync would replace files that git does not track. No file was changed, so they are as they were:",
        ...[...files.slice(0, MOST_NAMED), ...more].map((line) => `  ${line}`),
        "Move them to another place, and sync again.",
      ].join("\n"),
    );
  }
  // The next command fails for the same reasons, and says why.
  await runGit(top, ["update-index", "-q", "--refresh"]).catch(() => undefined);
  await runGit(top, ["read-tree", "--dry-run", "-m", "-u", "HEAD", target]).catch(refuse);
  return changes;
}

/** Looks at what a failed checkout left, and says that. */
async function fail(top: string, changes: Change[], error: unknown, remedy: string): Promise<never> {
  if (findInTheWay(top, changes).length === 0 && (await listUncommitted(top).catch(() => undefined))?.length === 0)
    refuse(error);
  throw new UserError(
    `Git stopped half way. The branch has no new commit, but the sync has begun to change files. Do not commit them.\n${messageOf(error)}\nFix that. Then, before you edit a file, ${remedy}.`,
  );
}

async function gitFile(top: string, name: string): Promise<string> {
  return resolve(top, (await runGit(top, ["rev-parse", "--git-path", name])).replace(/\n$/, ""));
}

function refuse(error: unknown): never {
  throw new UserError(
    `Git would not change the files, so they are as they were.\n${messageOf(error)}\nFix that, and sync again.`,
  );
}
