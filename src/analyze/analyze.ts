import { groupBy } from "../support/group-by.js";
import { Whereabouts } from "../project/lineage/whereabouts.js";
import { planSurveyed, type PlanFilter } from "../project/plan.js";
import type { Project } from "../project/project.js";
import { byPath } from "../storage/files/snapshot.js";
import { surveyProject } from "../project/survey.js";
import type { OrphanPlan } from "../project/types.js";
import { Routes } from "../rules/anchors/routes.js";
import { fileFinding } from "../rules/findings.js";
import { describeOrphan } from "../rules/orphan.js";
import { isEnglishSource } from "../text/source-name.js";
import { Conventions } from "./conventions/conventions.js";
import { withCrossLinks } from "./cross-links.js";
import { withAbsentFiles } from "./files/with-absent-files.js";
import { readLinkTargets } from "./link-targets.js";
import { withMovedText } from "./moved-text.js";
import { Results } from "./jobs/results.js";
import type { LocaleReport, PageReport, Report } from "./types.js";
import { withGitFault } from "./git-fault.js";

export interface AnalyzeOptions extends PlanFilter {
  /** A navigation file that no collection holds is listed too, if it has findings. */
  listsNavigation?: boolean;
  /** Gives pages their `notices`, which reads more history than a state needs. */
  forNotices?: true;
  onProgress?: (done: number, total: number) => void;
}

const SLOW_HISTORY_MS = 120;

/** Compares the selected pages with their sources. */
export async function analyze(project: Project, options: AnalyzeOptions = {}): Promise<Report> {
  const store = await Results.open(project, options.forNotices);
  try {
    return await analyzeWith(store, project, options);
  } finally {
    await store.close();
  }
}

async function analyzeWith(store: Results, project: Project, options: AnalyzeOptions): Promise<Report> {
  // A first run whose history takes a while to read has work for the threads.
  const timer =
    options.paths || store.hasRunBefore ? undefined : setTimeout(() => store.pool.warmUp(), SLOW_HISTORY_MS);
  const survey = await surveyProject(project).finally(() => clearTimeout(timer));
  const { locales, pages, orphans } = await planSurveyed(project, survey, options);
  const results = await store.of(pages, options.onProgress);

  const routes = new Routes(survey.layout.flatMap(({ sources }) => Array.from(sources.values(), ({ path }) => path)));
  const targets = options.paths
    ? [...results, ...(await readLinkTargets({ project, survey, store, routes }, results))]
    : results;
  const reports: PageReport[] = [];
  const conventions = new Conventions(project, survey);
  const whereabouts = new Whereabouts(project, survey);
  try {
    const linked = await withCrossLinks(project, results, targets, routes);
    for (const report of await withAbsentFiles(project, survey, { results, reports: linked }, options))
      reports.push(await withMovedText(await conventions.setAside(report), whereabouts));
    for (const orphan of orphans) reports.push(await reportOrphan(orphan, whereabouts));
  } finally {
    await whereabouts.close();
  }
  // A file that stayed behind comes before the missing translation of the page that took its place.
  const lacksFile = ({ state, moveTo }: PageReport): number => Number(state === "missing" && !moveTo);
  const byLocale = groupBy(reports, ({ locale }) => locale);
  // A locale may have only its navigation file selected, which is no page.
  const sorted = [...new Set([...locales, ...byLocale.keys()])].flatMap(
    (locale) => byLocale.get(locale)?.sort((a, b) => byPath(a, b) || lacksFile(a) - lacksFile(b)) ?? [],
  );
  return {
    locales: locales.map((locale) => countWords(locale, byLocale.get(locale) ?? [])),
    pages: await withGitFault(sorted, project),
    warnings: [...new Set(project.warnings)],
  };
}

export async function reportOrphan(orphan: OrphanPlan, whereabouts: Whereabouts): Promise<PageReport> {
  const { locale, collection, path, lastSource, rules, sourceLocale } = orphan;
  const textMovedTo = lastSource && (await whereabouts.ofPage(lastSource.path, lastSource.blob));
  const findings = fileFinding("orphan", describeOrphan({ ...orphan, textMovedTo }), rules);
  return {
    locale,
    collection,
    path,
    sourcePath: null,
    state: "orphaned",
    sections: [],
    findings,
    ...(!isEnglishSource(sourceLocale) && { sourceLocale }),
  };
}

export function countWords(locale: string, pages: PageReport[]): LocaleReport {
  const words: LocaleReport["words"] = {
    total: 0,
    current: 0,
    stale: 0,
    minor: 0,
    untranslated: 0,
    missing: 0,
    unverified: 0,
  };
  for (const page of pages.filter((each) => each.locale === locale)) {
    for (const { state, minor, draft, words: count } of page.sections) {
      if (state === "extra") continue;
      words.total += count;
      words[state] += count;
      if (minor) words.minor += count;
      if (draft) words.draft = (words.draft ?? 0) + count;
    }
  }
  return { locale, words };
}
