import { traceForked, withSyncStates } from "./fork/versions.js";
import { forkPathOf } from "../layout/patterns.js";
import type { PageRecord } from "../compare/record.js";
import { rulesFor } from "../config/config.js";
import type { CollectionFiles, LocaleFiles } from "../layout/types.js";
import type { RuleSettings } from "../rules/types.js";
import type { FileEntry } from "../storage/files/snapshot.js";
import { lessonsOf } from "./lessons.js";
import { projectAt, type Project } from "./project.js";
import { pageOfRecord, readRecord, recordPath } from "./records.js";
import { PathSelection, selectLocales } from "./selection.js";
import { lenientRules, placeStrays, slotName, type Strays } from "./strays.js";
import { surveyProject, type Survey } from "./survey.js";
import type { OrphanPlan, PagePlan, TranslationPlan } from "./types.js";
import { traceSource, traceTranslation } from "./versions.js";
import { attachWaivers } from "./waivers.js";

export interface PlanFilter {
  locales?: string[];
  /** Files or folders, absolute or from the root. A source path selects all locales, a translation's only its own. */
  paths?: string[];
  /** A path that names no page is no error. */
  lenient?: boolean;
}

export interface Plan {
  locales: string[];
  pages: PagePlan[];
  orphans: OrphanPlan[];
}

/** Pairs each selected source page with its translations, and gives every file its versions. */
export async function planPages(project: Project, filter: PlanFilter = {}): Promise<Plan> {
  return planSurveyed(project, await surveyProject(project), filter);
}

export async function planSurveyed(project: Project, survey: Survey, filter: PlanFilter): Promise<Plan> {
  const locales = selectLocales(project, filter.locales);
  const selection = new PathSelection(project, filter.paths);
  const strays = placeStrays(project, survey, locales);
  const pages = survey.layout.flatMap((files) => {
    const rules = new Map(locales.map((locale) => [locale, rulesFor(project.config, files.collection, locale)]));
    const wanted = files.locales.filter(({ locale }) => locales.includes(locale));
    return [...files.sources].flatMap(([key, entry]) => {
      const slots = wanted.map((each) => findSlot(each, key, entry.path, strays));
      const selected = slots.filter(({ path, moveTo }) => selection.has(entry.path, moveTo ? [path, moveTo] : [path]));
      return selected.length > 0 ? planPage(project, survey, { files, rules }, key, entry, selected) : [];
    });
  });
  const orphans = strays.orphans.filter(({ path, sourcePath }) => selection.has(sourcePath, [path]));
  if (!filter.lenient) selection.assertAllUsed();
  await attachRecords(project, survey, pages);
  await attachWaivers(project, survey.translation.scan, pages);

  const present = new Set([...pages.flatMap((page) => page.translations), ...orphans].map(({ locale }) => locale));
  return { locales: locales.filter((locale) => present.has(locale)), pages, orphans };
}

/** The place of one locale's translation of a page, and the file that fills it. */
interface Slot {
  locale: string;
  path: string;
  entry?: FileEntry;
  moveTo?: string;
  isDisplaced?: boolean;
}

function findSlot(files: LocaleFiles, key: string, sourcePath: string, { leftBehind, displaced }: Strays): Slot {
  const { locale } = files;
  const stray = leftBehind.get(slotName(locale, sourcePath));
  if (stray)
    return { locale, path: stray.path, entry: stray, moveTo: files.pathOf(key), isDisplaced: displaced.has(stray) };
  const entry = files.translations.get(key);
  return { locale, path: entry?.path ?? files.pathOf(key), entry: entry && displaced.has(entry) ? undefined : entry };
}

function planPage(
  project: Project,
  survey: Survey,
  { files, rules: rulesByLocale }: { files: CollectionFiles; rules: Map<string, RuleSettings> },
  key: string,
  sourceEntry: FileEntry,
  slots: Slot[],
): PagePlan {
  const source = traceSource(survey.source, sourceEntry);
  const { fork } = survey;
  const { site, sourceLocale = project.config.sourceLocale } = files.collection;
  const translations = slots.map(({ locale, path, entry, moveTo, isDisplaced }): TranslationPlan => {
    const rules = rulesByLocale.get(locale) ?? {};
    const plan = { locale, path, moveTo, rules: isDisplaced || fork ? lenientRules(rules) : rules };
    if (!fork || !entry) return traceTranslation(survey, source, entry, plan);
    const ownPathOf = (sourcePath: string): string | undefined => forkPathOf(files.collection, sourcePath);
    return traceForked(fork, survey.translation, { source, entry, ownPathOf }, plan);
  });
  for (const plan of translations) if (plan.file) plan.lessons = lessonsOf(project, survey, plan.locale, sourceLocale);
  return {
    collection: files.name,
    site,
    sourceLocale,
    key,
    source: fork ? withSyncStates(fork, source, translations[0]?.file) : source.file,
    translations,
  };
}

async function attachRecords(project: Project, { translation, copies }: Survey, pages: PagePlan[]): Promise<void> {
  const paths = translation.scan.files.map(({ path }) => path);
  const recorded = new Set(paths.filter(pageOfRecord));
  if (recorded.size === 0) return;
  const present = new Set(paths);
  // A record still counts when its translation was moved without it.
  const hasStrays = [...recorded].some((path) => !present.has(pageOfRecord(path) ?? path));
  const commits = new Map<string, Promise<Project>>();
  // A copy has what was vouched for when it was made. Its original's record has moved on with the original.
  const readInherited = async (path: string): Promise<PageRecord | undefined> => {
    const original = copies.get(path);
    if (!original || !recorded.has(recordPath(original.path))) return undefined;
    const then = commits.get(original.commit) ?? projectAt(project, original.commit);
    commits.set(original.commit, then);
    return readRecord(await then, original.path);
  };
  const plans = pages.flatMap((page) => page.translations);
  await Promise.all(
    plans.map(async (plan) => {
      if (!plan.file) return;
      const formerPaths = hasStrays
        ? plan.file.versions.map(({ path }) => path).filter((path) => !present.has(path))
        : [];
      const path = [...formerPaths, plan.path].findLast((candidate) => recorded.has(recordPath(candidate)));
      const record = await (path === undefined ? readInherited(plan.path) : readRecord(project, path));
      if (record) plan.record = record;
    }),
  );
}
