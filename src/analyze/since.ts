import { UserError } from "../support/errors.js";
import { findMergeBase } from "../storage/git/changes.js";
import { projectAt, type Project } from "../project/project.js";
import { surveyProject } from "../project/survey.js";
import { byPosition } from "../rules/findings.js";
import type { Finding } from "../rules/types.js";
import { analyze } from "./analyze.js";
import { allFindings, Conventions } from "./conventions/conventions.js";
import type { PageReport, Report } from "./types.js";

/** The report with only the findings that came in since the merge base with `ref`. */
export async function introducedSince(project: Project, report: Report, ref: string): Promise<Report> {
  const base = await projectAt(project, await findMergeBase(project.root, ref));
  const judged = await byConventionsOf(base, report.pages);
  const faulty = judged.filter(({ findings }) => findings.length > 0);
  const paths = faulty.flatMap(({ path, formerPaths = [] }) => [path, ...formerPaths]);
  const before = await analyzeAt(base, paths, true);
  const pages = judged.map((page) => ({
    ...page,
    followed: undefined,
    findings: diffFindings(earlierSelf(before, page), page).introduced,
  }));
  return { ...report, pages };
}

/** A branch may follow a convention, but not make one: what only its own edits repeat comes back as findings. */
export async function byConventionsOf(base: Project, pages: PageReport[]): Promise<PageReport[]> {
  if (!pages.some(({ followed }) => followed)) return pages;
  const survey = await surveyProject(base).catch(unlessEmpty);
  const conventions = survey && new Conventions(base, survey);
  const judge = async (page: PageReport): Promise<PageReport> => {
    const { followed = [] } = (await conventions?.setAside(page)) ?? {};
    const old = new Set(followed.map(({ finding }) => finding));
    const made = page.followed?.flatMap(({ finding }) => (old.has(finding) ? [] : finding)) ?? [];
    const findings = [...page.findings, ...made].sort(byPosition);
    return { ...page, findings, followed: page.followed?.filter(({ finding }) => old.has(finding)) };
  };
  return Promise.all(pages.map(async (page) => (page.followed ? judge(page) : page)));
}

/** Some pages of a commit, by path. A commit from before the docs existed has none. */
export async function analyzeAt(
  commit: Project,
  paths: string[],
  listsNavigation = false,
): Promise<Map<string, PageReport>> {
  if (paths.length === 0) return new Map();
  const { pages = [] } = (await analyze(commit, { paths, lenient: true, listsNavigation }).catch(unlessEmpty)) ?? {};
  // Where a missing page shares its path with a translation that stayed behind, the file is the one meant.
  return new Map([...pages, ...pages.filter(({ state }) => state !== "missing")].map((page) => [page.path, page]));
}

function unlessEmpty(error: unknown): undefined {
  if (error instanceof UserError && /^No \S+ page was found/.test(error.message)) return undefined;
  throw error;
}

export function earlierSelf(
  before: Map<string, PageReport>,
  { path, formerPaths = [] }: PageReport,
): PageReport | undefined {
  const selves = [path, ...formerPaths.toReversed()].flatMap((candidate) => before.get(candidate) ?? []);
  return selves.find(({ state }) => state !== "missing") ?? selves[0];
}

/** Findings are the same when they say the same, wherever edits have moved them. */
export function diffFindings(
  before: PageReport | undefined,
  after: PageReport,
): { introduced: Finding[]; mended: Finding[] } {
  const titleAt = ({ line }: Finding, page: PageReport | undefined): string | undefined =>
    page?.sections.find(({ translation: at }) => at && at.line <= line && line <= at.endLine)?.title;
  const identities: ((finding: Finding, page: PageReport | undefined) => string)[] = [
    ({ rule, message, lineText }) => `${rule} ${message} ${lineText}`,
    ({ rule, message }) => `${rule} ${message}`,
    // These say more or less as the page around them changes.
    (finding, page) =>
      /^(?:untranslated|orphan)$/.test(finding.rule) ? `${finding.rule} ${titleAt(finding, page)}` : "",
  ];
  const [mended, introduced] = [new Set(allFindings(before)), new Set(allFindings(after))];
  for (const identify of identities) {
    const old = new Map<string, Finding[]>();
    for (const finding of mended)
      old.set(identify(finding, before), [...(old.get(identify(finding, before)) ?? []), finding]);
    old.delete("");
    for (const finding of introduced) {
      const twin = old.get(identify(finding, after))?.shift();
      if (twin && mended.delete(twin)) introduced.delete(finding);
    }
  }
  // A warning that is set aside on one side only has neither come nor gone.
  return {
    introduced: after.findings.filter((finding) => introduced.has(finding)),
    mended: before?.findings.filter((finding) => mended.has(finding)) ?? [],
  };
}
