import type { ComparedSection, PageState } from "../compare/types.js";
import type { Section, Span } from "../document/types.js";
import type { OrphanPlan } from "../project/types.js";
import { describeMove, describeOrphan } from "../rules/orphan.js";
import { fileFinding, runRules } from "../rules/run.js";
import type { ComparedPage, ComparedTranslation } from "./compare-page.js";
import type { PageReport, SectionReport } from "./types.js";

/** One report for each locale of a page. */
export function reportPage(page: ComparedPage): PageReport[] {
  return page.translations.map((translation) => reportTranslation(page, translation));
}

export function reportOrphan(orphan: OrphanPlan): PageReport {
  const { locale, collection, path, rules } = orphan;
  const findings = fileFinding("orphan", describeOrphan(orphan), rules);
  return { locale, collection, path, sourcePath: null, state: "orphaned", sections: [], findings };
}

function reportTranslation(
  { plan: page, source }: ComparedPage,
  { plan, comparison, problem }: ComparedTranslation,
): PageReport {
  const { locale, path, rules, moveTo } = plan;
  const identity = { locale, collection: page.collection, path, sourcePath: page.source.path };
  const moved = moveTo ? fileFinding("orphan", describeMove(page.source.path, moveTo), rules) : [];
  if (!comparison) {
    const state = problem ? "unverified" : "missing";
    const sections = source.document.sections.map((section) =>
      reportSection({ source: section, translation: null, state, removed: false, changes: [], pairs: [] }),
    );
    return {
      ...identity,
      state,
      sections,
      findings: [...moved, ...(problem ? fileFinding("unreadable", problem, rules) : [])],
    };
  }
  const findings = runRules({ ...comparison, locale, sourceEverHad: (text) => source.everHad(text) }, rules);
  return {
    ...identity,
    state: pageState(comparison.sections),
    gap: comparison.gap,
    sections: comparison.sections.map(reportSection),
    findings: [...moved, ...findings],
  };
}

function reportSection({ source, translation, state, removed, changes }: ComparedSection): SectionReport {
  return {
    title: (source ?? translation)?.title ?? "",
    state,
    ...(state === "stale" && { changes }),
    ...(state === "stale" && changes.every(({ minor }) => minor) && { minor: true }),
    ...(removed && { removed }),
    words: source?.words ?? 0,
    source: spanOf(source),
    translation: spanOf(translation),
  };
}

function pageState(sections: ComparedSection[]): PageState {
  const has = (state: string): boolean => sections.some((section) => section.state === state);
  // A translated title or heading over an English body does not make a translation.
  const isTranslated = ({ translation, state }: ComparedSection): boolean =>
    state !== "untranslated" &&
    translation !== null &&
    translation.blocks.some(({ kind, words }) => words > 2 && kind !== "heading" && kind !== "field");
  if (has("untranslated") && !sections.some(isTranslated)) return "untranslated";
  if (has("missing") && sections.every(({ translation }) => !translation?.blocks.length)) return "missing";
  if (has("stale") || has("missing") || has("untranslated") || sections.some(({ removed }) => removed)) return "stale";
  return has("unverified") ? "unverified" : "current";
}

function spanOf(section: Section | null): Span | null {
  return section && { line: section.line, endLine: section.endLine };
}
