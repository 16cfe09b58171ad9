import { listed } from "./issues.js";
import { mergeability, mergePull, type MergeRequest } from "./merge.js";
import { found, limited, Refusal, route, type Call } from "./route.js";
import type { Store } from "./store.js";
import { BOT, type LineComment, type Pull, type Review } from "./types.js";
import { headOwner, pullView, reviewView } from "./views.js";

const MAX_FILES = 3000;
const MAX_COMMITS = 250;
const REVIEW_STATES: Record<string, Review["state"]> = {
  APPROVE: "APPROVED",
  REQUEST_CHANGES: "CHANGES_REQUESTED",
  COMMENT: "COMMENTED",
};

const pullOf = ({ store, params }: Call<unknown>) =>
  found(store.pulls.find(({ number }) => number === Number(params.pull_number)));
const filesOf = ({ store }: Call<unknown>, pull: Pull) => store.git.diff(pull.baseSha, pull.head);
const commitsOf = ({ store }: Call<unknown>, pull: Pull) => store.git.log(`${pull.baseSha}..${pull.head}`);

function detailedView(call: Call<unknown>) {
  const pull = pullOf(call);
  const files = filesOf(call, pull);
  return {
    ...pullView(call.store, pull),
    ...mergeability(call.store, pull),
    commits: commitsOf(call, pull).length,
    changed_files: files.length,
    additions: files.reduce((sum, file) => sum + file.additions, 0),
    deletions: files.reduce((sum, file) => sum + file.deletions, 0),
  };
}

/** GitHub sends a null repository for a deleted fork, though its description does not allow one. */
export function withoutDeletedForks(store: Store, template: string, reply: unknown) {
  if (!/\/pulls(\/\{pull_number\})?$/.test(template)) return reply;
  for (const { number, head } of [reply].flat() as { number: number; head: { repo: unknown } }[]) {
    if (store.pulls.some((pull) => pull.number === number && pull.fork === "deleted")) head.repo = null;
  }
  return reply;
}

export const pullRoutes = [
  route("GET pulls", ({ store, query, page }) => {
    const pulls = listed(store.pulls, query)
      // GitHub ignores a head that does not name its owner.
      .filter((pull) => !query.head?.includes(":") || query.head === `${headOwner(store, pull)}:${pull.branch}`)
      .filter((pull) => !query.base || query.base === pull.base);
    return page(pulls).map((pull) => pullView(store, pull));
  }),
  route<{ head: string; base: string; title: string; body?: string; draft?: boolean }>("POST pulls", (call) => {
    const pull = call.store.openPull({ ...call.body, body: limited(call.body.body), author: BOT });
    return detailedView({ ...call, params: { pull_number: String(pull.number) } });
  }),
  route("GET pulls/{pull_number}", detailedView),
  route<Partial<Pick<Pull, "title" | "body" | "state" | "base">>>("PATCH pulls/{pull_number}", (call) => {
    const pull = pullOf(call);
    const { title = pull.title, body = pull.body, state = pull.state, base = pull.base } = call.body;
    if (pull.merged && state === "open") throw new Refusal(422, "Validation Failed: the pull request is merged");
    Object.assign(pull, { title, body: limited(body) });
    call.store.changeBase(pull, base, BOT);
    call.store.setState(pull, state, BOT);
    return detailedView(call);
  }),
  route("GET pulls/{pull_number}/files", (call) => call.page(filesOf(call, pullOf(call)).slice(0, MAX_FILES))),
  route("GET pulls/{pull_number}/commits", (call) => call.page(commitsOf(call, pullOf(call)).slice(0, MAX_COMMITS))),
  route("GET pulls/{pull_number}/reviews", (call) =>
    call.page(pullOf(call).reviews).map((review) => reviewView(call.store, review)),
  ),
  route<{ event?: string; body?: string; commit_id?: string; comments?: LineComment[] }>(
    "POST pulls/{pull_number}/reviews",
    (call) => {
      const { event = "", body, commit_id: commit, comments } = call.body;
      const files = call.store.git.diff(pullOf(call).baseSha, commit ?? pullOf(call).head);
      const lines = comments?.map((comment) => {
        const { path, line = 0, start_line: first = line } = comment;
        const hunks = files.find(({ filename }) => filename === path)?.patch?.split(/^(?=@@ )/m) ?? [];
        const holdsIt = (hunk: string) => {
          const start = Number(/\+(\d+)/.exec(hunk)?.[1]);
          return start <= first && line < start + (hunk.match(/\n[ +]/g)?.length ?? 0);
        };
        if (!hunks.some(holdsIt)) throw new Refusal(422, "Unprocessable Entity: Line could not be resolved");
        return { ...comment, id: call.store.nextId(), body: limited(comment.body) };
      });
      const options = { state: REVIEW_STATES[event] ?? "PENDING", body: limited(body), commit };
      return reviewView(call.store, Object.assign(call.store.review(pullOf(call), BOT, options), { lines }));
    },
  ),
  route("GET pulls/{pull_number}/comments", (call) =>
    call.page(
      pullOf(call).reviews.flatMap((review) => {
        const { user, submitted_at: at } = reviewView(call.store, review);
        const shared = { user, pull_request_review_id: review.id, created_at: at, updated_at: at };
        return (review.lines ?? []).map((line) => ({ ...line, ...shared }));
      }),
    ),
  ),
  // Nothing requests reviews, so this is always empty.
  route("GET pulls/{pull_number}/requested_reviewers", (call) => pullOf(call) && { users: [], teams: [] }),
  route<MergeRequest>("PUT pulls/{pull_number}/merge", (call) => ({
    sha: mergePull(call.store, pullOf(call), call.body),
    merged: true,
    message: "Pull Request successfully merged",
  })),
];
