import { reviewMarker } from "../comment/comment.js";
import { REVIEW_BROKE, REVIEW_ID, reviewedPull, unreadUnder } from "../danger/posts.js";
import { STAMP_PREFIX, type Status, type WorkflowRun } from "./evidence.js";
import type { PullFacts, Statement } from "./facts.js";
import type { PullApi } from "./pull-api.js";

/** Longer than a review job may wait and run. */
const LONGEST_REVIEW_MS = 60 * 60_000;
/** By then a review that a wake set off has posted its first status. */
const LONGEST_START_MS = 10 * 60_000;

/** The statuses of transdrift's review that speak of this pull request, oldest first. */
export function reviewsOf(statuses: Status[], statements: Statement[], number: number, head: string): Status[] {
  const named = (name: string): Status[] =>
    statuses.filter(({ context }) => context.toLowerCase() === name).sort((a, b) => a.id - b.id);
  const all = named(REVIEW_ID);
  // A status belongs to a commit. One that names no pull request counts only while no other has been reviewed there.
  if (all.some(({ description }) => (reviewedPull(description) ?? number) !== number))
    return all.filter(({ description }) => reviewedPull(description) === number);
  // Under a plain `danger ci` the status is Danger's own, and the comment shows whether it was transdrift that ran.
  const isReviewed = statements.some(({ isBot, body }) => isBot && body.includes(reviewMarker(head)));
  return all.length === 0 && isReviewed ? named("danger") : all;
}

/**
 * A review is void once the pull request has another base, and a green one once the base's config takes a file that it
 * left unread for a translation. It is dropped with the note that started it, so that the bot starts another.
 */
export async function withoutVoidReview(
  statuses: Status[],
  api: Pick<PullApi, "policy">,
  { number, paths, roleOf, retargetedAt }: Pick<PullFacts, "number" | "paths" | "roleOf"> & { retargetedAt: number },
): Promise<Status[]> {
  const last = reviewsOf(statuses, [], number, "").at(-1);
  const hasMissedPage = async (commit: string | undefined): Promise<boolean> => {
    const pages = paths.filter((path) => roleOf(path) === "translation");
    if (commit === undefined || pages.length === 0) return false;
    const then = await api.policy(commit);
    return pages.some((path) => then.roleOf(path) !== "translation");
  };
  if (!last || (last.at > retargetedAt && !(await hasMissedPage(unreadUnder(last.description))))) return statuses;
  const voided = [REVIEW_ID, startNote(number).context];
  return statuses.filter(({ id, context }) => id > last.id || !voided.includes(context.toLowerCase()));
}

export function reviewState(status: Status | undefined): PullFacts["review"] {
  if (!status) return "absent";
  if (status.state === "error" || status.description?.includes(REVIEW_BROKE)) return "broken";
  return status.state === "success" ? "green" : status.state === "pending" ? "pending" : "red";
}

/** The status that keeps the bot from starting a second review of one head. */
export function startNote(number: number): { context: string; description: string } {
  return { context: `${STAMP_PREFIX} review (#${number})`, description: "The merge bot started a review." };
}

/** Whether no review will come unless one is started. One that broke or was cut off gets its second try in a sweep. */
export function lacksReview(review: Status | undefined, wakes: WorkflowRun[], now: number, isSweep: boolean): boolean {
  if (!review)
    return !wakes.some(({ conclusion, at }) => (conclusion ?? "success") === "success" && now - at < LONGEST_START_MS);
  const state = reviewState(review);
  return isSweep && (state === "broken" || (state === "pending" && now - review.at > LONGEST_REVIEW_MS));
}
