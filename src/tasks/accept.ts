import { isDeepStrictEqual } from "node:util";
import { comparePages } from "../analyze/jobs/jobs.js";
import { settingsOf } from "../analyze/jobs/settings.js";
import {
  findDrafts,
  findRecorded,
  fingerprintsOfSection,
  type PageRecord,
  type RecordedSection,
  type Placed,
} from "../compare/record.js";
import type { Change, ComparedSection, SectionState, Comparison } from "../compare/types.js";
import { UserError } from "../support/errors.js";
import { suggest } from "../support/nearest.js";
import { planPages, type PlanFilter } from "../project/plan.js";
import type { Project } from "../project/project.js";
import type { RecordChange } from "../project/save.js";
import { byPath } from "../storage/files/snapshot.js";

export interface AcceptOptions extends PlanFilter {
  /** Headings, the source's or translated. Without any, whole pages are accepted. */
  sections?: string[];
  /** Only the sections whose changes are all minor. */
  minor?: boolean;
}

export interface AcceptedPage {
  path: string;
  /** The sections whose state the record changes. */
  cleared: ClearedSection[];
  /** Sections that have no translation to vouch for. */
  skipped: { title: string; state: SectionState }[];
  /** What to write, where that differs from what is recorded. */
  record?: RecordChange;
  hadRecord: boolean;
}

export interface ClearedSection {
  title: string;
  /** An `extra` one is a section that the source dropped. */
  state: SectionState;
  minor: boolean;
  changes: Change[];
  /** Blocks of the source that the translation does not have at all. */
  lacks: { code: number; other: number };
}

/** Works out what accepting would clear, and writes nothing. */
export async function planAcceptance(project: Project, options: AcceptOptions): Promise<AcceptedPage[]> {
  const { pages } = await planPages(project, options);
  const found: { path: string; comparison: Comparison; record?: PageRecord }[] = [];
  await comparePages(
    settingsOf(project),
    () => pages.pop(),
    ({ translations }) => {
      for (const { plan, comparison, problem } of translations) {
        if (problem) project.warnings.push(`${plan.path} was not accepted. ${problem}`);
        if (comparison) found.push({ path: plan.path, comparison, record: plan.record });
      }
    },
  );
  if (found.length === 0) {
    throw new UserError(
      project.warnings.at(-1) ??
        "There is no translation there to accept. Name a translated page that has a source page.",
    );
  }
  const titles = found.flatMap(({ comparison }) => comparison.sections.flatMap(titlesOf));
  const unknown = options.sections?.find((wanted) => !titles.some((title) => isSameTitle(title, wanted)));
  if (unknown !== undefined) {
    throw new UserError(
      `No section has the heading "${unknown}". ${suggest(unknown, [...new Set(titles)].slice(0, 50))}`,
    );
  }

  const results: AcceptedPage[] = [];
  for (const { path, comparison, record } of found.sort(byPath)) {
    const chosen = comparison.sections
      .filter((section) => !options.minor || isMinor(section))
      .filter(
        (section) =>
          options.sections?.some((title) => titlesOf(section).some((own) => isSameTitle(title, own))) ?? true,
      );
    const skipped = chosen.filter(({ state }) => state === "missing" || state === "untranslated");
    const accepted = new Set(chosen.filter((section) => section.translation && !skipped.includes(section)));
    if (chosen.length === 0) continue;
    const updated = accepted.size > 0 ? updateRecord(record, comparison, accepted) : record;
    results.push({
      path,
      cleared: [...accepted].filter(isBehind).map(describeCleared),
      record: updated && !isDeepStrictEqual(updated, record) ? { before: record, after: updated } : undefined,
      hadRecord: record !== undefined,
      skipped: skipped.map((section) => ({ title: titleOf(section), state: section.state })),
    });
  }
  return results;
}

/** Sections that were not accepted now keep their entries. */
export function updateRecord(
  old: PageRecord | undefined,
  comparison: Comparison,
  accepted: Set<ComparedSection>,
): PageRecord {
  const entryOf = (section: ComparedSection): RecordedSection | [] => {
    const source: Placed = [comparison.source, section.source];
    const translation: Placed = [comparison.translation, section.translation];
    if (!accepted.has(section)) return (old && findRecorded(old, source, translation)) ?? [];
    return {
      title: titleOf(section),
      source: fingerprintsOfSection(source),
      translation: fingerprintsOfSection(translation),
    };
  };
  const { drafts: marks, accepted: singles = [], ...rest } = old ?? {};
  const waiting = comparison.sections.flatMap((section) =>
    accepted.has(section) ? [] : (section.translation?.blocks ?? []),
  );
  const drafted = findDrafts(comparison.translation, marks);
  const drafts = [...new Set(waiting.flatMap((block) => drafted.get(block) ?? []))];
  const sections = [...new Set(comparison.sections.flatMap(entryOf))];
  const otherTitles = new Set(comparison.sections.filter((section) => !accepted.has(section)).map(titleOf));
  const kept = singles.filter(({ title }) => otherTitles.has(title));
  return {
    ...rest,
    version: 1,
    sections,
    ...(drafts.length > 0 && { drafts }),
    ...(kept.length > 0 && { accepted: kept }),
  };
}

function isBehind({ state, removed }: ComparedSection): boolean {
  return state === "stale" || state === "unverified" || removed;
}

function isMinor({ state, changes }: ComparedSection): boolean {
  return state === "stale" && changes.every(({ minor }) => minor);
}

function describeCleared(section: ComparedSection): ClearedSection {
  const { state, changes } = section;
  const lacked = changes.filter(({ after, translation, minor }) => after !== "" && !translation && !minor);
  const code = lacked.filter(({ isCode }) => isCode).length;
  return {
    title: titleOf(section),
    state,
    minor: isMinor(section),
    changes,
    lacks: { code, other: lacked.length - code },
  };
}

function titlesOf({ source, translation }: ComparedSection): string[] {
  return [source, translation].flatMap((section) => section?.title ?? []);
}

export function titleOf({ source, translation }: ComparedSection): string {
  return (source ?? translation)?.title ?? "";
}

function isSameTitle(a: string, b: string): boolean {
  const plain = (title: string): string => title.normalize("NFC").replaceAll("`", "").trim().toLowerCase();
  return plain(a) === plain(b);
}
