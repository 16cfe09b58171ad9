import type { Comparison } from "../compare/types.js";
import type { Block, Document } from "../document/types.js";

/** Why a page is too far from its source for any edit to be trusted. */
export type Misfit = "unaligned" | "part";

export function findMisfit({ source, translation, sections }: Comparison): Misfit | undefined {
  if (!source.tree) return undefined;
  const firm = sections
    .flatMap(({ pairs }) => pairs)
    .filter((pair) => pair.source.length > 0 && pair.translation.length > 0 && pair.baseline?.length !== 0);
  const isMostlyApart = (document: Document, paired: Block[]): boolean =>
    2 * bodyWords(paired) < bodyWords(document.sections.flatMap(({ blocks }) => blocks));
  // A page that is only begun, or whose source was only cut down, still aligns on one side.
  const [original, own] = [firm.flatMap((pair) => pair.source), firm.flatMap((pair) => pair.translation)];
  if (isMostlyApart(source, original) && isMostlyApart(translation, own)) return "unaligned";
  const [title, ownTitle] = [source, translation].map((each) => each.sections.find(({ kind }) => kind === "heading"));
  const partner = sections.find((section) => section.translation === ownTitle)?.source;
  return title?.depth === 1 && ownTitle?.depth === 1 && partner && partner.depth > 1 ? "part" : undefined;
}

function bodyWords(blocks: Block[]): number {
  return blocks.reduce((sum, { kind, words }) => sum + (kind === "field" ? 0 : words), 0);
}
