import type { Check } from "./facts.js";

export interface Status {
  id: number;
  context: string;
  state: string;
  description: string | null;
  at: number;
}

export interface CheckRun {
  id: number;
  name: string;
  status: string;
  conclusion: string | null;
  suite?: number;
  app?: number;
  url?: string | null;
}

export interface WorkflowRun {
  id: number;
  workflow: number;
  name: string;
  event: string;
  status: string | null;
  conclusion: string | null;
  suite?: number;
  /** It ran for this pull request's own branch. */
  isOwnBranch: boolean;
  at: number;
}

export const WAKE = "transdrift wake";
/** The workflows and jobs of transdrift's own bots. */
export const OWN_CHECKS = [
  "wake",
  "bots",
  "upkeep",
  "review",
  "approve",
  "merge",
  "cache",
  "issues",
  "sweep",
  "daily",
].map((name) => `transdrift ${name}`);
export const STAMP_PREFIX = "transdrift/head";
const GREEN = ["success", "neutral", "skipped"];

/**
 * The status with which the bot notes a pull request's head. It counts the rewrites that came before it was read, so
 * that a head which left and came back is stamped again.
 */
export function stampFor(number: number, rewrites: number): { context: string; description: string } {
  return {
    context: `${STAMP_PREFIX} (#${number})`,
    description: `Approvals count from here. Rewrites before: ${rewrites}.`,
  };
}

export function findStamp(statuses: Status[], number: number, rewrites: number): Status | undefined {
  const { context, description } = stampFor(number, rewrites);
  return statuses
    .filter((status) => status.context === context && status.description === description)
    .sort((a, b) => a.at - b.at)[0];
}

export interface CheckSources {
  statuses: Status[];
  checkRuns: CheckRun[];
  workflowRuns: WorkflowRun[];
  /** Names of workflows, jobs and statuses that do not count. */
  ignored: string[];
  /** The workflow run that is asking. */
  ownRun?: string;
}

/** The newest result of each status, job and workflow, the bot's own aside. */
export function newestChecks({ statuses, checkRuns, workflowRuns, ignored, ownRun }: CheckSources): Check[] {
  const isIgnored = (name: string): boolean => ignored.some((each) => each.toLowerCase() === name.toLowerCase());
  const isOwn = (run: WorkflowRun): boolean => isIgnored(run.name) || String(run.id) === ownRun;
  // Another pull request may have the same head. Its runs do not stand in for this one's.
  const keyOf = ({ workflow, event }: WorkflowRun): string => `${workflow} ${event}`;
  const ownKeys = new Set(workflowRuns.filter(({ isOwnBranch }) => isOwnBranch).map(keyOf));
  const runs = workflowRuns.filter((run) => run.isOwnBranch || !ownKeys.has(keyOf(run)));
  const workflows = newest(runs, keyOf).filter((run) => !isOwn(run));
  const workflowOf = new Map(workflowRuns.map((run) => [run.suite, run]));
  workflowOf.delete(undefined);
  const jobs = checkRuns.filter(({ name, suite, url }) => {
    const workflow = workflowOf.get(suite);
    const isAsking = ownRun !== undefined && url?.includes(`/runs/${ownRun}/`);
    return !isIgnored(name) && !isAsking && (!workflow || workflows.includes(workflow));
  });
  const newestJobs = newest(jobs, ({ name, suite, app }) => `${workflowOf.get(suite)?.id ?? `app ${app}`} ${name}`);
  // A workflow that is queued, waits for approval or could not start has no job yet to say so.
  // One may also fail while its newest jobs pass, as when two jobs share a name.
  const explained = [...newestJobs, ...checkRuns.filter(({ name }) => isIgnored(name))].filter((job) => !isGreen(job));
  const silent = workflows.filter(
    (run) =>
      run.status !== "completed" || !(isGreen(run) ? checkRuns : explained).some(({ suite }) => suite === run.suite),
  );
  return [
    ...newest(statuses, ({ context }) => context.toLowerCase())
      .filter(({ context }) => !context.startsWith(STAMP_PREFIX) && !isIgnored(context))
      .map(({ context, state }): Check => ({
        name: context,
        state: state === "success" ? "green" : state === "pending" ? "pending" : "red",
      })),
    ...[...newestJobs, ...silent].map(({ name, status, conclusion }): Check => {
      if (conclusion === "action_required" || status === "action_required") return { name, state: "held" };
      return { name, state: status !== "completed" ? "pending" : isGreen({ conclusion }) ? "green" : "red" };
    }),
  ];
}

function isGreen({ conclusion }: Pick<CheckRun, "conclusion">): boolean {
  return GREEN.includes(conclusion ?? "");
}

/** What was skipped, as when a label set it off, tested nothing. It does not replace a result. */
function newest<Item extends { id: number; conclusion?: string | null }>(
  items: Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const rank = ({ conclusion }: Item): number => (conclusion === "skipped" ? 0 : 1);
  const sorted = items.toSorted((a, b) => rank(a) - rank(b) || a.id - b.id);
  return [...new Map(sorted.map((item) => [keyOf(item), item])).values()];
}
