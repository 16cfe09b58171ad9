import { posix, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CONFIG_FILE } from "../../config/config.js";
import { pathWithin } from "../../storage/files/paths.js";
import { findRoot } from "../../project/project.js";
import { findRepository } from "../../storage/git/repository.js";
import { hasStatus, type GitHubClient } from "../client.js";
import { postStatus } from "../danger/posts.js";
import { isForksEvent, type MergeGroup } from "../event.js";
import { readApprovals } from "./approvals.js";
import { runBot, type Outcome } from "./bot.js";
import { gatherApprovals } from "./gather.js";
import { approvalLine } from "./messages.js";
import { octokitPull } from "./octokit-pull.js";
import { octokitRepository, type ProjectPaths, type RepositoryApi } from "./octokit-repository.js";
import { obeyOnIssue } from "./plain-issue.js";
import { judgeGroup } from "./queue.js";
import { pullsToSweep } from "./sweep.js";

interface Place {
  cwd?: string;
  config?: string;
}

const READ_ONLY =
  "The token may not do this, as in a workflow that a fork's pull request or its review started. " +
  "Run `transdrift merge` from issue_comment, workflow_run or a schedule, with the permissions in docs/merge-bot.md. An approval stands until then.";

/** Gives a function that runs the bot on one pull request after another. */
export async function createMerger(
  github: GitHubClient,
  place: Place,
  dryRun: boolean,
  isSweep = false,
): Promise<(number: number) => Promise<Outcome>> {
  const repository = await openRepository(github, place);
  const options = {
    dryRun,
    isSweep,
    isDispatched: process.env.GITHUB_EVENT_NAME === "workflow_dispatch" && !isSweep,
    ownRun: process.env.GITHUB_RUN_ID,
    now: Date.now,
    pause: (attempt: number) => sleep(attempt * 1000),
  };
  return async (number) => {
    const { action, reasons } = await runBot(octokitPull(github, repository, number), options).catch(
      async (error: unknown): Promise<Outcome> => {
        // No setting can give that token more, so it is no fault of the workflow.
        if (hasStatus(error, 403) && (await isForksEvent()))
          return { action: "wait", reasons: [String((error as Error).message.split("\n")[0]), READ_ONLY] };
        throw error;
      },
    );
    return { action, reasons: [...reasons, ...repository.warnings.splice(0)] };
  };
}

export async function chooseForSweep(github: GitHubClient, place: Place): Promise<number[]> {
  return pullsToSweep(github, await openRepository(github, place));
}

/** Posts the review's status for a merge group, without which a queue that requires it would wait for ever. */
export async function runOnGroup(
  github: GitHubClient,
  place: Place,
  { number, sha }: MergeGroup,
  dryRun: boolean,
): Promise<Outcome> {
  const api = octokitPull(github, await openRepository(github, place), number);
  const { passes, reason } = await judgeGroup(api, process.env.GITHUB_RUN_ID);
  if (!dryRun) await postStatus(github, number, sha, passes ? "success" : "failure", reason);
  return { action: passes ? "queued" : "refuse", reasons: [reason] };
}

export async function runOnIssue(
  github: GitHubClient,
  place: Place,
  number: number,
  dryRun: boolean,
): Promise<Outcome> {
  return obeyOnIssue(github, await openRepository(github, place), number, dryRun);
}

/** The approval line of the review comment. Undefined in a repository with no CODEOWNERS. */
export async function describeApproval(
  github: GitHubClient,
  number: number,
  place: Place,
): Promise<string | undefined> {
  const api = octokitPull(github, await openRepository(github, place), number);
  const { rules } = await api.policy((await api.pull()).base);
  return rules.length > 0 ? approvalLine(readApprovals((await gatherApprovals(api)).facts)) : undefined;
}

export async function openRepository(github: GitHubClient, place: Place): Promise<RepositoryApi> {
  return octokitRepository(github, await projectPaths(place));
}

/** The checkout, if there is one, says only where the config lies. Its content comes from the base branch. */
async function projectPaths({ cwd = ".", config }: Place): Promise<ProjectPaths> {
  const root = config === undefined ? (findRoot(resolve(cwd)) ?? resolve(cwd)) : resolve(cwd);
  const prefix = (await findRepository(root, []))?.prefix ?? "";
  return {
    root,
    prefix,
    configPath: posix.join(prefix, (config && pathWithin(root, resolve(root, config))) ?? CONFIG_FILE),
  };
}
