import type { MergeConfig } from "../../config/merge.js";
import type { OwnerRule } from "../owners/codeowners.js";

/** All that the merge decision looks at. Times are the server's, in milliseconds. */
export interface PullFacts {
  number: number;
  state: "open" | "closed" | "merged";
  author: string;
  /** The person whose comment command made the bot open it. They count as its author. */
  asker?: string;
  title?: string;
  description?: string;
  head: string;
  isDraft: boolean;
  isStacked: boolean;
  labels: string[];
  isQueued: boolean;
  /** When it was last taken out of a merge queue, or 0. */
  dequeuedAt: number;
  /** Null while GitHub is still working it out. */
  mergeable: boolean | null;
  /** With both names of a rename. */
  paths: string[];
  hasAllPaths: boolean;
  /** Changed paths that are symbolic links or submodules. */
  specialPaths: string[];
  config: MergeConfig;
  rules: OwnerRule[];
  roleOf: (path: string) => Role;
  /** Those with write access, among the people who have requested changes. */
  writers: string[];
  /** Those who are known to have write access, among the people who may have approved. Read only where one must. */
  provenWriters: string[];
  /** In a fork's sync, the paths whose change is shown to be the upstream's. */
  upstreamPaths: string[];
  /** For each owning team, in lower case: its members among those who have spoken, or null if it cannot be read. */
  teams: Record<string, string[] | null>;
  statements: Statement[];
  /** Those whose objection counts, among the people who have written one. */
  heard: string[];
  /** The server shows that the bots were at work by then. Infinity with no such evidence. */
  botsSince: number;
  /** The server has shown this commit as the head without a break since then. Null with no such evidence. */
  headSince: number | null;
  /** The last force push, change of base or reopening, or 0. */
  rewrittenAt: number;
  checks: Check[];
  /** A `broken` review could not be made, and says nothing about the pull request. */
  review: "green" | "pending" | "red" | "broken" | "absent";
}

/**
 * What a path is to the project. A `companion` is a locale's glossary, style notes or picture, `sync` is a fork's sync
 * record, and a `guarded` path steers the bots.
 */
export type Role = "translation" | "companion" | "sync" | "waiver" | "guarded" | "other";

/** A comment, a review, or an `inline` comment on a line of the diff. */
export interface Statement {
  id: number;
  kind: "comment" | "inline" | "approved" | "changes_requested" | "commented" | "dismissed";
  login: string;
  userId: number;
  isBot: boolean;
  body: string;
  at: number;
  updatedAt: number;
  /** The commit that a review was made on. */
  commit?: string | null;
}

export interface Check {
  name: string;
  /** A `held` run waits for a maintainer to approve it. */
  state: "green" | "pending" | "held" | "red";
}

/** GitHub may date the update of untouched text a second after its creation. */
export function isEdited({ at, updatedAt }: Pick<Statement, "at" | "updatedAt">): boolean {
  return updatedAt - at > 1000;
}
