import { decide, type Decision, type Obstacle } from "./decide.js";
import { gather, type Gathered } from "./gather.js";
import { QUEUED_NOTE } from "./messages.js";
import { MARKERS, ownComments } from "./markers.js";
import type { PullApi } from "./pull-api.js";

/** These come and go while a pull request waits in the queue, as when a label sets the checks off again. */
const FLEETING: Obstacle["kind"][] = ["computing", "review-pending", "checks-pending"];

/** Whether the bot queued it, and no longer would. What a maintainer queued is theirs. */
export function mustLeaveQueue({ facts }: Gathered, { obstacles }: Decision): boolean {
  const isOwn = ownComments(facts.statements, MARKERS.outcome).some(({ body }) => body.includes(QUEUED_NOTE));
  return facts.isQueued && isOwn && (facts.config.watchOnly || obstacles.some(({ kind }) => !FLEETING.includes(kind)));
}

/** The review's status for the merge group that a pull request heads. Each one ahead of it has a group of its own. */
export async function judgeGroup(api: PullApi, ownRun?: string): Promise<{ passes: boolean; reason: string }> {
  const seen = await gather(api, ownRun);
  if (seen.reviews.findLast(({ state }) => state !== "pending")?.state !== "success")
    return { passes: false, reason: "The pull request has not passed its review." };
  if (mustLeaveQueue(seen, decide(seen.facts)))
    return { passes: false, reason: "The pull request may no longer be merged." };
  return { passes: true, reason: "The pull request passed its review." };
}
