import { REVIEW_ID } from "../danger/posts.js";
import { readApprovals } from "./approvals.js";
import { STAMP_PREFIX, WAKE, type Status, type WorkflowRun } from "./evidence.js";
import type { PullFacts, Statement } from "./facts.js";
import { MARKERS, ownComments } from "./markers.js";
import type { PullApi } from "./pull-api.js";

/** When the bots first left a mark on the pull request or its head. Infinity if they have not. */
export function firstMark(statements: Statement[], statuses: Status[], runs: WorkflowRun[]): number {
  const marks = [
    ...Object.values(MARKERS).flatMap((marker) => ownComments(statements, marker)),
    ...statuses.filter(({ context }) => context === REVIEW_ID || context.startsWith(STAMP_PREFIX)),
    ...runs.filter(({ name }) => name === WAKE),
  ];
  return Math.min(...marks.map(({ at }) => at));
}

/**
 * An approval may come before the first mark and yet after the bots, as on a pull request that has been quiet since
 * they came. A run of their workflow from before it proves that. Only such an approval costs a request.
 */
export async function findBotsSince(api: Pick<PullApi, "firstBotsRun">, facts: PullFacts): Promise<number> {
  const isInDoubt = readApprovals(facts).flawed.some(({ flaw }) => flaw === "early");
  return isInDoubt ? Math.min(facts.botsSince, await api.firstBotsRun()) : facts.botsSince;
}
