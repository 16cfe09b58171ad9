import { UserError } from "../support/errors.js";
import { findMergeBase } from "../storage/git/changes.js";
import { projectAt, type Project } from "../project/project.js";
import type { Finding } from "../rules/types.js";
import { analyze } from "./analyze.js";
import type { PageReport, Report } from "./types.js";

/** The report with only the findings that came in since the merge base with `ref`. */
export async function introducedSince(project: Project, report: Report, ref: string): Promise<Report> {
  const base = await projectAt(project, await findMergeBase(project.root, ref));
  const faulty = report.pages.filter(({ findings }) => findings.length > 0);
  const paths = faulty.flatMap(({ path, formerPaths = [] }) => [path, ...formerPaths]);
  const before = await analyzeAt(base, paths, true);
  const pages = report.pages.map((page) => ({
    ...page,
    findings: diffFindings(earlierSelf(before, page), page).introduced,
  }));
  return { ...report, pages };
}

/** Some pages of a commit, by path. A commit from before the docs existed has none. */
export async function analyzeAt(
  commit: Project,
  paths: string[],
  listsNavigation = false,
): Promise<Map<string, PageReport>> {
  if (paths.length === 0) return new Map();
  try {
    const { pages } = await analyze(commit, { paths, lenient: true, listsNavigation });
    // Where a missing page shares its path with a translation that stayed behind, the file is the one meant.
    return new Map([...pages, ...pages.filter(({ state }) => state !== "missing")].map((page) => [page.path, page]));
  } catch (error) {
    if (error instanceof UserError && /^No \S+ page was found/.test(error.message)) return new Map();
    throw error;
  }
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
  const [mended, introduced] = [new Set(before?.findings), new Set(after.findings)];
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
  return { introduced: [...introduced], mended: [...mended] };
}
