import { hash } from "node:crypto";
import { posix } from "node:path";
import { UserError } from "../support/errors.js";
import { groupBy } from "../support/group-by.js";
import { planSurveyed, type PlanFilter } from "../project/plan.js";
import type { Project } from "../project/project.js";
import { surveyProject } from "../project/survey.js";
import { readAuthors, type Author, type AuthoredCommit } from "../storage/git/authors.js";

/** The format of docs-sync's attribution.json. */
export type Attribution = Record<string, { top: { name: string; gravatar: string; count: number }[]; total: number }>;

const FOR_STARTING = 5;
const MOST_NAMED = 5;
/** A name that only ends in "bot" may be a person's, such as Talbot. */
const BOT_NAME = /\[bot\]|[-_](?:ro)?bot$|^(?:github[- ]actions?|copilot)$/i;
const BOT_ADDRESS =
  /\[bot\]@|(?:^|[-_+])(?:ro)?bot@|^actions?@github\.com$|^noreply@anthropic\.com$|^cursoragent@cursor\.com$/i;

/** The people who wrote each translation. */
export async function attribute(project: Project, filter: PlanFilter): Promise<Attribution> {
  const { repository } = project.files;
  if (!repository?.head) throw new UserError(`Attribution comes from git, and ${project.root} has no commit.`);
  const survey = await surveyProject(project);
  const { pages, orphans } = await planSurveyed(project, survey, filter);
  const translations = pages.flatMap((page) => page.translations.filter(({ file }) => file));
  const paths = [...translations, ...orphans].map(({ path }) => path).sort();
  if (survey.translation.history?.log.boundary.length)
    project.warnings.push("This clone is shallow, so most contributors are missing. Run `git fetch --unshallow`.");
  const extensions = new Set(["md", "mdx", ...paths.map((path) => posix.extname(path).slice(1))]);
  const { fork } = survey;
  // In a fork, the upstream's authors and whoever ran a sync translated nothing.
  const isWork = ({ id }: AuthoredCommit): boolean => fork?.upstream.indexOf(id) === undefined && !fork?.syncs.has(id);
  const commits = commitsByPath(await readAuthors(repository, [...extensions]), paths);
  return Object.fromEntries(paths.map((path) => [path, creditOf(commits.get(path)?.filter(isWork) ?? [])]));
}

/** Newest first, through renames. */
function commitsByPath(commits: AuthoredCommit[], paths: string[]): Map<string, AuthoredCommit[]> {
  const found = new Map(paths.map((path): [string, AuthoredCommit[]] => [path, []]));
  const listAt = new Map(found);
  for (const commit of commits) {
    const lists = commit.changes.map(({ path }) => listAt.get(path));
    for (const list of lists) list?.push(commit);
    // Pages may trade names in one commit, so all are let go before any is taken.
    for (const { path, renamedFrom } of commit.changes) if (renamedFrom !== undefined) listAt.delete(path);
    commit.changes.forEach(({ renamedFrom }, index) => {
      if (renamedFrom === undefined) return;
      const list = lists[index];
      if (list) listAt.set(renamedFrom, list);
      else listAt.delete(renamedFrom);
    });
  }
  return found;
}

function creditOf(commits: AuthoredCommit[]): Attribution[string] {
  const teams = commits.map(peopleOf).filter((team) => team.length > 0);
  const starters = teams.at(-1) ?? [];
  const people = Array.from(groupBy(teams.flat(), personOf).values(), (own) => ({
    name: own[0]?.name ?? "",
    gravatar: hash("md5", own[0]?.email ?? ""),
    count: own.length + (own.some((each) => starters.includes(each)) ? FOR_STARTING : 0),
  }));
  return { top: people.sort((a, b) => b.count - a.count).slice(0, MOST_NAMED), total: people.length };
}

/** Each once, though a squash often names its author as a co-author too. */
function peopleOf({ authors }: AuthoredCommit): Author[] {
  const isSame = (a: Author, b: Author): boolean =>
    personOf(a) === personOf(b) || a.email.toLowerCase() === b.email.toLowerCase();
  return authors
    .filter(({ name, email }) => !BOT_NAME.test(name) && !BOT_ADDRESS.test(email))
    .filter((author, index, all) => all.findIndex((other) => isSame(author, other)) === index);
}

function personOf({ name }: Author): string {
  return name.replace(/\s/g, "").toLowerCase();
}
