import { REVIEW_ID } from "../danger/posts.js";
import { isTeam } from "../owners/codeowners.js";
import { findBotsSince, firstMark } from "./adoption.js";
import { groupByOwners } from "./approvals.js";
import { findStamp, newestChecks, OWN_CHECKS, WAKE, type Status, type WorkflowRun } from "./evidence.js";
import type { PullFacts, Statement } from "./facts.js";
import { findHeadSince } from "./head-since.js";
import { findHeard } from "./holds.js";
import type { Policy, PullApi, PullEvent, PullInfo } from "./pull-api.js";
import { reviewsOf, reviewState, startNote, withoutVoidReview } from "./review-state.js";
import { scopeOf } from "./scope.js";
import { broughtBySync, withSyncOwners } from "./sync-owners.js";
import { waiverRules, withWriters } from "./waiver-owners.js";
import { commandIn, mentionsLgtm } from "./wording.js";

export interface Gathered {
  facts: PullFacts;
  pull: PullInfo;
  events: PullEvent[];
  /** How many force pushes, changes of base and reopenings came before the head was read. */
  rewrites: number;
  isStamped: boolean;
  /** The review's statuses for this pull request, oldest first. */
  reviews: Status[];
  /** The runs that set off a review of the head. */
  wakes: WorkflowRun[];
  hasStartedReview: boolean;
}

const BASE_CHANGES = ["base_ref_changed", "automatic_base_change_succeeded"];
/** A force push to a closed pull request may leave no event, so a reopening counts as one. */
const REWRITES = ["head_ref_force_pushed", ...BASE_CHANGES, "head_ref_restored", "reopened"];

export function rewritesIn(events: PullEvent[]): PullEvent[] {
  return events.filter(({ event }) => REWRITES.includes(event));
}

/** The same facts with no checks and no tree, for a token that may not read them and a caller that will not merge. */
export function gatherApprovals(api: PullApi): Promise<Gathered> {
  const none = (): Promise<never[]> => Promise.resolve([]);
  return gather({
    ...api,
    checkRuns: none,
    specialPaths: none,
    workflowRuns: (commit) => api.workflowRuns(commit).catch(none),
  });
}

/** Reads a pull request afresh. `ownRun` is the workflow run that is asking, whose unfinished job must not hold it up. */
export async function gather(api: PullApi, ownRun?: string): Promise<Gathered> {
  // Rewrites are counted before the head is read, so that one in between voids the stamp that follows.
  const events = await api.events();
  const pull = await api.pull();
  const { number, head } = pull;
  const [basePolicy, files, statements, posted, checkRuns, workflowRuns] = await Promise.all([
    api.policy(pull.base),
    api.files(),
    api.statements(),
    api.statuses(head),
    api.checkRuns(head),
    api.workflowRuns(head),
  ]);
  const paths = [...new Set(files.flatMap(({ path, oldPath }) => [path, oldPath ?? path]))];
  const policy = await policyFor(api, pull, basePolicy, paths);
  const retargetedAt = events.findLast(({ event }) => BASE_CHANGES.includes(event))?.at ?? 0;
  const statuses = await withoutVoidReview(posted, api, { number, paths, retargetedAt, ...policy });
  const { guarded, unproven } = scopeOf({ ...policy, paths });
  const needsWriter = guarded.length + unproven.length > 0 || policy.rules.some(({ isForWriters }) => isForWriters);
  const speakers = statements.filter(
    ({ isBot, kind, body }) =>
      !isBot && kind !== "inline" && (kind !== "comment" || mentionsLgtm(body) || commandIn(body)),
  );
  const hasCommand = speakers.some(({ body }) => commandIn(body));
  const owners = (hasCommand ? policy.rules : groupByOwners({ paths, ...policy })).flatMap((each) => each.owners);
  const [teams, writers, provenWriters, specialPaths] = await Promise.all([
    readTeams(api, owners, speakers),
    readWriters(api, speakers),
    readProvenWriters(api, needsWriter ? speakers : []),
    // The tree is large, and matters only once someone has spoken.
    speakers.length === 0
      ? []
      : api.specialPaths(
          head,
          files.flatMap(({ path, isRemoved }) => (isRemoved ? [] : path)),
        ),
  ]);

  const rewrites = rewritesIn(events);
  const stamp = findStamp(statuses, number, rewrites.length);
  const reviews = reviewsOf(statuses, statements, number, head);
  const checks = newestChecks({
    statuses: statuses.filter((status) => status.context.toLowerCase() !== REVIEW_ID && !reviews.includes(status)),
    checkRuns,
    workflowRuns,
    ignored: [...OWN_CHECKS, ...policy.config.ignoreChecks],
    ownRun,
  });
  const queueing = events.findLast(({ event }) => event.endsWith("_merge_queue"));
  const facts: PullFacts = {
    ...pull,
    ...policy,
    rules: withWriters(policy.rules, provenWriters),
    provenWriters,
    paths,
    hasAllPaths: files.length === pull.changedFiles,
    specialPaths,
    teams,
    writers,
    isQueued: queueing?.event === "added_to_merge_queue",
    dequeuedAt: queueing?.event === "removed_from_merge_queue" ? queueing.at : 0,
    statements,
    heard: await findHeard(api, { ...pull, ...policy, paths, statements }),
    botsSince: firstMark(statements, posted, workflowRuns),
    headSince: findHeadSince(pull, { stamp, statuses: posted, runs: workflowRuns, rewrites }),
    rewrittenAt: Math.max(0, ...rewrites.map(({ at }) => at)),
    checks,
    review: reviewState(reviews.at(-1)),
  };
  facts.botsSince = await findBotsSince(api, facts);
  return {
    facts,
    pull,
    events,
    rewrites: rewrites.length,
    isStamped: stamp !== undefined,
    reviews,
    wakes: workflowRuns.filter(
      ({ name, event, isOwnBranch }) => name === WAKE && event === "pull_request" && isOwnBranch,
    ),
    hasStartedReview: statuses.some(({ context }) => context === startNote(number).context),
  };
}

/** The base's policy as it bears on these paths. A pull request of translations alone needs no request for it. */
async function policyFor(
  api: PullApi,
  { base, head }: PullInfo,
  policy: Policy,
  paths: string[],
): Promise<Policy & Pick<PullFacts, "upstreamPaths">> {
  const mayMerge = scopeOf({ ...policy, paths, upstreamPaths: [] }).outside.length === 0;
  const others = paths.filter((path) => policy.roleOf(path) === "other");
  const linked = mayMerge && others.length > 0 ? await api.policyPaths(base, others) : [];
  const roleOf: Policy["roleOf"] = (path) => (linked.includes(path) ? "guarded" : policy.roleOf(path));
  const brought = broughtBySync(paths, roleOf);
  const upstreamPaths = brought.length > 0 ? await api.upstreamPaths(base, head, brought) : [];
  const rules = [
    ...withSyncOwners({ ...policy, roleOf, paths, upstreamPaths }),
    ...(await waiverRules(api, { base, head }, policy, paths)),
  ];
  return { ...policy, roleOf, upstreamPaths, rules };
}

async function readWriters(api: PullApi, speakers: Statement[]): Promise<string[]> {
  const logins = [...new Set(speakers.flatMap(({ kind, login }) => (kind === "changes_requested" && login) || []))];
  const answers = await Promise.all(logins.map((login) => api.canWrite(login)));
  // Where the token may not ask, an objection is given the benefit of the doubt.
  return logins.filter((_, index) => answers[index] !== false);
}

async function readProvenWriters(api: PullApi, speakers: Statement[]): Promise<string[]> {
  const logins = [...new Set(speakers.flatMap(({ login }) => login || []))];
  const answers = await Promise.all(logins.map((login) => api.canWrite(login)));
  return logins.filter((_, index) => answers[index] === true);
}

export async function readTeams(
  api: Pick<PullApi, "isMember">,
  owners: string[],
  speakers: Statement[],
): Promise<PullFacts["teams"]> {
  const logins = [...new Set(speakers.map(({ login }) => login))];
  const teams: PullFacts["teams"] = {};
  for (const team of new Set(owners.filter(isTeam).map((owner) => owner.toLowerCase()))) {
    const answers = await Promise.all(logins.map((login) => api.isMember(team, login)));
    teams[team] = answers.includes(null) ? null : logins.filter((_, index) => answers[index]);
  }
  return teams;
}
