import type { Project } from "../project/project.js";
import { pageOfRecord } from "../project/records.js";
import { toProjectPath } from "../storage/git/repository.js";
import type { GitHubClient } from "./client.js";

/** By a page's path: the open pull requests that change it. */
export type Claims = Map<string, number[]>;

/** Each that is not in the cache costs a request, of a thousand an hour. */
const MOST_PULLS = 100;
/** One that changes this many files is a sweep or a sync, and nobody's claim on them. */
const MOST_FILES = 100;
const AT_ONCE = 8;
const ENTRY = "claims";

/** Reads the open pull requests that were updated last. Their files are cached by head commit. */
export async function findClaims(
  { api, repo }: GitHubClient,
  { cache, files }: Project,
  signal?: AbortSignal,
): Promise<Claims> {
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
  return claims;
}
