import { reviewMarker } from "../comment/comment.js";
import { isTeam } from "../owners/codeowners.js";
import { groupByOwners } from "./approvals.js";
import { findHeadSince, findStamp, newestChecks, OWN_CHECKS, REVIEW_CONTEXT } from "./evidence.js";
import type { Check, PullFacts, Statement } from "./facts.js";
import type { PullApi, PullEvent, PullInfo } from "./pull-api.js";
import { commandIn, mentionsLgtm } from "./wording.js";

export interface Gathered {
  facts: PullFacts;
  pull: PullInfo;
  events: PullEvent[];
  /** How many force pushes and changes of base came before the head was read. */
  rewrites: number;
  isStamped: boolean;
}

const REWRITES = ["head_ref_force_pushed", "base_ref_changed", "automatic_base_change_succeeded", "head_ref_restored"];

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
  const [policy, files, statements, statuses, checkRuns, workflowRuns, isStacked] = await Promise.all([
    api.policy(pull.base),
    api.files(),
    api.statements(),
    api.statuses(head),
    api.checkRuns(head),
    api.workflowRuns(head),
    api.isStacked(),
  ]);
  const paths = [...new Set(files.flatMap(({ path, oldPath }) => [path, oldPath ?? path]))];
  const speakers = statements.filter(
    ({ isBot, kind, body }) => !isBot && (kind !== "comment" || mentionsLgtm(body) || commandIn(body)),
  );
  const hasCommand = speakers.some(({ body }) => commandIn(body));
  const owners = (hasCommand ? policy.rules : groupByOwners({ paths, ...policy })).flatMap((each) => each.owners);
  const [teams, specialPaths] = await Promise.all([
    readTeams(api, owners, speakers),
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
  const checks = newestChecks({
    statuses,
    checkRuns,
    workflowRuns,
    ignored: [...OWN_CHECKS, ...policy.config.ignoreChecks],
    ownRun,
  });
  const review = findReview(checks, statements, head);
  const facts: PullFacts = {
    ...pull,
    ...policy,
    isStacked,
    paths,
    hasAllPaths: files.length === pull.changedFiles,
    specialPaths,
    teams,
    statements,
    headSince: findHeadSince(stamp, workflowRuns, rewrites.length, pull.openedAt),
    rewrittenAt: Math.max(0, ...rewrites.map(({ at }) => at)),
    checks: checks.filter((check) => check !== review),
    review: review?.state ?? "absent",
  };
  return { facts, pull, events, rewrites: rewrites.length, isStamped: stamp !== undefined };
}

/** Under a plain `danger ci` the status is Danger's own, and the comment shows whether it was transdrift that ran. */
function findReview(checks: Check[], statements: Statement[], head: string): Check | undefined {
  const isReviewed = statements.some(({ isBot, body }) => isBot && body.includes(reviewMarker(head)));
  const status = (context: string): Check | undefined =>
    checks.find(({ name, isStatus }) => isStatus && name.toLowerCase() === context);
  return status(REVIEW_CONTEXT) ?? (isReviewed ? status("danger") : undefined);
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
