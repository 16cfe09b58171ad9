import type { Project } from "../project/project.js";
import { pageOfRecord } from "../project/records.js";
import { toProjectPath } from "../storage/git/repository.js";
import { hasStatus, type GitHubClient } from "./client.js";
import { readReply } from "./commands/replies.js";

/** By a page's path: the open pull requests that change it, and the issues where a comment has claimed it. */
export type Claims = Map<string, number[]>;

/** Each that is not in the cache costs a request, of a thousand an hour. */
const MOST_PULLS = 100;
/** One that changes this many files is a sweep or a sync, and nobody's claim on them. */
const MOST_FILES = 100;
const AT_ONCE = 8;
const ENTRY = "claims";
const MOST_ISSUES = 100;
const DAY_MS = 24 * 60 * 60_000;

/** On each issue or pull request where a page was claimed, so that no other's comments need reading. */
export const CLAIM_LABEL = "transdrift claims";
export const CLAIM_DAYS = 14;

/** What `/transdrift claim` has granted, and has not run out. */
export async function findWrittenClaims(
  { api, repo }: GitHubClient,
  signal?: AbortSignal,
): Promise<{ path: string; login: string; number: number }[]> {
  const query = { ...repo, since: new Date(Date.now() - CLAIM_DAYS * DAY_MS).toISOString(), request: { signal } };
  const { data } = await api.issues.listForRepo({ ...query, labels: CLAIM_LABEL, per_page: MOST_ISSUES });
  const found = data.map(async ({ number }) =>
    (await api.paginate(api.issues.listComments, { ...query, issue_number: number, per_page: 100 })).flatMap(
      (comment) => {
        const reply = readReply(comment);
        return reply?.claim ? { path: reply.claim, login: reply.login, number } : [];
      },
    ),
  );
  return (await Promise.all(found)).flat();
}

/** Reads the open pull requests that were updated last. Their files are cached by head commit. */
export async function findClaims(
  github: GitHubClient,
  { cache, files }: Project,
  signal?: AbortSignal,
): Promise<Claims> {
  const { api, repo } = github;
  const request = { signal };
  const { data } = await api.pulls.list({
    ...repo,
    state: "open",
    sort: "updated",
    direction: "desc",
    per_page: MOST_PULLS,
    request,
  });
  const pulls = data.filter(({ head }) => !head.ref.startsWith("transdrift/sync/"));
  // The cache's checksum shows that this build wrote the value.
  const known = new Map(cache.read(ENTRY) as [string, string[]][] | undefined);
  const keyOf = ({ number, head }: (typeof pulls)[number]): string => `${number} ${head.sha}`;
  const unknown = pulls.filter((pull) => !known.has(keyOf(pull)));
  const read = async (): Promise<void> => {
    for (let pull = unknown.shift(); pull; pull = unknown.shift()) {
      const { data: changed } = await api.pulls.listFiles({
        ...repo,
        pull_number: pull.number,
        per_page: MOST_FILES,
        request,
      });
      const paths = changed.flatMap(({ filename, previous_filename: old }) => [filename, old ?? filename]);
      known.set(keyOf(pull), changed.length < MOST_FILES ? paths : []);
    }
  };
  const outcomes = await Promise.allSettled(Array.from({ length: AT_ONCE }, read));
  await cache.write(
    ENTRY,
    [...known].filter(([key]) => pulls.some((pull) => keyOf(pull) === key)),
  );
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;

  const claims: Claims = new Map();
  for (const pull of pulls.toSorted((a, b) => a.number - b.number)) {
    const paths = (known.get(keyOf(pull)) ?? []).map((path) => path.normalize("NFC"));
    const own = paths.map((path) => (files.repository ? toProjectPath(files.repository, path) : path));
    for (const path of new Set(own.map((each) => pageOfRecord(each) ?? each)))
      claims.set(path, [...(claims.get(path) ?? []), pull.number]);
  }
  const written = await findWrittenClaims(github, signal).catch((error: unknown) => {
    // A job of an earlier release may not read issues.
    if (hasStatus(error, 403)) return [];
    throw error;
  });
  for (const { path, number } of written) claims.set(path, [...new Set([...(claims.get(path) ?? []), number])]);
  return claims;
}
