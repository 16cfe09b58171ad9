import { appendFile } from "node:fs/promises";
import { z } from "zod";
import { messageOf } from "../../support/errors.js";
import { isAncestor } from "../../storage/git/changes.js";
import { count } from "../../report/text.js";
import { findSuggestions } from "../../tasks/review/suggestions.js";
import { connect, type GitHubClient } from "../client.js";
import { reviewMarker } from "../comment/comment.js";
import { readEarlierComment } from "../comment/earlier.js";
import { message, shorten } from "../comment/html.js";
import { Memory } from "../comment/memory.js";
import { describeApproval } from "../merge/run.js";
import { readReview, writeComments } from "../review.js";
import { fetchCommits } from "./fetch-commits.js";

const Commit = z.string().regex(/^[0-9a-f]{40,64}$/);

/** All that a review takes from a pull request. The base repository holds a fork's commits too. */
const Pull = z.object({
  number: z.int(),
  created_at: z.coerce.date().optional(),
  head: z.object({ sha: Commit }),
  base: z.object({
    sha: Commit,
    ref: z.string(),
    repo: z.object({ clone_url: z.string(), html_url: z.string() }),
  }),
});

export const Settings = z.object({
  cwd: z.string().optional(),
  config: z.string().optional(),
  source: z.string().optional(),
  cache: z.boolean().optional(),
});
export type Settings = z.infer<typeof Settings>;

const Suggestion = z.object({
  path: z.string(),
  line: z.int(),
  endLine: z.int(),
  before: z.string(),
  after: z.string(),
  messages: z.array(z.string()),
});

export const Outcome = z.object({
  head: Commit,
  /** Absent when the pull request touches no page. */
  comment: z.string().optional(),
  /** One line of our own words, when the status must fail. */
  failure: z.string().optional(),
  /** The commit whose config was used, when that left some changed files unread. */
  unreadUnder: Commit.optional(),
  /** Why there is no review. */
  problem: z.string().optional(),
  suggestions: z.array(Suggestion).optional(),
  warnings: z.array(z.string()),
});
export type Outcome = z.infer<typeof Outcome>;

/** Decides what to post for a pull request, and writes the job summary. A failure to read it is an outcome too. */
export async function decideOutcome(pull: unknown, settings: Settings): Promise<Outcome> {
  const {
    number,
    created_at: openedAt,
    head: { sha: head },
    base,
  } = Pull.parse(pull);
  const { DANGER_GITHUB_API_TOKEN, GITHUB_TOKEN, GITHUB_STEP_SUMMARY } = process.env;
  const warnings: string[] = [];
  const readEarlier = (): Promise<string | undefined> => ask((github) => readEarlierComment(github, number, head));
  try {
    const folder = settings.cwd ?? ".";
    const wanted = { commits: [base.sha, head], branch: base.ref };
    // `base.sha` stays behind when the branch moves on. It is still the only base of a head that has been merged.
    const tip =
      (await fetchCommits(folder, base.repo.clone_url, wanted, DANGER_GITHUB_API_TOKEN || GITHUB_TOKEN)) ?? base.sha;
    const read = await readReview({
      ...settings,
      base: (await isAncestor(folder, head, tip)) ? base.sha : tip,
      configCommit: tip,
      head,
      openedAt,
      readEarlier,
      repositoryUrl: base.repo.html_url,
      approval: await ask((github) => describeApproval(github, number, settings)),
      onWarning: (warning) => warnings.push(warning),
    });
    const { comment, summary, errors, isEmpty, hasUnread } = writeComments(read);
    const unreadUnder = hasUnread ? tip : undefined;
    if (isEmpty) return { head, unreadUnder, warnings };
    if (GITHUB_STEP_SUMMARY) {
      await appendFile(GITHUB_STEP_SUMMARY, `${summary}\n`).catch((error) =>
        warnings.push(`Could not write the job summary: ${messageOf(error)}`),
      );
    }
    const failure = errors > 0 ? `This pull request brings in ${count(errors, "error")}.` : undefined;
    const suggestions = await findSuggestions(read.project, read.review).catch((error: unknown) => {
      warnings.push(`Could not work out the suggestions: ${messageOf(error)}`);
      return [];
    });
    return { head, comment, failure, unreadUnder, suggestions, warnings };
  } catch (error) {
    const problem = messageOf(error);
    const memory = new Memory().recall(await readEarlier()).toString();
    const comment = `${reviewMarker(head)}\n\n<p>${message(shorten(problem.replaceAll("\n", " "), 1000))}</p>\n${memory}`;
    return { head, comment, failure: "This pull request could not be read, so it was not checked.", problem, warnings };
  }
}

/** The review stands without these answers. The merge bot reports whatever keeps the approval from being read. */
async function ask(question: (github: GitHubClient) => Promise<string | undefined>): Promise<string | undefined> {
  const { DANGER_GITHUB_API_BASE_URL, DANGER_GITHUB_API_TOKEN, GITHUB_TOKEN } = process.env;
  // The token must go only where Danger sends it.
  const env = {
    ...process.env,
    GITHUB_API_URL: DANGER_GITHUB_API_BASE_URL,
    GITHUB_TOKEN: DANGER_GITHUB_API_TOKEN || GITHUB_TOKEN,
  };
  try {
    return await question(connect(env));
  } catch {
    return undefined;
  }
}
