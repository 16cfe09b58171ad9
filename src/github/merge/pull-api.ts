import type { MergeConfig } from "../../config/merge.js";
import type { CheckRun, Status, WorkflowRun } from "./evidence.js";
import type { PullFacts, Statement } from "./facts.js";

export interface PullInfo extends Pick<PullFacts, "number" | "state" | "author" | "head" | "isDraft" | "mergeable"> {
  asker?: string;
  title?: string;
  description?: string;
  base: string;
  isStacked: boolean;
  openedAt: number;
  changedFiles: number;
  labels: string[];
}

export interface PullEvent {
  event: string;
  at: number;
  /** The label or assignee that it concerns. */
  name?: string;
  /** The head that a force push left, where GitHub says. */
  commit?: string | null;
}

export interface PullCommit {
  /** Its author, as "Name <email>", and their account if they have one. */
  person: string;
  login?: string;
  message: string;
  isMerge: boolean;
}

export type Policy = Pick<PullFacts, "config" | "rules" | "roleOf">;

export interface ChangedPath {
  path: string;
  oldPath?: string;
  isRemoved: boolean;
}

/** `moved` is for the head. `busy` is for the base, which another merge has just moved. */
export type MergeResult = "merged" | "queued" | "moved" | "busy" | { refusal: string; wantsQueue?: boolean };

/** All that the bot may ask of GitHub about one pull request. A call that fails rejects. */
export interface PullApi {
  pull(): Promise<PullInfo>;
  events(): Promise<PullEvent[]>;
  statements(): Promise<Statement[]>;
  files(): Promise<ChangedPath[]>;
  /** CODEOWNERS and the config, as the branch has them now. */
  policy(branch: string): Promise<Policy>;
  /** Null when the token cannot read the team. */
  isMember(team: string, login: string): Promise<boolean | null>;
  /** Null when the token may not ask. */
  canWrite(login: string): Promise<boolean | null>;
  /** Those of the paths that hold the very config or CODEOWNERS that was read, as the target of a link does. */
  policyPaths(branch: string, paths: string[]): Promise<string[]>;
  /** Those of the paths whose change, from the branch to the commit, a fork's upstream made too. */
  upstreamPaths(branch: string, commit: string, paths: string[]): Promise<string[]>;
  /** The source page of the branch that a waiver names, both there and in the commit. Undefined with any doubt. */
  waivedPage(branch: string, commit: string, path: string): Promise<string | undefined>;
  /** Those of the paths that are symbolic links or submodules in the commit. */
  specialPaths(commit: string, paths: string[]): Promise<string[]>;
  statuses(commit: string): Promise<Status[]>;
  checkRuns(commit: string): Promise<CheckRun[]>;
  workflowRuns(commit: string): Promise<WorkflowRun[]>;
  commits(): Promise<PullCommit[]>;
  /** The time of the oldest run of the bots' workflow that GitHub lists, or Infinity. */
  firstBotsRun(): Promise<number>;

  stamp(commit: string, status: { context: string; description: string }): Promise<void>;
  merge(commit: string, method: MergeConfig["method"], message: string): Promise<MergeResult>;
  enqueue(commit: string): Promise<MergeResult>;
  dequeue(): Promise<void>;
  /** False when there is no workflow for it, or the token may not start one. */
  startReview(): Promise<boolean>;
  setState(state: "open" | "closed"): Promise<void>;
  addLabels(labels: string[]): Promise<void>;
  assign(logins: string[]): Promise<void>;
  comment(body: string): Promise<void>;
  editComment(id: number, body: string): Promise<void>;
  deleteComment(id: number): Promise<void>;
}
