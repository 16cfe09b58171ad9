import { withDrafts } from "../analyze/draft.js";
import type { PageReport } from "../analyze/types.js";
import type { Explanation } from "../compare/types.js";
import type { Document, Section } from "../document/types.js";
import { planPages, type PlanFilter } from "../project/plan.js";
import type { Project } from "../project/project.js";

/** What a report leaves out about a section. */
export interface SectionDetail {
  /** The section as it stands in each page. */
  source: string | null;
  translation: string | null;
  explanation?: Explanation;
}

/** A page's details, in the order of its report's sections. */
export type Details = (page: Pick<PageReport, "path" | "sourcePath">) => SectionDetail[];

export async function inspectPages(project: Project, filter: PlanFilter, explains: boolean): Promise<Details> {
  const { pages } = await planPages(project, filter);
  return withDrafts(project, async (compare) => {
    // After a renumbering, one path may stand for the translations of two pages.
    const details = new Map<string, SectionDetail[]>();
    for (const page of pages) {
      for (const translation of page.translations) {
        const { source, translations } = await compare(page, translation);
        const comparison = translations[0]?.comparison;
        const sections = comparison?.sections.map((section) => ({
          source: textOf(comparison.source, section.source),
          translation: textOf(comparison.translation, section.translation),
          explanation: explains ? section.explain?.() : undefined,
        }));
        const { document } = source;
        details.set(
          `${translation.path}\0${page.source.path}`,
          sections ?? document.sections.map((section) => ({ source: textOf(document, section), translation: null })),
        );
      }
    }
    return ({ path, sourcePath }) => details.get(`${path}\0${sourcePath}`) ?? [];
  });
}

function textOf({ text, lineStarts }: Document, section: Section | null): string | null {
  return section && text.slice(lineStarts[section.line - 1], lineStarts[section.endLine]).trimEnd();
}
