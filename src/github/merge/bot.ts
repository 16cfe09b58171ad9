import { SYNC_RECORD } from "../../project/records.js";
import { requestedState } from "./commands.js";
import { decide, type Decision } from "./decide.js";
import { stampFor } from "./evidence.js";
import { gather, rewritesIn, type Gathered } from "./gather.js";
import {
  explain,
  mergedNote,
  obstacleNote,
  QUEUED_NOTE,
  quoteInHtml,
  refusalReason,
  REVIEW_STARTS,
  WATCHING,
} from "./messages.js";
import { MARKERS, ownComments } from "./markers.js";
import { say, showApproval, welcome } from "./notes.js";
import type { PullApi } from "./pull-api.js";
import { mustLeaveQueue } from "./queue.js";
import { lacksReview, startNote } from "./review-state.js";
import { trailersFor } from "./trailers.js";

export interface BotOptions {
  dryRun?: boolean;
  ownRun?: string;
  /** Nothing has happened to the pull request, so its owners are not called. */
  isSweep?: boolean;
  /** A dispatched run, which may be one that the bot started, starts no other. */
  isDispatched?: boolean;
  now: () => number;
  /** Waits for GitHub to look for conflicts, or to finish another merge. */
  pause: (attempt: number) => Promise<void>;
}

export interface Outcome {
  action: Decision["action"] | "watched" | "queued" | "closed" | "reopened" | "unchanged";
  /** Plain text. */
  reasons: string[];
}

const MOST_MERGEABLE_ATTEMPTS = 4;
const MOST_MERGE_ATTEMPTS = 3;
const MOVED: Outcome = { action: "wait", reasons: ["The pull request changed just now. The next run looks again."] };
const asIs = (name: string): string => name;

/** One run over one pull request. It keeps nothing between runs, so lost, repeated and simultaneous events do no harm. */
export async function runBot(api: PullApi, options: BotOptions): Promise<Outcome> {
  for (let attempt = 1; ; attempt++) {
    const outcome = await runOnce(api, options);
    if (outcome !== "busy") return outcome;
    if (attempt === MOST_MERGE_ATTEMPTS)
      return { action: "wait", reasons: ["The base branch keeps changing. The next run looks again."] };
    await options.pause(attempt);
  }
}

async function runOnce(api: PullApi, options: BotOptions): Promise<Outcome | "busy"> {
  const { dryRun, ownRun, pause } = options;
  let seen = await gather(api, ownRun);
  const isOnlyComputing = ({ obstacles }: Decision): boolean =>
    obstacles.length === 1 && obstacles[0]?.kind === "computing";
  for (let attempt = 1; attempt < MOST_MERGEABLE_ATTEMPTS && isOnlyComputing(decide(seen.facts)); attempt++) {
    await pause(attempt);
    seen = await gather(api, ownRun);
  }
  const { facts, events } = seen;
  const state = requestedState(facts, events);
  if (state) {
    if (!dryRun) await api.setState(state);
    return { action: state === "open" ? "reopened" : "closed", reasons: ["A code owner asked for it."] };
  }
  const decision = decide(facts);
  const { watchOnly } = facts.config;
  const outcome: Outcome =
    decision.action !== "merge"
      ? { action: decision.action, reasons: explain(decision, asIs) }
      : watchOnly
        ? { action: "watched", reasons: [whyMerged(decision), WATCHING] }
        : { action: "merge", reasons: [whyMerged(decision)] };
  if (facts.state !== "open") return { action: "refuse", reasons: [`It is ${facts.state} already.`] };
  if (facts.isQueued && !mustLeaveQueue(seen, decision))
    return { action: "queued", reasons: ["It is in the merge queue."] };
  if (dryRun) return outcome;

  if (facts.isQueued) await api.dequeue();
  if (!seen.isStamped) await api.stamp(facts.head, stampFor(facts.number, seen.rewrites));
  if (outcome.action === "watched") {
    await say(api, facts.statements, MARKERS.outcome, `<p>${WATCHING}</p>`);
    await showApproval(api, seen, decision);
    return outcome;
  }
  if (decision.action === "merge") return (await merge(api, seen, decision, ownRun)) ?? outcome;
  const start = await startReview(api, seen, options);
  if (decision.scope.isUnrelated) return outcome;
  const extra = start ? [REVIEW_STARTS[start]] : [];
  // A pull request that a workflow opened may have had no event to be greeted on.
  if (!options.isSweep || facts.author === "github-actions[bot]") await welcome(api, seen, decision);
  await showApproval(api, seen, decision);
  // Until an owner has spoken or a maintainer is needed, the greeting says all there is to say.
  const { approvals, flawed, unreadableTeams } = decision.approval;
  const isHeld = !facts.isDraft && (start === "held" || decision.obstacles.some(({ kind }) => kind === "checks-held"));
  if (
    isHeld ||
    [approvals, flawed, unreadableTeams, ownComments(facts.statements, MARKERS.outcome)].flat().length > 0
  ) {
    const note = obstacleNote([...explain(decision, quoteInHtml), ...extra], decision.action === "wait" && !watchOnly);
    await say(api, facts.statements, MARKERS.outcome, note);
  }
  return { ...outcome, reasons: [...outcome.reasons, ...extra] };
}

/** Starts a review that would otherwise not come, once for each head. */
async function startReview(
  api: PullApi,
  { facts, reviews, wakes, hasStartedReview }: Gathered,
  { now, isSweep = false, isDispatched }: BotOptions,
): Promise<keyof typeof REVIEW_STARTS | undefined> {
  if (facts.isDraft || !lacksReview(reviews.at(-1), wakes, now(), isSweep)) return undefined;
  if (hasStartedReview) return facts.review === "absent" ? "started" : undefined;
  if (isDispatched) return undefined;
  if (!(await api.startReview()))
    return wakes.some(({ conclusion }) => conclusion === "action_required") ? "held" : "failed";
  await api.stamp(facts.head, startNote(facts.number));
  return "started";
}

/** Undefined when it merged. */
async function merge(
  api: PullApi,
  first: Gathered,
  decision: Decision,
  ownRun: string | undefined,
): Promise<Outcome | "busy" | undefined> {
  const { head, config, statements, author } = first.facts;
  const squashed = config.method === "squash" ? await api.commits() : [];
  const trailers = trailersFor(decision.approval.approvals, squashed, author);
  // The facts came from many requests. Only if nothing moved meanwhile are they all about this commit.
  const second = await gather(api, ownRun);
  const isSame =
    second.facts.head === head && second.rewrites === first.rewrites && decide(second.facts).action === "merge";
  if (!isSame || rewritesIn(await api.events()).length !== first.rewrites) return MOVED;

  // A squash or a rebase would drop the upstream's commits from a sync.
  const isSync = first.facts.paths.some((path) => `/${path}`.endsWith(`/${SYNC_RECORD}`));
  let result = await api.merge(
    head,
    isSync ? "merge" : config.method,
    `${whyMerged(decision)}\n\n${trailers.join("\n")}`,
  );
  // A sync is left to a maintainer, as the queue chooses the method.
  if (typeof result === "object" && result.wantsQueue && !isSync) result = await api.enqueue(head);
  if (result === "busy") return result;
  if (result === "moved") return MOVED;
  if (result === "queued") {
    await say(api, statements, MARKERS.outcome, `<p>${QUEUED_NOTE}</p>`);
    await showApproval(api, first, decision);
    return { action: "queued", reasons: [whyMerged(decision)] };
  }
  if (result !== "merged") {
    // A run beside this one may have merged it.
    if ((await api.pull()).state === "merged") return { action: "refuse", reasons: ["It is merged already."] };
    await say(api, statements, MARKERS.outcome, `<p>${refusalReason(result.refusal)}</p>`);
    return { action: "refuse", reasons: [refusalReason(result.refusal, asIs)] };
  }
  await say(api, statements, MARKERS.outcome, mergedNote(decision.approval, head));
  await showApproval(api, first, decision);
  return undefined;
}

/** `attribution` knows the approvers by these words. */
function whyMerged({ approval }: Decision): string {
  return `Approved by ${approval.approvals.map(({ login }) => login).join(", ")}, and all checks passed.`;
}
