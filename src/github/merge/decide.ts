import { readApprovals, type ApprovalState, type OwnerGroup } from "./approvals.js";
import type { PullFacts } from "./facts.js";
import { readHolds } from "./holds.js";
import { isHoldLabel, scopeOf, type Scope } from "./scope.js";
import { hasWriterApproval } from "./writers.js";

export type Obstacle =
  | {
      kind:
        | "closed"
        | "draft"
        | "stacked"
        | "conflict"
        | "computing"
        | "incomplete"
        | "empty"
        | "dequeued"
        | "review-broken"
        | "review-failed"
        | "review-pending";
    }
  | {
      kind: "scope" | "label" | "special" | "objection" | "team" | "checks-failed" | "checks-held" | "checks-pending";
      names: string[];
    }
  | { kind: "guarded" | "unproven"; names: string[] }
  | { kind: "marked" | "hold" | "doubt"; names: string[] }
  | { kind: "unapproved"; group: OwnerGroup };

export interface Decision {
  /** `wait` needs only time or an approval. `refuse` needs a change. */
  action: "merge" | "wait" | "refuse";
  obstacles: Obstacle[];
  approval: ApprovalState;
  scope: Scope;
}

const PASSING: Obstacle["kind"][] = [
  "guarded",
  "unproven",
  "computing",
  "review-pending",
  "checks-held",
  "checks-pending",
  "unapproved",
];

/** Whether to merge the head commit. It looks at nothing but the facts, so any number of runs agree. */
export function decide(facts: PullFacts): Decision {
  const approval = readApprovals(facts);
  const scope = scopeOf(facts);
  const holds = readHolds(facts, approval.approvals);
  const unapproved = approval.groups.filter(({ approvers }) => approvers.length === 0);
  const checks = (state: string): string[] =>
    facts.checks.filter((check) => check.state === state).map(({ name }) => name);
  const hidesOwners = unapproved.length > 0 || approval.hasHiddenObjection;
  const lacksWriter = !hasWriterApproval(facts);
  const candidates: (Obstacle | false)[] = [
    facts.state !== "open" && { kind: "closed" },
    facts.isDraft && { kind: "draft" },
    facts.isStacked && { kind: "stacked" },
    facts.mergeable === false && { kind: "conflict" },
    !facts.hasAllPaths && { kind: "incomplete" },
    facts.paths.length === 0 && { kind: "empty" },
    { kind: "scope", names: scope.outside },
    { kind: "label", names: facts.labels.filter(isHoldLabel) },
    { kind: "marked", names: holds.places },
    { kind: "hold", names: holds.holders },
    { kind: "doubt", names: holds.doubters },
    // Otherwise one that fails in the queue would be put back for ever.
    approval.approvals.length > 0 &&
      approval.approvals.every(({ at }) => at <= facts.dequeuedAt) && { kind: "dequeued" },
    { kind: "special", names: facts.specialPaths },
    { kind: "objection", names: approval.objectors },
    { kind: "team", names: hidesOwners ? approval.unreadableTeams : [] },
    ...unapproved.map((group) => ({ kind: "unapproved" as const, group })),
    lacksWriter && { kind: "guarded", names: scope.guarded },
    lacksWriter && { kind: "unproven", names: scope.unproven },
    facts.review === "red" && { kind: "review-failed" },
    facts.review === "broken" && { kind: "review-broken" },
    { kind: "checks-held", names: checks("held") },
    { kind: "checks-failed", names: checks("red") },
    (facts.review === "absent" || facts.review === "pending") && { kind: "review-pending" },
    { kind: "checks-pending", names: checks("pending") },
    facts.state === "open" && facts.mergeable === null && { kind: "computing" },
  ];
  const obstacles = candidates
    .filter((each) => each !== false)
    .filter((each) => !("names" in each) || each.names.length > 0);
  const isPassing = (obstacle: Obstacle): boolean =>
    PASSING.includes(obstacle.kind) &&
    !(obstacle.kind === "unapproved" && obstacle.group.owners.length === 0 && !obstacle.group.isForWriters);
  return {
    action: obstacles.length === 0 ? "merge" : obstacles.every(isPassing) ? "wait" : "refuse",
    obstacles,
    approval,
    scope,
  };
}
