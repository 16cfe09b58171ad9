import type { MergeConfig } from "../../config/merge.js";
import type { Checkup, Problem } from "../../report/checkup.js";
import { messageOf } from "../../support/errors.js";
import { hasStatus, type GitHubClient } from "../client.js";
import { isTeam } from "../owners/codeowners.js";
import { judgeBranch } from "./branch.js";
import { readBranchRules, type Read } from "./branch-rules.js";

export interface Needs extends Pick<MergeConfig, "method"> {
  /** People and teams, each with its `@`. */
  owners: string[];
  /** A sync needs a merge commit. */
  isFork: boolean;
  opensPullRequests: boolean;
  hasAppToken: boolean;
  /** The names of the secrets that the workflows cannot do without. */
  secrets: string[];
}

const MOST_OWNERS_ASKED = 50;
const METHODS = { merge: "allow_merge_commit", squash: "allow_squash_merge", rebase: "allow_rebase_merge" } as const;

/** Holds the repository's settings against what the bots need. What the token may not read is named, and no problem. */
export async function checkSettings(github: GitHubClient, needs: Needs): Promise<Checkup> {
  const { api, repo } = github;
  const { data: repository } = await api.repos.get(repo);
  const branch = repository.default_branch;
  const problems: Problem[] = [];
  const unread = new Set<string>();
  const expect = (isFine: boolean, text: string, remedy: string): void =>
    void (isFine || problems.push({ text, remedy }));
  const read: Read = async (what, request) => {
    try {
      return (await request).data;
    } catch (error) {
      if (!hasStatus(error, 403, 404)) throw error;
      if (!/not protected/i.test(messageOf(error))) unread.add(what);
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
  const allowed =
    actions?.allowed_actions === "selected"
      ? await read("which actions are allowed", api.actions.getAllowedActionsRepository(repo))
      : undefined;
  const allowsGitHubs =
    allowed?.github_owned_allowed !== false || allowed.patterns_allowed?.some((each) => /^(?:\*|actions\/)/.test(each));
  expect(
    actions?.allowed_actions !== "local_only" && allowsGitHubs === true,
    "Workflows may not use GitHub's own actions, such as actions/checkout, so no bot can start.",
    'Under Settings, Actions, General, turn on "Allow actions created by GitHub".',
  );
  if (needs.secrets.length > 0) {
    const [what, query] = ["the names of secrets", { ...repo, per_page: 100 }] as const;
    const lists = [await read(what, api.actions.listRepoSecrets(query))];
    if (repository.owner.type === "Organization")
      lists.push(await read(what, api.actions.listRepoOrganizationSecrets(query)));
    for (const secret of needs.secrets) {
      expect(
        lists.some(
          (each) => !each || each.total_count > each.secrets.length || each.secrets.some(({ name }) => name === secret),
        ),
        `The repository has no secret ${secret}, so the bots cannot use the translation provider.`,
        "Add it under Settings, Secrets and variables, Actions.",
      );
    }
  }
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

  const rules = await readBranchRules(github, branch, needs.hasAppToken, read);
  const canWrite = new Map<string, boolean | undefined>(needs.owners.map((owner) => [owner, undefined]));
  for (const owner of needs.owners.filter((each) => !isTeam(each)).slice(0, MOST_OWNERS_ASKED)) {
    const username = owner.slice(1);
    const user = await api.users.getByUsername({ username }).catch((error: unknown) => {
      if (!hasStatus(error, 404)) throw error;
    });
    expect(
      user !== undefined,
      `The owner @${username} has no account, and whoever takes that name could approve.`,
      "Correct the name in CODEOWNERS.",
    );
    if (!user || !rules.needsReview) continue;
    const access = await read("who can write", api.repos.getCollaboratorPermissionLevel({ ...repo, username }));
    canWrite.set(owner, access && ["admin", "write"].includes(access.permission));
  }
  problems.push(...judgeBranch(branch, rules, { ...needs, methods: [...methods], canWrite }));
  const name = `${repo.owner}/${repo.repo}.`;
  return {
    title: "GitHub settings",
    problems,
    note: unread.size > 0 ? `${name} This token cannot read ${[...unread].join(", ")}.` : name,
  };
}
