import { comparePages } from "../analyze/jobs/jobs.js";
import { settingsOf } from "../analyze/jobs/settings.js";
import {
  findRecorded,
  fingerprintsOfSection,
  type PageRecord,
  type RecordedSection,
  type Placed,
} from "../compare/record.js";
import type { ComparedSection, SectionState, Comparison } from "../compare/types.js";
import { UserError } from "../errors.js";
import { suggest } from "../nearest.js";
import { planPages, type PlanFilter } from "../project/plan.js";
import type { Project } from "../project/project.js";
import { writeRecord } from "../project/records.js";
import { byPath } from "../storage/files/snapshot.js";

export interface AcceptOptions extends PlanFilter {
  /** English headings. Without any, whole pages are accepted. */
  sections?: string[];
}

export interface AcceptedPage {
  path: string;
  accepted: string[];
  /** Sections that have no translation to vouch for. */
  skipped: { title: string; state: SectionState }[];
}

/** Records that translations match today's English. */
export async function accept(project: Project, options: AcceptOptions): Promise<AcceptedPage[]> {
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
        "There is no translation there to accept. Name a translated page that has an English one.",
    );
  }
  const titles = found.flatMap(({ comparison }) => comparison.sections.map(titleOf));
  const unknown = options.sections?.find((wanted) => !titles.some((title) => isSameTitle(title, wanted)));
  if (unknown !== undefined) {
    throw new UserError(
      `No section has the English heading "${unknown}". ${suggest(unknown, [...new Set(titles)].slice(0, 50))}`,
    );
  }

  const results: AcceptedPage[] = [];
  for (const { path, comparison, record } of found.sort(byPath)) {
    const chosen = comparison.sections.filter(
      (section) => options.sections?.some((title) => isSameTitle(title, titleOf(section))) ?? true,
    );
    const skipped = chosen.filter(({ state }) => state === "missing" || state === "untranslated");
    const accepted = new Set(chosen.filter((section) => section.translation && !skipped.includes(section)));
    if (accepted.size > 0) await writeRecord(project, path, updateRecord(record, comparison, accepted));
    if (chosen.length === 0) continue;
    results.push({
      path,
      accepted: [...accepted].map(titleOf),
      skipped: skipped.map((section) => ({ title: titleOf(section), state: section.state })),
    });
  }
  return results;
}

/** Sections that were not accepted now keep their entries. */
function updateRecord(old: PageRecord | undefined, comparison: Comparison, accepted: Set<ComparedSection>): PageRecord {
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
  return { ...old, version: 1, sections: [...new Set(comparison.sections.flatMap(entryOf))] };
}

function titleOf({ source, translation }: ComparedSection): string {
  return (source ?? translation)?.title ?? "";
}

function isSameTitle(a: string, b: string): boolean {
  const plain = (title: string): string => title.normalize("NFC").replaceAll("`", "").trim().toLowerCase();
  return plain(a) === plain(b);
}
