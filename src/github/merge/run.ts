import { posix, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CONFIG_FILE } from "../../config/config.js";
import { pathWithin } from "../../storage/files/paths.js";
import { findRoot } from "../../project/project.js";
import { findRepository } from "../../storage/git/repository.js";
import { hasStatus, type GitHubClient } from "../client.js";
import { readApprovals } from "./approvals.js";
import { runBot, type Outcome } from "./bot.js";
import { gatherApprovals } from "./gather.js";
import { approvalLine } from "./messages.js";
import { octokitPull } from "./octokit-pull.js";
import { octokitRepository } from "./octokit-repository.js";
import { obeyOnIssue } from "./plain-issue.js";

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
): Promise<(number: number) => Promise<Outcome>> {
  const repository = octokitRepository(github, await configPath(place));
  const options = { dryRun, ownRun: process.env.GITHUB_RUN_ID, pause: (attempt: number) => sleep(attempt * 1000) };
  return (number) =>
    runBot(octokitPull(github, repository, number), options).catch((error: unknown) => {
      if (hasStatus(error, 403))
        return { action: "wait", reasons: [String((error as Error).message.split("\n")[0]), READ_ONLY] };
      throw error;
    });
}

export async function runOnIssue(
  github: GitHubClient,
  place: Place,
  number: number,
  dryRun: boolean,
): Promise<Outcome> {
  return obeyOnIssue(github, octokitRepository(github, await configPath(place)), number, dryRun);
}

/** The approval line of the review comment. Undefined in a repository with no CODEOWNERS. */
export async function describeApproval(
  github: GitHubClient,
  number: number,
  place: Place,
): Promise<string | undefined> {
  const api = octokitPull(github, octokitRepository(github, await configPath(place)), number);
  const { rules } = await api.policy((await api.pull()).base);
  return rules.length > 0 ? approvalLine(readApprovals((await gatherApprovals(api)).facts)) : undefined;
}

/** The checkout, if there is one, says only where the config lies. Its content comes from the base branch. */
async function configPath({ cwd = ".", config }: Place): Promise<string> {
  const root = config === undefined ? (findRoot(resolve(cwd)) ?? resolve(cwd)) : resolve(cwd);
  const prefix = (await findRepository(root, []))?.prefix ?? "";
  return posix.join(prefix, (config && pathWithin(root, resolve(root, config))) ?? CONFIG_FILE);
}
