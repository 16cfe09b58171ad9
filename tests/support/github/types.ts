export const BOT = "github-actions[bot]";

export type Permission = "admin" | "maintain" | "write" | "triage" | "read" | "none";

export interface Issue {
  id: number;
  number: number;
  title: string;
  body: string | null;
  author: string;
  state: "open" | "closed";
  stateReason?: string | null;
  labels: string[];
  assignees: string[];
  createdAt: string;
  updatedAt: string;
  closedAt?: string;
  events: IssueEvent[];
}

export interface IssueEvent {
  id: number;
  event: string;
  actor: string;
  createdAt: string;
  details: object;
}

/** Tests may assign to `draft`, `mergeable`, `mergeableState`, `refusal` and `fork` at any time. */
export interface Pull extends Issue {
  /** The branch at the bottom of the stack that it is in. */
  stack?: string;
  /** The head's commit id. */
  head: string;
  branch: string;
  base: string;
  /** The base's commit id when the pull request was opened or last pushed to. It lags, as GitHub's does. */
  baseSha: string;
  /** "deleted" gives a null head repository. */
  fork: boolean | "deleted";
  draft: boolean;
  /** Overrides what git says. Null means that GitHub is still computing it. */
  mergeable?: boolean | null;
  mergeableState?: string;
  /** Makes a merge fail with 405 and this message, as branch protection does. */
  refusal?: string;
  merged?: { sha: string; method: string; by: string; at: string };
  queued?: boolean;
  /** What GraphQL sends as null: the pull request, its `reviews`, or each of its comments. */
  nulled?: "node" | "reviews" | "comments";
  reviews: Review[];
}

export interface Comment {
  id: number;
  issue: number;
  author: string;
  body: string;
  createdAt: string;
  updatedAt: string;
}

export interface Review {
  id: number;
  author: string;
  state: "APPROVED" | "CHANGES_REQUESTED" | "COMMENTED" | "DISMISSED" | "PENDING";
  body: string;
  commit: string | null;
  submittedAt: string;
  /** Its comments on lines of the diff. */
  lines?: ({ id: number } & LineComment)[];
}

export interface LineComment {
  body: string;
  path?: string;
  line?: number;
  start_line?: number;
}

export interface Status {
  id: number;
  sha: string;
  context: string;
  state: "error" | "failure" | "pending" | "success";
  description?: string | null;
  targetUrl?: string | null;
  creator: string;
  createdAt: string;
}

/** One run of a workflow, and its check suite. They share an id. */
export interface Run {
  id: number;
  sha: string;
  workflow: string;
  /** The workflow's `run-name`, which takes the place of its name. */
  runName?: string;
  path: string;
  event: string;
  /** Suites of apps other than "github-actions" have no workflow run. */
  app: string;
  /** The pull request whose branch it ran for. */
  pull?: Pull;
  createdAt: string;
  checks: Check[];
}

export interface Check {
  id: number;
  name: string;
  status: string;
  conclusion: string | null;
  startedAt: string;
  completedAt: string | null;
}

export interface Team {
  id: number;
  members: string[];
  pending: string[];
  /** A hidden team answers 404, as it does to a token that cannot read the organisation. */
  hidden: boolean;
}
