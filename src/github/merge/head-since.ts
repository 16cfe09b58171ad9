import type { Status, WorkflowRun } from "./evidence.js";
import type { PullEvent, PullInfo } from "./pull-api.js";

interface HeadRecords {
  stamp: Status | undefined;
  /** These two are the head's. */
  statuses: Status[];
  runs: WorkflowRun[];
  rewrites: PullEvent[];
}

/**
 * Since when the head has been this commit. Commit dates are the author's to set, and a check may have run for another
 * branch, so only a stamp, a force push that names the commit, or a run for this branch counts. Each must follow the
 * last rewrite, since without one a head that has left cannot come back.
 */
export function findHeadSince({ head, openedAt }: PullInfo, records: HeadRecords): number | null {
  const last = records.rewrites.at(-1);
  const isPushedHere = last?.event === "head_ref_force_pushed" && last.commit === head;
  const proofs = [records.stamp, isPushedHere ? last : undefined, ...provingRuns(records, openedAt)];
  const times = proofs.flatMap((proof) => proof?.at ?? []);
  return times.length > 0 ? Math.min(...times) : null;
}

function provingRuns({ statuses, runs, rewrites }: HeadRecords, openedAt: number): WorkflowRun[] {
  const own = runs.filter(
    ({ event, isOwnBranch, at }) =>
      event === "pull_request" && isOwnBranch && at >= openedAt && rewrites.every((rewrite) => at > rewrite.at),
  );
  const swap = rewrites.findLast(({ event }) => event !== "reopened");
  if (!swap) return own;
  // A run starts a little after its push, so it may be for a head that was swapped out meanwhile. Such a commit was
  // seen before the swap, or has a second run from when it came back.
  if ([...statuses, ...runs].some(({ at }) => at <= swap.at)) return [];
  return own.filter((run) => !own.some(({ workflow, at }) => workflow === run.workflow && at > run.at));
}
