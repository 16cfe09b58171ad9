import { readFile } from "node:fs/promises";
import { z } from "zod";
import { messageOf, UserError } from "../support/errors.js";
import { hasStatus, type GitHubClient } from "./client.js";

/** Where an event says to look. Everything else about a pull request comes from the API. */
interface Clue {
  number?: number;
  /** An issue that is no pull request. */
  issue?: number;
  sha?: string;
  branch?: Branch;
  group?: MergeGroup;
  /** The event is one whose token can only read. */
  isFork?: boolean;
}

interface Branch {
  repository: number;
  owner?: string;
  name: string;
}

export interface MergeGroup {
  /** The pull request that it adds to those ahead in the queue. */
  number: number;
  sha: string;
}

const Numbered = z.object({ number: z.int().positive() });
const Issue = Numbered.extend({ pull_request: z.object({}).nullish() });
const Side = z.object({ repo: z.object({ id: z.number() }).nullish() }).optional();
const OnPull = z
  .object({ pull_request: Numbered.extend({ head: Side, base: Side }) })
  .transform(({ pull_request: { number, head, base } }) => ({ number, isFork: head?.repo?.id !== base?.repo?.id }));
const QUEUE_BRANCH = /\/pr-(\d+)-[\da-f]+$/;

// GitHub sets these fields, not the workflow. A run's own list of pull requests is empty for a fork.
const Run = z
  .object({
    head_sha: z.string(),
    head_branch: z.string().nullish(),
    head_repository: z
      .object({ id: z.number(), full_name: z.string().optional(), owner: z.object({ login: z.string() }).nullish() })
      .nullish(),
  })
  .transform(({ head_sha: sha, head_branch: name, head_repository: repository }) => {
    const owner = repository?.owner?.login ?? repository?.full_name?.split("/")[0];
    return { sha, branch: name && repository ? { repository: repository.id, owner, name } : undefined };
  });

const CLUES: Record<string, z.ZodType<Clue>> = {
  pull_request: OnPull,
  pull_request_target: OnPull.transform(({ number }) => ({ number })),
  pull_request_review: OnPull,
  pull_request_review_comment: OnPull,
  issue_comment: z
    .object({ issue: Issue })
    .transform(({ issue }) => (issue.pull_request ? { number: issue.number } : { issue: issue.number })),
  status: z.object({ sha: z.string() }),
  check_suite: z
    .object({ check_suite: z.object({ head_sha: z.string() }) })
    .transform(({ check_suite }) => ({ sha: check_suite.head_sha })),
  workflow_run: z.object({ workflow_run: Run }).transform(({ workflow_run }) => workflow_run),
  merge_group: z
    .object({ merge_group: z.object({ head_sha: z.string(), head_ref: z.string().regex(QUEUE_BRANCH) }) })
    .transform(({ merge_group: { head_sha: sha, head_ref } }) => ({
      group: { sha, number: Number(QUEUE_BRANCH.exec(head_ref)?.[1]) },
    })),
};

const Commented = z
  .object({ action: z.string(), issue: Issue, comment: z.object({ id: z.int().positive() }) })
  .transform(({ action, issue, comment }) => ({
    id: comment.id,
    number: issue.number,
    isPull: !!issue.pull_request,
    isNew: action === "created",
  }));

/** The comment that the current event is about. */
export async function commentOfEvent(): Promise<z.output<typeof Commented>> {
  const { GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: path } = process.env;
  const remedy = "Run this in a workflow, on the issue_comment event.";
  if (name !== "issue_comment" || !path) throw new UserError(`There is no comment to respond to. ${remedy}`);
  return readEvent(name, path, Commented, remedy);
}

/** The numbers of the open pull requests that the current GitHub Actions event concerns. A comment may concern a closed one. */
export async function pullsOfEvent(
  github: GitHubClient,
  { evenClosed = false, env = process.env } = {},
): Promise<number[]> {
  const { number, sha, branch } = await readClue(env);
  if (number !== undefined) {
    const { data } = await github.api.pulls.get({ ...github.repo, pull_number: number });
    return data.state === "open" || evenClosed ? [number] : [];
  }
  return sha === undefined ? [] : pullsAt(github, sha, branch);
}

/** GitHub cannot say which forks' pull requests a commit heads. It can for a branch, and a commit's runs name theirs. */
async function pullsAt({ api, repo }: GitHubClient, sha: string, branch: Branch | undefined): Promise<number[]> {
  const find = async (head?: string): Promise<number[]> =>
    (await api.paginate(api.pulls.list, { ...repo, state: "open", head, per_page: 100 }))
      .filter(({ head }) => head.sha === sha || (head.ref === branch?.name && head.repo?.id === branch.repository))
      .map(({ number }) => number);
  const labelsOf = (each: Branch | undefined): string[] => (each?.owner ? [`${each.owner}:${each.name}`] : []);
  const [label] = labelsOf(branch);
  const direct = label ? await find(label) : [];
  if (direct.length > 0) return direct;

  const runs = await api.actions.listWorkflowRunsForRepo({ ...repo, head_sha: sha, per_page: 100 }).then(
    ({ data }) => data.workflow_runs,
    (error: unknown) => {
      if (hasStatus(error, 403, 404)) return [];
      throw error;
    },
  );
  const labels = new Set(runs.flatMap((run) => labelsOf(Run.parse(run).branch)).filter((each) => each !== label));
  const found = (await Promise.all([...labels].map(find))).flat();
  const isOnlyPushed = runs.length > 0 && !runs.some(({ event }) => event.startsWith("pull_request"));
  return found.length > 0 || isOnlyPushed ? [...new Set(found)] : find();
}

/** The plain issue that the current event is a comment on, or the merge group that it announces. */
export function subjectOfEvent(): Promise<Pick<Clue, "issue" | "group">> {
  return readClue(process.env);
}

/** Whether a fork's pull request or its review started this run, whose token then can only read. */
export async function isForksEvent(): Promise<boolean> {
  return (await readClue(process.env).catch(() => undefined))?.isFork ?? false;
}

async function readClue({ GITHUB_EVENT_NAME: name = "", GITHUB_EVENT_PATH: path }: NodeJS.ProcessEnv): Promise<Clue> {
  const schema = Object.hasOwn(CLUES, name) ? CLUES[name] : undefined;
  if (!schema || !path) {
    throw new UserError(`Name a pull request with --pr, or run this on one of: ${Object.keys(CLUES).join(", ")}.`);
  }
  return readEvent(name, path, schema, "Name the pull request with --pr.");
}

async function readEvent<Read>(name: string, path: string, schema: z.ZodType<Read>, remedy: string): Promise<Read> {
  try {
    return schema.parse(JSON.parse(await readFile(path, "utf8")));
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new UserError(`${path} is not a readable ${name} event: ${cause}\n${remedy}`);
  }
}
