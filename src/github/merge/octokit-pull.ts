import { z } from "zod";
import { hasStatus, type GitHubClient } from "../client.js";
import { askerOf } from "../commands/asker.js";
import type { Statement } from "./facts.js";
import { MARKERS } from "./markers.js";
import { octokitLanding } from "./octokit-landing.js";
import type { PullApi, PullEvent } from "./pull-api.js";
import type { RepositoryApi } from "./octokit-repository.js";

const REVIEW_KINDS: Record<string, Statement["kind"] | undefined> = {
  APPROVED: "approved",
  CHANGES_REQUESTED: "changes_requested",
  COMMENTED: "commented",
  DISMISSED: "dismissed",
};

/** The timeline mixes many kinds of entry, of which the bot needs a little. */
const timelineEntry = z.object({
  event: z.string().default(""),
  id: z.number().nullish(),
  created_at: z.string().nullish(),
  updated_at: z.string().nullish(),
  commit_id: z.string().nullish(),
  label: z.object({ name: z.string() }).nullish(),
  assignee: z.object({ login: z.string() }).nullish(),
});

const timeOf = (date: string | null | undefined): number => Date.parse(date ?? "") || 0;

/** One pull request, through GitHub's REST API. */
export function octokitPull(github: GitHubClient, repository: RepositoryApi, number: number): PullApi {
  const { api: octokit } = github;
  const { owner, repo } = github.repo;
  const { pulls, issues, repos, checks, actions } = octokit.rest;
  const pull = { owner, repo, pull_number: number };
  const issue = { owner, repo, issue_number: number };
  const page = { per_page: 100 };
  let last: Awaited<ReturnType<typeof pulls.get>>["data"] | undefined;
  let reviewUpdates = new Map<unknown, number>();

  return {
    ...octokitLanding(github, repository, number, () => ({
      id: last?.node_id,
      defaultBranch: last?.base.repo.default_branch,
    })),
    canWrite: repository.canWrite,
    policy: repository.policy,
    isMember: repository.isMember,
    policyPaths: repository.policyPaths,
    upstreamPaths: repository.upstreamPaths,
    waivedPage: repository.waivedPage,
    specialPaths: repository.specialPaths,
    async pull() {
      const { data } = await pulls.get(pull);
      last = data;
      return {
        number,
        state: data.merged ? "merged" : data.state,
        author: data.user.login,
        asker: askerOf(data),
        title: data.title,
        description: data.body ?? "",
        head: data.head.sha,
        base: data.base.ref,
        isStacked: "stack" in data && !!data.stack,
        isDraft: data.draft ?? false,
        mergeable: data.mergeable,
        openedAt: timeOf(data.created_at),
        changedFiles: data.changed_files,
        labels: data.labels.map(({ name }) => name),
      };
    },
    async events() {
      const entries = z
        .array(timelineEntry)
        .parse(await octokit.paginate(issues.listEventsForTimeline, { ...issue, ...page }));
      const reviews = entries.filter(({ event }) => event === "reviewed");
      reviewUpdates = new Map(reviews.map(({ id, updated_at }) => [id, timeOf(updated_at)]));
      return entries.map(({ event, created_at, commit_id, label, assignee }): PullEvent => ({
        event,
        at: timeOf(created_at),
        commit: commit_id,
        name: label?.name ?? assignee?.login,
      }));
    },
    async statements() {
      const [comments, reviews] = await Promise.all([
        octokit.paginate(issues.listComments, { ...issue, ...page }),
        octokit.paginate(pulls.listReviews, { ...pull, ...page }),
      ]);
      // Every comment on a line belongs to a review.
      const inline = reviews.length > 0 ? await octokit.paginate(pulls.listReviewComments, { ...pull, ...page }) : [];
      // With a person's token, the bot's comments carry that person's name.
      const isMarked = (body = ""): boolean => Object.values(MARKERS).some((marker) => body.startsWith(marker));
      const self = [...comments, ...reviews, ...inline].some(
        ({ user, body }) => user?.type !== "Bot" && isMarked(body ?? ""),
      )
        ? await repository.self()
        : undefined;
      const authorOf = (
        user: (typeof comments)[number]["user"],
        body = "",
      ): Pick<Statement, "login" | "userId" | "isBot" | "body"> => ({
        login: user?.login ?? "",
        userId: user?.id ?? 0,
        isBot:
          user?.type === "Bot" || (user?.login.endsWith("[bot]") ?? false) || (isMarked(body) && user?.login === self),
        body,
      });
      return [
        ...comments.map(({ id, user, body, created_at, updated_at }): Statement => {
          return {
            id,
            kind: "comment",
            ...authorOf(user, body),
            at: timeOf(created_at),
            updatedAt: timeOf(updated_at),
          };
        }),
        ...reviews.flatMap(({ id, user, body, state, submitted_at, commit_id }): Statement | [] => {
          const kind = REVIEW_KINDS[state];
          return kind
            ? {
                id,
                kind,
                ...authorOf(user, body ?? ""),
                at: timeOf(submitted_at),
                updatedAt: reviewUpdates.get(id) ?? 0,
                commit: commit_id,
              }
            : [];
        }),
        ...inline.map(({ id, user, body, created_at, updated_at, pull_request_review_id }): Statement => {
          // It is written as a draft, and said when its review is sent.
          const sent = reviews.find((review) => review.id === pull_request_review_id)?.submitted_at;
          const at = Math.max(timeOf(created_at), timeOf(sent));
          return { id, kind: "inline", ...authorOf(user, body), at, updatedAt: timeOf(updated_at) };
        }),
      ];
    },
    async files() {
      const files = await octokit.paginate(pulls.listFiles, { ...pull, ...page });
      return files.map(({ filename, previous_filename, status }) => ({
        path: filename,
        oldPath: previous_filename,
        isRemoved: status === "removed",
      }));
    },
    async statuses(ref) {
      const statuses = await octokit.paginate(repos.listCommitStatusesForRef, { owner, repo, ref, ...page });
      return statuses.map(({ id, context, state, description, created_at }) => ({
        id,
        context,
        state,
        description,
        at: timeOf(created_at),
      }));
    },
    async checkRuns(ref) {
      const runs = await octokit.paginate(checks.listForRef, { owner, repo, ref, ...page });
      return runs.map(({ id, name, status, conclusion, check_suite, app, details_url }) => {
        return { id, name, status, conclusion, suite: check_suite?.id, app: app?.id, url: details_url };
      });
    },
    async workflowRuns(head_sha) {
      const head = last?.head;
      // A server without Actions has no such route.
      const runs = await octokit
        .paginate(actions.listWorkflowRunsForRepo, { owner, repo, head_sha, ...page })
        .catch((error: unknown) => {
          if (hasStatus(error, 404)) return [];
          throw error;
        });
      // A run's `name` is its `run-name` where it has one, which may hold the author's words. Its title is then the same.
      const ignores = last && (await repository.policy(last.base.ref)).config.ignoreChecks.length > 0;
      const names = runs.some((run) => ignores || run.name === run.display_title)
        ? await repository.workflowNames()
        : undefined;
      return runs
        .filter((run) => run.head_sha === head_sha)
        .map((run) => ({
          id: run.id,
          workflow: run.workflow_id,
          name: names?.get(run.workflow_id) ?? run.name ?? run.path,
          event: run.event,
          status: run.status,
          // GitHub may say in either field that a run waits for approval.
          conclusion: run.status === "action_required" ? run.status : run.conclusion,
          suite: run.check_suite_id,
          isOwnBranch:
            !!head?.repo && run.head_branch === head.ref && run.head_repository?.full_name === head.repo.full_name,
          at: timeOf(run.created_at),
        }));
    },

    stamp: async (sha, status) =>
      void (await repos.createCommitStatus({ owner, repo, sha, state: "success", ...status })),
    setState: async (state) => void (await pulls.update({ ...pull, state })),
    addLabels: async (labels) => void (await issues.addLabels({ ...issue, labels })),
    assign: async (assignees) => void (await issues.addAssignees({ ...issue, assignees })),
    comment: async (body) => void (await issues.createComment({ ...issue, body })),
    editComment: async (comment_id, body) => void (await issues.updateComment({ owner, repo, comment_id, body })),
    async deleteComment(comment_id) {
      await issues.deleteComment({ owner, repo, comment_id }).catch((error: unknown) => {
        if (!hasStatus(error, 404)) throw error;
      });
    },
  };
}
