import { runGit } from "../../storage/git/git.js";
import { messageOf } from "../../support/errors.js";
import type { GitHubClient } from "../client.js";
import { fetchCommits } from "../danger/fetch-commits.js";
import { isUntouched, type Pull } from "./proposal.js";

/** What a run did for a locale. */
export interface Outcome {
  locale: string;
  text: string;
  hasFailed?: true;
}

/** A scheduled run starts with no cache, so what it must remember is in its pull requests. */
export interface PastDrafts {
  /** The keys of the pages in those that people closed without a merge. */
  refused: Set<string>;
  /** By locale: the number of the last one that was merged or closed. */
  last: Map<string, number>;
}

const KEYS = /<!-- transdrift:pages ([\w ]+) -->/;
const PER_REQUEST = 100;
const MOST_REQUESTS = 10;

export function keysMarker(keys: string[]): string {
  return `<!-- transdrift:pages ${keys.join(" ")} -->`;
}

export async function readPastDrafts({ api, repo }: GitHubClient): Promise<PastDrafts> {
  const past: PastDrafts = { refused: new Set(), last: new Map() };
  const query = { ...repo, state: "closed", sort: "updated", direction: "desc", per_page: PER_REQUEST } as const;
  for (let page = 1; page <= MOST_REQUESTS; page++) {
    const { data } = await api.pulls.list({ ...query, page });
    for (const pull of data) {
      const locale = localeOf(pull);
      if (locale === undefined) continue;
      past.last.set(locale, Math.max(pull.number, past.last.get(locale) ?? 0));
      if (!pull.merged_at) for (const key of KEYS.exec(pull.body ?? "")?.[1]?.split(" ") ?? []) past.refused.add(key);
    }
    if (data.length < PER_REQUEST) break;
  }
  return past;
}

/**
 * Closes those that conflict with their base or add nothing to it, as after a squash of a corrected copy. Owners cannot push to one,
 * so it would hold up its locale for ever.
 */
export async function* closeOvertaken(
  { api, repo, token }: GitHubClient,
  folder: string,
  locales: string[],
): AsyncIterable<Outcome> {
  for (const pull of await api.paginate(api.pulls.list, { ...repo, state: "open", per_page: PER_REQUEST })) {
    const locale = localeOf(pull);
    if (locale === undefined || !locales.includes(locale) || !isUntouched(pull)) continue;
    try {
      if (!(await isOvertaken(pull, folder, token))) continue;
      // Nobody refused its pages, so those that still need a draft may get one.
      const body = `<p><b>Closed, because these pages have changed since.</b></p>\n\n${pull.body?.replace(KEYS, "")}`;
      await api.pulls.update({ ...repo, pull_number: pull.number, state: "closed", body });
      yield { locale, text: `Closed pull request #${pull.number}, because its pages have changed since.` };
    } catch (error) {
      yield { locale, text: `Pull request #${pull.number} could not be checked: ${messageOf(error)}`, hasFailed: true };
    }
  }
}

async function isOvertaken({ base, head }: Pull, folder: string, token: string): Promise<boolean> {
  // A pull request's `base.sha` does not follow its branch.
  const tip = await fetchCommits(folder, base.repo.clone_url, { commits: [head.sha], branch: base.ref }, token);
  if (tip === undefined) return false;
  const merge = await runGit(folder, ["merge-tree", "--write-tree", tip, head.sha], { allowedCode: 1 });
  const hasConflict = merge.trim().includes("\n");
  return hasConflict || merge === (await runGit(folder, ["rev-parse", `${tip}^{tree}`]));
}

/** Anyone can give a branch of their fork such a name. */
function localeOf({ head, base }: Pull): string | undefined {
  const isOwn = (head.repo as { id: number } | null)?.id === base.repo.id;
  return isOwn ? /^transdrift\/draft-([^/]+)\//.exec(head.ref)?.[1] : undefined;
}
