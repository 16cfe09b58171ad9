import { z } from "zod";
import type { MergeConfig } from "../../config/merge.js";
import type { Checkup, Problem } from "../../report/checkup.js";
import { GitHubError, hasStatus, type GitHubClient } from "../client.js";

export interface Needs extends Pick<MergeConfig, "method"> {
  /** Logins, with no `@`. */
  owners: string[];
  /** A sync needs a merge commit. */
  isFork: boolean;
  opensPullRequests: boolean;
  hasAppToken: boolean;
}

const MOST_OWNERS_ASKED = 50;
const METHODS = { merge: "allow_merge_commit", squash: "allow_squash_merge", rebase: "allow_rebase_merge" } as const;
const Rule = z.object({
  type: z.string(),
  parameters: z.looseObject({ required_approving_review_count: z.number().optional() }).optional(),
});

/** Holds the repository's settings against what the bots need. What the token may not read is named, and no problem. */
export async function checkSettings({ api, repo }: GitHubClient, needs: Needs): Promise<Checkup> {
  const { data: repository } = await api.repos.get(repo);
  const branch = repository.default_branch;
  const problems: Problem[] = [];
  const unread: string[] = [];
  const expect = (isFine: boolean, text: string, remedy: string): void =>
    void (isFine || problems.push({ text, remedy }));
  const read = async <Data>(what: string, request: Promise<{ data: Data }>): Promise<Data | undefined> => {
    try {
      return (await request).data;
    } catch (error) {
      if (!hasStatus(error, 403, 404)) throw error;
      unread.push(what);
      return undefined;
    }
  };

  const methods = new Set([needs.method, ...(needs.isFork ? (["merge"] as const) : [])]);
  for (const method of methods) {
    const remedy = `Allow it under Settings, General, Pull Requests${method === needs.method ? ', or change "merge.method" in the config' : ""}.`;
    expect(
      repository[METHODS[method]] !== false,
      `The bot merges with the method "${method}", which the repository does not allow.`,
      remedy,
    );
  }
  expect(
    repository.has_issues,
    "Issues are off, so no locale gets its tracking issue.",
    "Turn them on under Settings, General, Features.",
  );

  const actions = await read("whether Actions are on", api.actions.getGithubActionsPermissionsRepository(repo));
  expect(
    actions?.enabled !== false,
    "GitHub Actions are off, so no bot runs.",
    "Turn them on under Settings, Actions, General.",
  );
  if (needs.opensPullRequests) {
    const tokens = await read(
      "whether workflows may open pull requests",
      api.actions.getGithubActionsDefaultWorkflowPermissionsRepository(repo),
    );
    const remedy = "Under Settings, Actions, General, allow GitHub Actions to create pull requests.";
    expect(
      tokens?.can_approve_pull_request_reviews !== false,
      "Workflows may not open pull requests, so the scheduled ones fail.",
      remedy,
    );
  }
  const workflows = await read("the workflows' state", api.actions.listRepoWorkflows({ ...repo, per_page: 100 }));
  for (const { name, state } of workflows?.workflows.filter(({ path }) => path.includes("/transdrift-")) ?? []) {
    const cause = state === "disabled_inactivity" ? ", as GitHub does after 60 idle days" : "";
    expect(
      !state.startsWith("disabled"),
      `The workflow "${name}" has been switched off${cause}.`,
      "Enable it on the Actions tab.",
    );
  }

  const rules = z
    .array(Rule)
    .catch([])
    .parse(await read("the branch's rules", api.repos.getBranchRules({ ...repo, branch })));
  const protection = await api.repos.getBranchProtection({ ...repo, branch }).then(
    ({ data }) => data,
    (error: unknown) => {
      if (!(error instanceof GitHubError)) throw error;
      if (!/not protected/i.test(error.message)) unread.push("the branch's protection");
    },
  );
  const reviews = [...rules.map(({ parameters }) => parameters), protection?.required_pull_request_reviews];
  expect(
    reviews.every((each) => !each?.required_approving_review_count),
    `${branch} requires an approving review, so a comment that says LGTM cannot merge into it.`,
    "Have owners approve with a review, or set the number of required approvals to 0.",
  );
  expect(
    needs.hasAppToken || rules.every(({ type }) => type !== "merge_queue"),
    `${branch} has a merge queue, and a workflow's own token starts no checks there.`,
    "Give the merge job the token of a GitHub App.",
  );
  const isLinear =
    rules.some(({ type }) => type === "required_linear_history") || protection?.required_linear_history?.enabled;
  const remedy = needs.isFork
    ? "Drop that rule, since a sync is a merge commit."
    : 'Set "merge.method" to "squash" in the config.';
  expect(
    !isLinear || !methods.has("merge"),
    `${branch} requires linear history, and the bot makes merge commits.`,
    remedy,
  );

  for (const username of needs.owners.slice(0, MOST_OWNERS_ASKED)) {
    const user = await api.users.getByUsername({ username }).catch((error: unknown) => {
      if (!hasStatus(error, 404)) throw error;
    });
    expect(
      user !== undefined,
      `The owner @${username} has no account, and whoever takes that name could approve.`,
      "Correct the name in CODEOWNERS.",
    );
  }
  const name = `${repo.owner}/${repo.repo}.`;
  return {
    title: "GitHub settings",
    problems,
    note: unread.length > 0 ? `${name} This token cannot read ${unread.join(", ")}.` : name,
  };
}
