import type { Change } from "../compare/types.js";
import type { Whereabouts } from "../project/lineage/whereabouts.js";
import type { PageReport, SectionReport } from "./types.js";

/**
 * The report, with `movedTo` on each removed section and block whose source is now on another page. That depends on
 * every other page, so it is no part of a page's cached result.
 */
export async function withMovedText(report: PageReport, whereabouts: Whereabouts): Promise<PageReport> {
  const { sourcePath, sections } = report;
  const hasLoss = ({ formerSource, changes }: SectionReport): boolean =>
    Boolean(formerSource ?? changes?.some(isRemoval));
  if (sourcePath === null || !sections.some(hasLoss)) return report;
  const mark = async <Part>(part: Part, text: string | null | undefined, isCode = false): Promise<Part> => {
    const movedTo = text && (await whereabouts.ofPassage(sourcePath, text, isCode ? "code" : "prose"));
    return movedTo ? { ...part, movedTo } : part;
  };
  const marked: SectionReport[] = [];
  for (const section of sections) {
    const changes: Change[] = [];
    for (const change of section.changes ?? [])
      changes.push(isRemoval(change) ? await mark(change, change.before, change.isCode) : change);
    marked.push(section.changes ? { ...section, changes } : await mark(section, section.formerSource));
  }
  return { ...report, sections: marked };
}

function isRemoval({ before, after }: Change): boolean {
  return after === "" && Boolean(before);
}
