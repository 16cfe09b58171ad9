import { z } from "zod";
import { graphql, hasStatus, type GitHubClient } from "../client.js";
import { REVIEW_ID } from "../danger/posts.js";
import { isSameLogin, isTeam } from "../owners/codeowners.js";
import type { RepositoryApi } from "./octokit-repository.js";
import { commandIn, mentionsLgtm } from "./wording.js";

/** The most recently active come first, in case the rate limit runs out. */
const OPEN_PULLS = `query OpenPulls($owner: String!, $repo: String!, $after: String) {
  repository(owner: $owner, name: $repo) {
    pullRequests(states: OPEN, first: 50, after: $after, orderBy: { field: UPDATED_AT, direction: DESC }) {
      pageInfo { hasNextPage endCursor }
      nodes {
        number isDraft baseRefName headRefOid
        author { __typename login }
        comments(last: 100) { totalCount nodes { body author { __typename login } } }
        reviews(last: 100) { totalCount nodes { body state commit { oid } author { __typename login } } }
        commits(last: 1) { nodes { commit { status { context(name: "${REVIEW_ID}") { state } } } } }
      }
    }
  }
}`;

/** GitHub may send null for a list, and for any item of it. */
const nodesOf = <Node extends z.ZodType>(node: Node): z.ZodType<z.output<Node>[]> =>
  z
    .array(node.nullable())
    .nullable()
    .transform((nodes) => (nodes ?? []).filter((each) => each !== null));
const Author = z.object({ __typename: z.string(), login: z.string() }).nullable();
const Said = z.object({ body: z.string(), author: Author });
const Review = Said.extend({ state: z.string(), commit: z.object({ oid: z.string() }).nullable() });
const Head = z.object({ commit: z.object({ status: z.object({ context: z.object({}).nullable() }).nullable() }) });
const Pull = z.object({
  number: z.int(),
  isDraft: z.boolean(),
  baseRefName: z.string(),
  headRefOid: z.string(),
  author: Author,
  comments: z.object({ totalCount: z.int(), nodes: nodesOf(Said) }),
  reviews: z.object({ totalCount: z.int(), nodes: nodesOf(Review) }).nullable(),
  commits: z.object({ nodes: nodesOf(Head) }),
});
type Pull = z.infer<typeof Pull>;
const PageInfo = z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() });
const Page = z.object({
  repository: z.object({ pullRequests: z.object({ pageInfo: PageInfo, nodes: nodesOf(Pull) }) }),
});

/** The open pull requests that a sweep has to look at. The rest cost one request for every fifty. */
export async function pullsToSweep(github: GitHubClient, repository: RepositoryApi): Promise<number[]> {
  const chosen = new Set<number>();
  try {
    for (let after: string | null = null, hasMore = true; hasMore;) {
      const page: z.infer<typeof Page> = Page.parse(await graphql(github, OPEN_PULLS, { ...github.repo, after }));
      const { nodes, pageInfo } = page.repository.pullRequests;
      for (const pull of nodes) if (isUnseen(pull) || (await mayBeApproved(pull, repository))) chosen.add(pull.number);
      ({ endCursor: after, hasNextPage: hasMore } = pageInfo);
    }
    return [...chosen];
  } catch (error) {
    if (!hasStatus(error, 404)) throw error;
    // The server has no GraphQL.
    const query = { ...github.repo, state: "open", sort: "updated", direction: "desc", per_page: 100 } as const;
    return (await github.api.paginate(github.api.pulls.list, query)).map(({ number }) => number);
  }
}

/** A pull request that a workflow opened may start no workflow, so that only a sweep can find it. */
function isUnseen({ author, isDraft, commits }: Pull): boolean {
  return author?.login === "github-actions" && !isDraft && !commits.nodes[0]?.commit.status?.context;
}

/** Whether an owner may have approved it, or given a command. */
async function mayBeApproved(pull: Pull, repository: RepositoryApi): Promise<boolean> {
  const { comments, reviews, headRefOid, baseRefName } = pull;
  // What GitHub left out may be an approval.
  if (!reviews || [comments, reviews].some(({ totalCount, nodes }) => totalCount > nodes.length)) return true;
  const isPerson = ({ author }: z.infer<typeof Said>): boolean => author?.__typename === "User";
  const logins = [
    ...comments.nodes.filter(isPerson).filter(({ body }) => mentionsLgtm(body) || commandIn(body)),
    ...reviews.nodes
      .filter(isPerson)
      .filter(({ state, body, commit }) => commit?.oid === headRefOid && (state === "APPROVED" || mentionsLgtm(body))),
  ].flatMap(({ author }) => author?.login ?? []);
  if (logins.length === 0) return false;
  // A base whose policy cannot be read is reported with its pull request, and holds up no other.
  const policy = await repository.policy(baseRefName).catch(() => undefined);
  const isTheirs = (owner: string): boolean => isTeam(owner) || logins.some((login) => isSameLogin(owner, login));
  return policy?.rules.some(({ owners }) => owners.some(isTheirs)) ?? true;
}
