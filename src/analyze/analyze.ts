import { shortHash } from "../project/cache.js";
import { planPages, type PlanFilter } from "../project/plan.js";
import type { Project } from "../project/project.js";
import { byPath } from "../project/snapshot.js";
import type { PagePlan, TranslationPlan } from "../project/types.js";
import { reportOrphan, reportPage } from "./page-report.js";
import { settingsOf } from "./settings.js";
import type { LocaleReport, PageReport, Report } from "./types.js";

export interface AnalyzeOptions extends PlanFilter {
  onProgress?: (done: number, total: number) => void;
}

/** Each translation's last report, by its path, with a hash of all that went into it. */
type Results = Record<string, { key: string; report: PageReport } | undefined>;

/** Compares the selected pages with their English. */
export async function analyze(project: Project, options: AnalyzeOptions = {}): Promise<Report> {
  const [{ locales, pages, orphans }, stored] = await Promise.all([
    planPages(project, options),
    project.cache.read("results"),
  ]);
  // The cache's checksum shows that this build wrote the value.
  const results = (stored ?? {}) as Results;
  const settings = settingsOf(project);
  const reports = orphans.map(reportOrphan);
  const keys = new Map<string, string>();
  const jobs = pages.flatMap((page): PagePlan[] => {
    const pageKey = shortHash(JSON.stringify([settings, page.collection, page.source]));
    const isNew = (translation: TranslationPlan): boolean => {
      const key = shortHash(pageKey + JSON.stringify(translation));
      const known = results[translation.path];
      if (known?.key === key) reports.push(known.report);
      else keys.set(translation.path, key);
      return known?.key !== key;
    };
    const translations = page.translations.filter(isNew);
    return translations.length > 0 ? [{ ...page, translations }] : [];
  });

  if (jobs.length > 0) {
    const { comparePages } = await import("./jobs.js");
    const queue = jobs.toReversed();
    let done = 0;
    await comparePages(
      settings,
      () => queue.pop(),
      (page) => {
        for (const report of reportPage(page)) {
          reports.push(report);
          if (isSettled(report)) results[report.path] = { key: keys.get(report.path) ?? "", report };
        }
        options.onProgress?.(++done, jobs.length);
      },
    );
    await project.cache.write("results", results);
  }
  reports.sort((a, b) => locales.indexOf(a.locale) - locales.indexOf(b.locale) || byPath(a, b));
  return {
    locales: locales.map((locale) => countWords(locale, reports)),
    pages: reports,
    warnings: [...new Set(project.warnings)],
  };
}

/** A fetch or a change of permissions can mend these without changing anything in the key. */
function isSettled({ gap, findings }: PageReport): boolean {
  return gap !== "unknown-pin" && gap !== "shallow" && !findings.some(({ rule }) => rule === "unreadable");
}

function countWords(locale: string, pages: PageReport[]): LocaleReport {
  const words = { total: 0, current: 0, stale: 0, untranslated: 0, missing: 0, unverified: 0 };
  for (const page of pages.filter((each) => each.locale === locale)) {
    for (const { state, words: count } of page.sections) {
      if (state === "extra") continue;
      words.total += count;
      words[state] += count;
    }
  }
  return { locale, words };
}
