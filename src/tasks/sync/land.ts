import { UserError } from "../../support/errors.js";
import { fastForward, findUnfinished, listUncommitted, stopAtConflicts } from "../../storage/git/checkout.js";
import { runGit } from "../../storage/git/git.js";
import { Objects } from "../../storage/git/objects.js";
import { resolveCommit } from "../../storage/git/repository.js";
import type { PlannedSync } from "./sync.js";

/** Refuses whatever would keep a sync from being committed, before the work starts. */
export async function assertReady(top: string): Promise<void> {
  const unfinished = await findUnfinished(top);
  if (unfinished)
    throw new UserError(
      `A ${unfinished} is under way here. Finish it, or run \`git ${unfinished} --abort\`. Then sync again.`,
    );
  const [first, ...more] = await listUncommitted(top);
  if (first !== undefined) {
    const files = more.length > 0 ? `${first} and ${more.length} more have` : `${first} has`;
    throw new UserError(`${files} changes that are not committed. Commit them, or run \`git stash\`. Then sync again.`);
  }
  await runGit(top, ["var", "GIT_COMMITTER_IDENT"]).catch(() => {
    throw new UserError(
      "Git does not know who you are. Set user.name and user.email with `git config`, and sync again.",
    );
  });
}

/** Makes the commit, on no branch. `identity` is an environment for git. */
export function commitSync(sync: PlannedSync, identity?: Record<string, string>): Promise<string> {
  const { top, tree, head, source, isMerge } = sync;
  return new Objects(top).writeCommit(tree, isMerge ? [head, source] : [head], messageOf(sync), identity);
}

/** Puts a sync on the branch that is checked out, or stops at its conflicts. */
export async function landSync(sync: PlannedSync): Promise<void> {
  const { top, head, tree, source, conflicts } = sync;
  // A signer may wait for a passphrase, so the last checks come after it.
  const commit = conflicts.length === 0 ? await commitSync(sync) : undefined;
  await assertReady(top);
  if ((await resolveCommit(top, "HEAD")) !== head)
    throw new UserError("A commit was made while the sync was worked out, so nothing was changed. Sync again.");
  if (commit) await fastForward(top, commit);
  else await stopAtConflicts(top, { tree, theirs: source, message: messageOf(sync), conflicts });
}

export function titleOf({ source }: Pick<PlannedSync, "source">): string {
  return `Sync with the upstream at ${source.slice(0, 7)}`;
}

function messageOf(sync: PlannedSync): string {
  return `${titleOf(sync)}\n\nNo prose was translated. \`transdrift next\` lists what is left.\n`;
}
