import { rulesFor } from "../config/config.js";
import type { CollectionFiles, LocaleFiles } from "../layout/layout.js";
import type { Project } from "./project.js";
import { pageOfRecord, readRecord, recordPath, RECORDS_FOLDER } from "./records.js";
import { PathSelection, selectLocales } from "./selection.js";
import type { FileEntry } from "../storage/files/snapshot.js";
import { surveyProject, type Survey } from "./survey.js";
import type { OrphanPlan, PagePlan } from "./types.js";
import { traceSource, traceTranslation } from "./versions.js";

export interface PlanFilter {
  locales?: string[];
  /** Files or folders, absolute or from the root. An English path selects all locales, a translation's only its own. */
  paths?: string[];
  /** A path that names no page is no error. */
  lenient?: boolean;
}

export interface Plan {
  locales: string[];
  pages: PagePlan[];
  orphans: OrphanPlan[];
}

/** Pairs each selected English page with its translations, and gives every file its versions. */
export async function planPages(project: Project, filter: PlanFilter = {}): Promise<Plan> {
  return planSurveyed(project, await surveyProject(project), filter);
}

export async function planSurveyed(project: Project, survey: Survey, filter: PlanFilter): Promise<Plan> {
  const locales = selectLocales(project.config.locales, filter.locales);
  const selection = new PathSelection(project, filter.paths);
  const strays = placeStrays(project, survey, locales);
  const pages = survey.layout.flatMap((files) => {
    const wanted = files.locales.filter(({ locale }) => locales.includes(locale));
    return [...files.sources].flatMap(([key, entry]) => {
      const slots = wanted.map((each) => findSlot(each, key, strays.leftBehind.get(slotName(each.locale, entry.path))));
      const selected = slots.filter(({ path, moveTo }) => selection.has(entry.path, moveTo ? [path, moveTo] : [path]));
      return selected.length > 0 ? planPage(project, survey, files, key, entry, selected) : [];
    });
  });
  const orphans = strays.orphans.filter(({ path, sourcePath }) => selection.has(sourcePath, [path]));
  if (!filter.lenient) selection.assertAllUsed();
  await attachRecords(project, survey, pages);

  const present = new Set([...pages.flatMap((page) => page.translations), ...orphans].map(({ locale }) => locale));
  return { locales: locales.filter((locale) => present.has(locale)), pages, orphans };
}

/** The place of one locale's translation of a page, and the file that fills it. */
interface Slot {
  locale: string;
  path: string;
  entry?: FileEntry;
  moveTo?: string;
}

function slotName(locale: string, sourcePath: string): string {
  return `${locale} ${sourcePath}`;
}

function findSlot(files: LocaleFiles, key: string, leftBehind: FileEntry | undefined): Slot {
  const { locale } = files;
  if (leftBehind) return { locale, path: leftBehind.path, entry: leftBehind, moveTo: files.pathOf(key) };
  const entry = files.translations.get(key);
  return { locale, path: entry?.path ?? files.pathOf(key), entry };
}

function planPage(
  { config }: Project,
  survey: Survey,
  files: CollectionFiles,
  key: string,
  sourceEntry: FileEntry,
  slots: Slot[],
): PagePlan {
  const source = traceSource(survey.source, sourceEntry);
  const translations = slots.map(({ locale, path, entry, moveTo }) =>
    traceTranslation(survey, source, entry, {
      locale,
      path,
      ...(moveTo && { moveTo }),
      rules: rulesFor(config, files.collection, locale),
    }),
  );
  return { collection: files.name, site: files.collection.site, key, source: source.file, translations };
}

/** A translation with no English at its own path was left behind by a move, or is an orphan. */
function placeStrays(
  { config }: Project,
  { layout, source }: Survey,
  locales: string[],
): { leftBehind: Map<string, FileEntry>; orphans: OrphanPlan[] } {
  const leftBehind = new Map<string, FileEntry>();
  const orphans: OrphanPlan[] = [];
  const movedTo = new Map([...source.movedFrom].map(([path, oldPath]) => [oldPath, path]));
  const homes = new Map(layout.flatMap((files) => [...files.sources].map(([key, { path }]) => [path, { files, key }])));
  for (const files of layout) {
    for (const { locale, translations } of files.locales.filter((each) => locales.includes(each.locale))) {
      for (const [key, entry] of translations) {
        if (files.sources.has(key)) continue;
        const sourcePath = files.sourcePathOf(key);
        const fate = source.history?.fateOf(sourcePath) ?? { path: sourcePath };
        const newPath = movedTo.get(fate.path) ?? fate.path;
        const home = homes.get(newPath);
        const isVacant = home?.files.locales.some((each) => each.locale === locale && !each.translations.has(home.key));
        if (isVacant && !leftBehind.has(slotName(locale, newPath))) {
          leftBehind.set(slotName(locale, newPath), entry);
          continue;
        }
        const hasMoved = newPath !== sourcePath && (home !== undefined || source.scan.committedBlob(newPath));
        orphans.push({
          collection: files.name,
          locale,
          path: entry.path,
          sourcePath,
          ...(hasMoved ? { sourceMovedTo: newPath } : fate.deletedBy && { sourceDeletedBy: fate.deletedBy }),
          rules: rulesFor(config, files.collection, locale),
        });
      }
    }
  }
  return { leftBehind, orphans };
}

async function attachRecords(project: Project, { translation }: Survey, pages: PagePlan[]): Promise<void> {
  const paths = translation.scan.files.map(({ path }) => path);
  const recorded = new Set(paths.filter((path) => path.startsWith(RECORDS_FOLDER)));
  if (recorded.size === 0) return;
  const present = new Set(paths);
  // A record still counts when its translation was moved without it.
  const hasStrays = [...recorded].some((path) => !present.has(pageOfRecord(path) ?? path));
  const plans = pages.flatMap((page) => page.translations);
  await Promise.all(
    plans.map(async (plan) => {
      if (!plan.file) return;
      const formerPaths = hasStrays
        ? plan.file.versions.map(({ path }) => path).filter((path) => !present.has(path))
        : [];
      const path = [...formerPaths, plan.path].findLast((candidate) => recorded.has(recordPath(candidate)));
      const record = path === undefined ? undefined : await readRecord(project, path);
      if (record) plan.record = record;
    }),
  );
}
