import { issueOf } from "./issues.js";
import { route } from "./route.js";
import { isPull, type Store } from "./store.js";
import type { IssueEvent } from "./types.js";
import { commentView, reviewView, secondAfter, userView } from "./views.js";

function eventView(store: Store, { id, event, actor, createdAt, details }: IssueEvent) {
  return { id, event, actor: userView(store, actor), created_at: createdAt, ...details };
}

export const timelineRoutes = [
  route("GET issues/{issue_number}/events", (call) =>
    call.page(issueOf(call).events).map((event) => eventView(call.store, event)),
  ),
  route("GET issues/{issue_number}/timeline", (call) => {
    const { store } = call;
    const issue = issueOf(call);
    // Commits carry only the time that their author chose. An ordinary push leaves no event.
    const commits = isPull(issue) ? store.git.log(`${issue.baseSha}..${issue.head}`) : [];
    const dated = [
      ...issue.events.map((event) => eventView(store, event)),
      ...store.comments(issue).map((comment) => ({
        ...commentView(store, comment),
        event: "commented",
        actor: userView(store, comment.author),
      })),
      ...(isPull(issue) ? issue.reviews : []).map((review) => ({
        ...reviewView(store, review),
        event: "reviewed",
        updated_at: secondAfter(review.submittedAt),
      })),
    ];
    return call.page<object>([
      ...commits.map(({ sha, parents, commit }) => ({ event: "committed", sha, parents, ...commit })),
      ...dated.sort((a, b) => a.id - b.id),
    ]);
  }),
];
