import type { MergeConfig } from "../../config/merge.js";
import type { OwnerRule } from "../owners/codeowners.js";

/** All that the merge decision looks at. Times are the server's, in milliseconds. */
export interface PullFacts {
  number: number;
  state: "open" | "closed" | "merged";
  author: string;
  head: string;
  isDraft: boolean;
  isStacked: boolean;
  /** Null while GitHub is still working it out. */
  mergeable: boolean | null;
  /** With both names of a rename. */
  paths: string[];
  hasAllPaths: boolean;
  /** Changed paths that are symbolic links or submodules. */
  specialPaths: string[];
  config: MergeConfig;
  rules: OwnerRule[];
  /** For each owning team, in lower case: its members among those who have spoken, or null if it cannot be read. */
  teams: Record<string, string[] | null>;
  statements: Statement[];
  /** The server has shown this commit as the head without a break since then. Null with no such evidence. */
  headSince: number | null;
  /** The last force push or change of base, or 0. */
  rewrittenAt: number;
  checks: Check[];
  review: Check["state"] | "absent";
}

/** A comment or a review. */
export interface Statement {
  id: number;
  kind: "comment" | "approved" | "changes_requested" | "commented" | "dismissed";
  login: string;
  userId: number;
  isBot: boolean;
  body: string;
  at: number;
  isEdited: boolean;
  /** The commit that a review was made on. */
  commit?: string | null;
}

export interface Check {
  name: string;
  state: "green" | "pending" | "red";
  /** A commit status, which unlike a job no pull request can create. */
  isStatus?: boolean;
}
