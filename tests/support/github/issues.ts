import { found, limited, route, type Call } from "./route.js";
import { BOT, type Issue } from "./types.js";
import { commentView, issueView } from "./views.js";

export type Label = string | { name: string };
type Edit = Partial<Pick<Issue, "title" | "body" | "state" | "assignees">> & {
  labels?: Label[];
  state_reason?: string;
};

export const labelNames = (labels: Label[]) => labels.map((label) => (typeof label === "string" ? label : label.name));
export const issueOf = ({ store, params }: Call<unknown>) => found(store.issues[Number(params.issue_number) - 1]);
const commentOf = ({ store, params }: Call<unknown>) =>
  found(store.allComments.find(({ id }) => id === Number(params.comment_id)));

/** By default the open ones, newest first. */
export function listed<T extends Issue>(issues: T[], { state = "open", sort, direction }: Record<string, string>) {
  const time = sort === "updated" ? "updatedAt" : "createdAt";
  const chosen = issues.filter((issue) => state === "all" || issue.state === state);
  return chosen.sort((a, b) => a[time].localeCompare(b[time]) * (direction === "asc" ? 1 : -1));
}

export const issueRoutes = [
  route("GET issues/comments", ({ store, query, page }) => {
    const comments = store.allComments.filter(
      ({ updatedAt }) => Date.parse(updatedAt) >= Date.parse(query.since ?? "1970"),
    );
    return page(comments).map((comment) => commentView(store, comment));
  }),
  route("GET issues/comments/{comment_id}", (call) => commentView(call.store, commentOf(call))),
  route<{ body: string }>("PATCH issues/comments/{comment_id}", (call) =>
    commentView(call.store, call.store.editComment(commentOf(call), limited(call.body.body))),
  ),
  route("DELETE issues/comments/{comment_id}", (call) => call.store.deleteComment(commentOf(call))),
  route("GET issues/{issue_number}/comments", (call) => {
    const since = Date.parse(call.query.since ?? "1970");
    const comments = call.store.comments(issueOf(call)).filter(({ updatedAt }) => Date.parse(updatedAt) >= since);
    return call.page(comments).map((comment) => commentView(call.store, comment));
  }),
  route<{ body: string }>("POST issues/{issue_number}/comments", (call) =>
    commentView(call.store, call.store.comment(issueOf(call), BOT, limited(call.body.body))),
  ),

  route("GET issues", ({ store, query, page }) => {
    const issues = listed(store.issues, query)
      .filter((issue) => !query.labels || query.labels.split(",").every((name) => issue.labels.includes(name)))
      .filter((issue) => !query.creator || issue.author === query.creator);
    return page(issues).map((issue) => issueView(store, issue));
  }),
  route<Edit>("POST issues", ({ store, body: { title, body, labels = [], assignees } }) =>
    issueView(
      store,
      store.openIssue({ title, body: limited(body), labels: labelNames(labels), assignees, author: BOT }),
    ),
  ),
  route("GET issues/{issue_number}", (call) => issueView(call.store, issueOf(call))),
  route<Edit>("PATCH issues/{issue_number}", (call) => {
    const { store, body: edit } = call;
    const issue = issueOf(call);
    const { title = issue.title, body = issue.body, assignees = issue.assignees } = edit;
    Object.assign(issue, { title, body: limited(body), assignees, updatedAt: store.tick() });
    if (edit.labels) store.setLabels(issue, labelNames(edit.labels), BOT);
    if (edit.state && edit.state !== issue.state) {
      store.setState(issue, edit.state, BOT);
      issue.stateReason = edit.state_reason ?? (edit.state === "open" ? "reopened" : "completed");
    }
    return issueView(store, issue);
  }),

  route<Edit>("POST issues/{issue_number}/assignees", (call) => {
    const issue = issueOf(call);
    issue.assignees = [...new Set([...issue.assignees, ...(call.body.assignees ?? [])])];
    return issueView(call.store, issue);
  }),
  route<Edit>("DELETE issues/{issue_number}/assignees", (call) => {
    const issue = issueOf(call);
    issue.assignees = issue.assignees.filter((login) => !call.body.assignees?.includes(login));
    return issueView(call.store, issue);
  }),
];
