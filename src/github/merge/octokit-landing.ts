import { remembered } from "../../support/memo.js";
import { GitHubError, graphql, hasStatus, type GitHubClient } from "../client.js";
import type { RepositoryApi } from "./octokit-repository.js";
import type { PullApi } from "./pull-api.js";

const ENQUEUE = `mutation Enqueue($id: ID!, $head: GitObjectID!) {
  enqueuePullRequest(input: { pullRequestId: $id, expectedHeadOid: $head }) { clientMutationId }
}`;
const DEQUEUE = `mutation Dequeue($id: ID!) { dequeuePullRequest(input: { id: $id }) { clientMutationId } }`;
const MOST_RUNS_LISTED = 1000;
const BOTS_WORKFLOW = "transdrift-bots.yml";
/** The second is from before the bots shared a workflow. */
const REVIEW_WORKFLOWS = [BOTS_WORKFLOW, "transdrift-review.yml"];

/** A ruleset gives a heading, and then a line for each rule that is in the way. */
function reasonOf(error: unknown): string {
  const reason = error instanceof GitHubError ? error.reason.replace(/\s- https?:\S+$/, "") : "";
  const lines = reason.split("\n").flatMap((line) => line.trim() || []);
  return lines.map((line) => (/[.:!?]$/.test(line) ? line : `${line}.`)).join(" ");
}

/** The calls that move a pull request towards its base. `known` tells what was last read of it. */
export function octokitLanding(
  github: GitHubClient,
  repository: RepositoryApi,
  number: number,
  known: () => { id?: string; defaultBranch?: string },
): Pick<PullApi, "commits" | "firstBotsRun" | "merge" | "enqueue" | "dequeue" | "startReview"> {
  const { api, repo } = github;
  return {
    async commits() {
      const commits = await api.paginate(api.pulls.listCommits, { ...repo, pull_number: number, per_page: 100 });
      return commits.map(({ author, commit, parents }) => ({
        person: `${commit.author?.name ?? ""} <${commit.author?.email ?? ""}>`,
        login: author?.login,
        message: commit.message,
        isMerge: parents.length > 1,
      }));
    },
    firstBotsRun: remembered(async () => {
      const query = { ...repo, workflow_id: BOTS_WORKFLOW, branch: known().defaultBranch, per_page: 1 };
      try {
        // The newest comes first.
        let { data } = await api.actions.listWorkflowRuns(query);
        const page = Math.min(data.total_count, MOST_RUNS_LISTED);
        if (page > 1) ({ data } = await api.actions.listWorkflowRuns({ ...query, page }));
        return Math.min(...data.workflow_runs.map((run) => Date.parse(run.created_at)));
      } catch (error) {
        // The workflow has another name, or the token may not read runs. The owner is then asked to approve again.
        if (hasStatus(error, 403, 404)) return Infinity;
        throw error;
      }
    }),
    async merge(sha, merge_method, commit_message) {
      // Whether by this merge or by one just before it, the base may now have other owners.
      repository.forgetPolicies();
      try {
        const { data } = await api.pulls.merge({ ...repo, pull_number: number, sha, merge_method, commit_message });
        return data.merged ? "merged" : { refusal: data.message };
      } catch (error) {
        if (hasStatus(error, 409)) return "moved";
        const refusal = reasonOf(error);
        // Another merge came just before. No branch rule is in the way.
        if (hasStatus(error, 405) && /branch was modified|already in progress/i.test(refusal)) return "busy";
        if (hasStatus(error, 405, 422)) return { refusal, wantsQueue: /merge queue/i.test(refusal) };
        if (hasStatus(error, 403) && /workflow/i.test(refusal)) return { refusal };
        throw error;
      }
    },
    async enqueue(head) {
      try {
        await graphql(github, ENQUEUE, { id: known().id, head });
        return "queued";
      } catch (error) {
        if (!hasStatus(error, 422)) throw error;
        const refusal = reasonOf(error);
        return /already (?:in|queued)/i.test(refusal) ? "queued" : /head.?oid/i.test(refusal) ? "moved" : { refusal };
      }
    },
    dequeue: async () => void (await graphql(github, DEQUEUE, { id: known().id })),
    async startReview() {
      const dispatch = { ...repo, ref: known().defaultBranch ?? "", inputs: { pr: String(number) } };
      for (const workflow_id of REVIEW_WORKFLOWS) {
        try {
          await api.actions.createWorkflowDispatch({ ...dispatch, workflow_id });
          return true;
        } catch (error) {
          // Older workflows have no `actions: write`, and work without it.
          if (hasStatus(error, 403)) break;
          if (!hasStatus(error, 404, 422)) throw error;
        }
      }
      return false;
    },
  };
}
