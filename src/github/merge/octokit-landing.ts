import { messageOf } from "../../support/errors.js";
import { graphql, hasStatus, type GitHubClient } from "../client.js";
import type { RepositoryApi } from "./octokit-repository.js";
import type { PullApi } from "./pull-api.js";

const ENQUEUE = `mutation Enqueue($id: ID!, $head: GitObjectID!) {
  enqueuePullRequest(input: { pullRequestId: $id, expectedHeadOid: $head }) { clientMutationId }
}`;
const DEQUEUE = `mutation Dequeue($id: ID!) { dequeuePullRequest(input: { id: $id }) { clientMutationId } }`;
/** The second is from before the bots shared a workflow. */
const REVIEW_WORKFLOWS = ["transdrift-bots.yml", "transdrift-review.yml"];

const reasonOf = (error: unknown): string =>
  (/ failed: (.*)/.exec(messageOf(error))?.[1] ?? "").replace(/ - https?:\S+$/, "");

/** The calls that move a pull request towards its base. `known` tells what was last read of it. */
export function octokitLanding(
  github: GitHubClient,
  repository: RepositoryApi,
  number: number,
  known: () => { id?: string; defaultBranch?: string },
): Pick<PullApi, "merge" | "enqueue" | "dequeue" | "startReview"> {
  const { api, repo } = github;
  return {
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
