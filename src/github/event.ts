import { readFile } from "node:fs/promises";
import { z } from "zod";
import { messageOf, UserError } from "../errors.js";
import type { GitHubClient } from "./client.js";

/** Where an event says to look. Everything else about a pull request comes from the API. */
interface Clue {
  number?: number;
  /** An issue that is no pull request. */
  issue?: number;
  sha?: string;
  branch?: { repository: number; name: string };
}

const Numbered = z.object({ number: z.int().positive() });
const OnPull = z.object({ pull_request: Numbered }).transform(({ pull_request }) => pull_request);

const CLUES: Record<string, z.ZodType<Clue>> = {
  pull_request: OnPull,
  pull_request_target: OnPull,
  pull_request_review: OnPull,
  issue_comment: z
    .object({ issue: Numbered.extend({ pull_request: z.object({}).nullish() }) })
    .transform(({ issue }) => (issue.pull_request ? { number: issue.number } : { issue: issue.number })),
  status: z.object({ sha: z.string() }),
  check_suite: z
    .object({ check_suite: z.object({ head_sha: z.string() }) })
    .transform(({ check_suite }) => ({ sha: check_suite.head_sha })),
  // GitHub sets these fields, not the waking workflow. The event's own list of pull requests is empty for a fork.
  workflow_run: z
    .object({
      workflow_run: z.object({
        head_sha: z.string(),
        head_branch: z.string().nullish(),
        head_repository: z.object({ id: z.number() }).nullish(),
      }),
    })
    .transform(({ workflow_run: { head_sha: sha, head_branch: name, head_repository: repository } }) => ({
      sha,
      branch: name && repository ? { repository: repository.id, name } : undefined,
    })),
};

/** The numbers of the open pull requests that the current GitHub Actions event concerns. A comment may concern a closed one. */
export async function pullsOfEvent(
  { api, repo }: GitHubClient,
  { evenClosed = false, env = process.env } = {},
): Promise<number[]> {
  const { number, sha, branch } = await readClue(env);
  if (number !== undefined) {
    const { data } = await api.pulls.get({ ...repo, pull_number: number });
    return data.state === "open" || evenClosed ? [number] : [];
  }
  if (sha === undefined) return [];
  const open = await api.paginate(api.pulls.list, { ...repo, state: "open", per_page: 100 });
  return open
    .filter(({ head }) => head.sha === sha || (head.ref === branch?.name && head.repo?.id === branch.repository))
    .map((pull) => pull.number);
}

/** The number of the plain issue that the current event is a comment on. */
export async function issueOfEvent(): Promise<number | undefined> {
  return (await readClue(process.env)).issue;
}

async function readClue({ GITHUB_EVENT_NAME: name = "", GITHUB_EVENT_PATH: path }: NodeJS.ProcessEnv): Promise<Clue> {
  const schema = Object.hasOwn(CLUES, name) ? CLUES[name] : undefined;
  if (!schema || !path) {
    throw new UserError(`Name a pull request with --pr, or run this on one of: ${Object.keys(CLUES).join(", ")}.`);
  }
  try {
    return schema.parse(JSON.parse(await readFile(path, "utf8")));
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new UserError(`${path} is not a readable ${name} event: ${cause}\nName the pull request with --pr.`);
  }
}
