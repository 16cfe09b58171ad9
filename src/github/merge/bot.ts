import { SYNC_RECORD } from "../../project/records.js";
import { requestedState } from "./commands.js";
import { decide, type Decision } from "./decide.js";
import { stampFor } from "./evidence.js";
import { gather, rewritesIn, type Gathered } from "./gather.js";
import { explain, mergedNote, obstacleNote, quoteInHtml, refusalReason } from "./messages.js";
import { MARKERS, ownComments, say, showApproval, welcome } from "./notes.js";
import type { PullApi } from "./pull-api.js";

export interface BotOptions {
  dryRun?: boolean;
  ownRun?: string;
  /** Waits for GitHub to work out whether the pull request has conflicts. */
  pause: (attempt: number) => Promise<void>;
}

export interface Outcome {
  action: Decision["action"] | "closed" | "reopened" | "unchanged";
  /** Plain text. */
  reasons: string[];
}

const MOST_MERGEABLE_ATTEMPTS = 4;
const asIs = (name: string): string => name;

/** One run over one pull request. It keeps nothing between runs, so lost, repeated and simultaneous events do no harm. */
export async function runBot(api: PullApi, { dryRun, ownRun, pause }: BotOptions): Promise<Outcome> {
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
  const outcome: Outcome = {
    action: decision.action,
    reasons: decision.action === "merge" ? [whyMerged(decision)] : explain(decision, asIs),
  };
  if (facts.state !== "open") return { action: "refuse", reasons: [`It is ${facts.state} already.`] };
  if (dryRun) return outcome;

  if (!seen.isStamped) await api.stamp(facts.head, stampFor(facts.number, seen.rewrites));
  if (decision.action === "merge") return (await merge(api, seen, decision, ownRun)) ?? outcome;
  await welcome(api, seen, decision);
  await showApproval(api, seen, decision);
  // Until an owner has spoken, the greeting says all there is to say.
  const { approvals, flawed, unreadableTeams } = decision.approval;
  if (
    approvals.length + flawed.length + unreadableTeams.length + ownComments(facts.statements, MARKERS.outcome).length >
    0
  ) {
    await say(api, facts.statements, MARKERS.outcome, obstacleNote(explain(decision, quoteInHtml), decision.action));
  }
  return outcome;
}

/** Undefined when it merged. */
async function merge(
  api: PullApi,
  first: Gathered,
  decision: Decision,
  ownRun: string | undefined,
): Promise<Outcome | undefined> {
  const { head, config, statements } = first.facts;
  // The facts came from many requests. Only if nothing moved meanwhile are they all about this commit.
  const second = await gather(api, ownRun);
  const isSame =
    second.facts.head === head && second.rewrites === first.rewrites && decide(second.facts).action === "merge";
  const moved: Outcome = { action: "wait", reasons: ["The pull request changed just now. The next run looks again."] };
  if (!isSame || rewritesIn(await api.events()).length !== first.rewrites) return moved;

  const trailers = decision.approval.approvals.map(
    ({ login, userId }) => `Co-authored-by: ${login} <${userId}+${login}@users.noreply.github.com>`,
  );
  // A squash or a rebase would drop the upstream's commits from a sync.
  const isSync = first.facts.paths.some((path) => `/${path}`.endsWith(`/${SYNC_RECORD}`));
  const result = await api.merge(
    head,
    isSync ? "merge" : config.method,
    `${whyMerged(decision)}\n\n${trailers.join("\n")}`,
  );
  if (result === "moved") return moved;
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

function whyMerged({ approval }: Decision): string {
  return `Approved by ${approval.approvals.map(({ login }) => login).join(", ")}, and all checks passed.`;
}
