import { withDrafts } from "../analyze/draft.js";
import type { PageReport } from "../analyze/types.js";
import type { Explanation, SectionState } from "../compare/types.js";
import type { Block, Document, Span } from "../document/types.js";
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

type Passage = Span & { text: string };

/** What a machine wrote, beside its source. */
export interface DraftedBlock {
  source: Passage | null;
  translation: Passage;
}

/** By a page's path, and then in the order of its report's sections. A stale section may hold drafts too. */
export type Drafts = Map<string, { title: string; state: SectionState; blocks: DraftedBlock[] }[]>;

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

/** The machine text of each page that has any, by the page's path. Only those pages are compared. */
export async function inspectDrafts(project: Project, filter: PlanFilter): Promise<Drafts> {
  const { pages } = await planPages(project, filter);
  const marked = pages.flatMap((page) =>
    page.translations.flatMap((translation) => (translation.record?.drafts?.length ? { page, translation } : [])),
  );
  const drafts: Drafts = new Map();
  if (marked.length === 0) return drafts;
  await withDrafts(project, async (compare) => {
    for (const { page, translation } of marked) {
      const comparison = (await compare(page, translation)).translations[0]?.comparison;
      const sections = comparison?.sections.map(({ source, state, pairs }) => ({
        title: source?.title ?? "",
        state,
        blocks: pairs.flatMap((pair) => {
          const drafted = pair.isDraft && passageOf(comparison.translation, pair.translation);
          return drafted ? { source: passageOf(comparison.source, pair.source), translation: drafted } : [];
        }),
      }));
      if (sections) drafts.set(translation.path, sections);
    }
  });
  return drafts;
}

function passageOf(document: Document, blocks: Block[]): Passage | null {
  const [first, last] = [blocks[0], blocks.at(-1)];
  if (!first || !last) return null;
  const span = { line: first.line, endLine: last.endLine };
  return { ...span, text: textOf(document, span) ?? "" };
}

function textOf({ text, lineStarts }: Document, section: Span | null): string | null {
  return section && text.slice(lineStarts[section.line - 1], lineStarts[section.endLine]).trimEnd();
}
