import { posix } from "node:path";
import { patternsOf, withoutJobs, type Pattern } from "../analyze/conventions/patterns.js";
import type { PageReport, Report } from "../analyze/types.js";
import { groupBy } from "../support/group-by.js";
import { countDrafts } from "./drafts.js";
import { paragraphs, wrap } from "./layout.js";
import { describeConventions, describeJob } from "./patterns.js";
import { summaryTable, unverifiedNotes } from "./pretty-summary.js";
import { taskKey, taskRows } from "./pretty-tasks.js";
import { tasksOf } from "./tasks.js";
import { count, visible } from "./text.js";
import { location, nextStep, type View } from "./view.js";
import { progressByLocale, type Progress } from "./progress.js";
import { sourceName } from "../text/source-name.js";

/** The status for a terminal. The summary and the next step come last, where the eye lands. */
export function formatPretty(report: Report, view: View, { detailed }: { detailed: boolean }): string {
  if (report.pages.length === 0) return "No pages to report on.\n";
  const progress = progressByLocale(report);
  const patterns = patternsOf(report.pages);
  return paragraphs([
    ...(detailed ? details(report.pages, patterns, view) : []),
    ...describeConventions(patterns, view),
    summaryTable(progress, view),
    ...unverifiedNotes(report.pages, view),
    advice(report.pages, progress, view, detailed),
  ]);
}

function details(pages: PageReport[], patterns: Pattern[], view: View): string[][] {
  const jobs = patterns.filter(({ kind }) => kind === "job");
  const work = withoutJobs(pages, jobs)
    .map((page) => ({ page, tasks: tasksOf(page) }))
    .filter(({ tasks }) => tasks.length > 0);
  return [
    missingPages(pages, view),
    ...work.map(({ page, tasks }) => [
      view.colors.bold(location(view.file(page.path))),
      ...taskRows(page, tasks, view),
    ]),
    ...jobs.map((job) => [
      ...wrap(visible(`${job.places[0].finding.message} (${job.name})`), view.width).map(view.colors.bold),
      ...describeJob(job, view),
    ]),
    taskKey(
      work.flatMap(({ tasks }) => tasks),
      view,
    ),
  ];
}

/** A young locale lacks hundreds of pages, so each folder is named once. */
function missingPages(pages: PageReport[], view: View): string[] {
  const missing = pages.filter(({ state }) => state === "missing");
  if (missing.length === 0) return [];
  const folders = groupBy(
    missing.map(({ path }) => path),
    (path) => posix.dirname(path),
  );
  const lines = Array.from(folders, ([folder, paths]) =>
    paths.length === 1
      ? paths.map((path) => `  ${location(view.file(path))}`)
      : [
          `  ${location(view.file(folder))}/`,
          ...wrap(paths.map((path) => visible(posix.basename(path))).join(", "), view.width, "    "),
        ],
  );
  return [view.colors.bold(`${count(missing.length, "page")} with no translation yet`), ...lines.flat()];
}

function needsWork(page: PageReport): boolean {
  return page.state === "missing" || tasksOf(page).length > 0;
}

/** The reader's own, or else the one with most to mend, or else the one that is furthest along. */
function usefulLocale(pages: PageReport[], progress: Progress[], { ownLocale }: View): string | undefined {
  const unfinished = new Set<string>();
  for (const page of pages) if (!unfinished.has(page.locale) && needsWork(page)) unfinished.add(page.locale);
  const open = progress.filter(({ locale }) => unfinished.has(locale));
  const toMend = ({ sections, errors }: Progress): number => sections.stale + sections.draft + errors;
  const done = ({ words }: Progress): number => words.total - words.missing - words.untranslated;
  open.sort((a, b) => toMend(b) - toMend(a) || done(b) - done(a));
  return (open.find(({ locale }) => locale === ownLocale) ?? open[0])?.locale;
}

function advice(pages: PageReport[], progress: Progress[], view: View, detailed: boolean): string[] {
  const unfinished = pages.find(needsWork);
  if (!unfinished) {
    return unverifiedNotes(pages, view).length > 0 ? [] : [view.colors.green("Everything is up to date.")];
  }
  if (!detailed) {
    return nextStep(
      "See what a locale needs",
      view.command("status", { locale: usefulLocale(pages, progress, view) ?? unfinished.locale }),
      view,
    );
  }
  const stale = pages.find((page) => page.sections.some(({ state }) => state === "stale"));
  if (stale)
    return nextStep(
      `See what changed in the ${sourceName(stale.sourceLocale)}`,
      view.command("diff", { path: stale.path }),
      view,
    );
  const drafted = pages.find((page) => countDrafts([page]) > 0);
  if (drafted) return nextStep("Read a draft beside its source", view.command("diff", { path: drafted.path }), view);
  return nextStep("After editing, check again", view.command("status", { locale: unfinished.locale }), view);
}
