import { analyze, countWords } from "../../analyze/analyze.js";
import type { PageReport, SectionReport, LocaleReport } from "../../analyze/types.js";
import type { Project } from "../../project/project.js";
import { surveyProject } from "../../project/survey.js";
import type { LocaleProgress, StaledSection } from "./types.js";

/** A review costs what the branch touches. So a whole locale is counted only where that is about a second's work. */
const MOST_PAGES_COUNTED = { source: 1000, translated: 200 };

type Words = LocaleProgress["after"];

/** A page at the merge base and at the head. */
export interface PagePair {
  before?: PageReport;
  after?: PageReport;
}

export async function measureProgress(
  head: Project,
  pairs: PagePair[],
  editedLocales: string[],
): Promise<LocaleProgress[]> {
  const { layout } = await surveyProject(head);
  const isSmall = (locale: string): boolean =>
    sum(layout, ({ sources }) => sources.size) <= MOST_PAGES_COUNTED.source &&
    sum(
      layout.flatMap(({ locales }) => locales),
      (each) => (each.locale === locale ? each.translations.size : 0),
    ) <= MOST_PAGES_COUNTED.translated;
  const counted = editedLocales.filter(isSmall);
  const whole = counted.length > 0 ? (await analyze(head, { locales: counted })).locales : [];
  return editedLocales.map((locale) => {
    const own = pairs.filter(({ before, after }) => (after ?? before)?.locale === locale);
    const wordsOn = (side: keyof PagePair): Words =>
      reliableWords(
        countWords(
          locale,
          own.flatMap((pair) => pair[side] ?? []),
        ),
      );
    const [before, after] = [wordsOn("before"), wordsOn("after")];
    const [all] = whole.filter((each) => each.locale === locale).map(reliableWords);
    const withRest = ({ current, total }: Words): Words => ({
      current: current + (all ?? after).current - after.current,
      total: total + (all ?? after).total - after.total,
    });
    const sectionsUpdated = sum(
      own,
      (pair) =>
        changedSections(pair, (old, now) => now.state === "current" && old !== undefined && old.state !== "current")
          .length,
    );
    return { locale, sectionsUpdated, isWhole: all !== undefined, before: withRest(before), after: withRest(after) };
  });
}

/** Counted as the summary counts them. */
function reliableWords({ words }: LocaleReport): Words {
  return { current: words.current + words.minor, total: words.total };
}

/** The sections that a change to the source leaves behind. */
export function findStaled(pairs: PagePair[]): StaledSection[] {
  const staled = new Map<string, StaledSection>();
  for (const pair of pairs) {
    const { locale = "", sourcePath, state } = pair.after ?? {};
    if (!sourcePath || state === "missing") continue;
    const isBehind = ({ state: now, removed }: SectionReport): boolean =>
      now === "stale" || now === "missing" || removed === true;
    for (const { title, source } of changedSections(pair, (old, now) => isBehind(now) && !(old && isBehind(old)))) {
      const key = `${sourcePath} ${source?.line ?? title}`;
      const entry = staled.get(key) ?? { sourcePath, title, line: source?.line ?? 1, locales: [] };
      staled.set(key, entry);
      entry.locales.push(locale);
    }
  }
  return [...staled.values()].sort((a, b) => a.sourcePath.localeCompare(b.sourcePath) || a.line - b.line);
}

/** Sections with one title are told apart by their order. */
function changedSections(
  { before, after }: PagePair,
  test: (old: SectionReport | undefined, now: SectionReport) => boolean,
): SectionReport[] {
  const older = new Map<string, SectionReport[]>();
  for (const section of before?.sections ?? [])
    older.set(section.title, [...(older.get(section.title) ?? []), section]);
  return after?.sections.filter((section) => test(older.get(section.title)?.shift(), section)) ?? [];
}

function sum<Item>(items: Item[], amount: (item: Item) => number): number {
  return items.reduce((total, item) => total + amount(item), 0);
}
