import type { Actions } from "./actions.js";
import { listed } from "./issues.js";
import type { Recorded } from "./faults.js";
import { BOT, type Pull } from "./types.js";

type Variables = { id?: string; head?: string; after?: string | null };

export const isQuery = ({ path, body }: Recorded) => path === "/graphql" && String(body?.query).startsWith("query ");

const refusal = (message: string) => ({ data: null, errors: [{ type: "UNPROCESSABLE", message }] });
const authorView = (login: string) => ({
  __typename: login.endsWith("[bot]") ? "Bot" : "User",
  login: login.replace("[bot]", ""),
});
const last100 = (nodes: (object | null)[]) => ({ totalCount: nodes.length, nodes: nodes.slice(-100) });

function pullNode(store: Actions, pull: Pull) {
  if (pull.nulled === "node") return null;
  const review = store.statuses(pull).find(({ context }) => context === "transdrift");
  return {
    number: pull.number,
    isDraft: pull.draft,
    baseRefName: pull.base,
    headRefOid: pull.head,
    author: authorView(pull.author),
    comments: last100(
      store
        .comments(pull)
        .map(({ body, author }) => (pull.nulled === "comments" ? null : { body, author: authorView(author) })),
    ),
    reviews:
      pull.nulled === "reviews"
        ? null
        : last100(
            pull.reviews.map(({ body, state, commit, author }) => {
              return { body, state, commit: commit ? { oid: commit } : null, author: authorView(author) };
            }),
          ),
    commits: { nodes: [{ commit: { status: review ? { context: { state: review.state.toUpperCase() } } : null } }] },
  };
}

/** Knows operations by name. tests/github/graphql.test.ts checks each against GitHub's schema. */
export function answerGraphql(store: Actions, { query, variables }: { query: string; variables: Variables }) {
  const name = /^\w+ (\w+)/.exec(query)?.[1];
  if (name === "OpenPulls") {
    const open = listed(store.pulls, { sort: "updated" });
    const start = Number(variables.after ?? 0);
    const end = start + Number(/first: (\d+)/.exec(query)![1]);
    const pageInfo = { hasNextPage: end < open.length, endCursor: String(end) };
    const nodes = open.slice(start, end).map((pull) => pullNode(store, pull));
    return { data: { repository: { pullRequests: { pageInfo, nodes } } } };
  }
  const pull = store.pulls.find(({ id }) => `PR_${id}` === variables.id);
  if (!pull || (name !== "Enqueue" && name !== "Dequeue")) throw new Error(`the stand-in cannot answer ${name}`);
  if (name === "Enqueue" && pull.queued) return refusal("Pull request is already in the queue");
  if (name === "Enqueue" && variables.head !== pull.head) return refusal("The expected head oid does not match");
  store.setQueued(pull, name === "Enqueue", BOT);
  return { data: { [`${name.toLowerCase()}PullRequest`]: { clientMutationId: null } } };
}
