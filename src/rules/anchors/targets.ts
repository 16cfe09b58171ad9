import { writeHeadingId } from "../../document/markup/heading-ids.js";
import { distance } from "fastest-levenshtein";
import { toString } from "mdast-util-to-string";
import type { ComparedSection } from "../../compare/types.js";
import type { Document, Section, Block } from "../../document/types.js";
import { Memo } from "../../support/memo.js";
import { createSlugger, type SlugStyle } from "../../site/slugs.js";
import { sourceName } from "../../text/source-name.js";

/** The fragments that a page answers to. Plain data, so that other pages' links are judged without reading it again. */
export interface Targets {
  /** Each source fragment, with the translation's for the same place if it has that place. */
  source: [source: string, translated?: string][];
  /** The translation's other fragments. Absent when there is no translation, and the site shows the source. */
  own?: string[];
  /** How this site writes a heading's id, with `ID` for it. */
  idForm?: string;
  /** The translation gives its headings the source's ids, so a link is right to name them. */
  keepsIds?: boolean;
}

export interface FragmentLink {
  fragment: string;
  /** The fragments of the source links that it may stand for. */
  sourceFragments: string[];
  /** It names no locale, so the site may take it to either language. */
  isNeutral?: boolean;
}

interface Ids {
  style: SlugStyle;
  headings: Map<Section | Block, string>;
  elements: string[];
}

const ELEMENT_ID = /<[A-Za-z][^<>]*?\s(?:id|name)=["']([^"']+)["']|\{:? ?#([\w-]+)[ }]/g;

/** Every locale asks for those of the same source. */
const knownIds = new Memo<Section[], Ids>();

function idsOf(document: Document, style: SlugStyle): Ids {
  const known = knownIds.get(document.sections);
  if (known?.style === style) return known;
  const ids = { style, headings: headingIds(document, style), elements: elementIds(document) };
  knownIds.set(document.sections, ids);
  return ids;
}

export function findTargets(
  source: Document,
  style: SlugStyle,
  translation?: Document,
  sections: Pick<ComparedSection, "source" | "translation">[] = [],
): Targets {
  const [original, translated] = [source, translation].map((document) => document && idsOf(document, style).headings);
  const partners = new Map<Section | Block | null, Section | null>(
    sections.map((section) => [section.source, section.translation]),
  );
  const ownIds = new Set(translation && idsOf(translation, style).elements);
  const pairs: Targets["source"] = [...(original ?? [])].map(([section, id]) => {
    const partner = partners.get(section);
    const counterpart = partner && translated?.get(partner);
    return counterpart ? [id, counterpart] : [id];
  });
  for (const id of idsOf(source, style).elements) pairs.push(ownIds.has(id) ? [id, id] : [id]);
  if (!translated) return { source: pairs };
  const listed = new Set(pairs.map(([, id]) => id));
  const own = [...translated.values(), ...ownIds].filter((id) => !listed.has(id));
  const kept = sections.filter(
    ({ source: section, translation: partner }) =>
      section && partner?.id !== undefined && partner.id === original?.get(section),
  );
  const idForm = translation?.site && writeHeadingId("ID", translation.site);
  return { source: pairs, own, idForm, keepsIds: kept.length > 0 && 2 * kept.length >= translated.size - 1 };
}

export function resolves(fragment: string, { source, own }: Targets): boolean {
  return source.some((ids) => ids[own ? 1 : 0] === fragment) || (own?.includes(fragment) ?? false);
}

/** What is wrong with a link, if it resolves in the source and not here. `right` is set when one fragment must be meant. */
export function judgeLink(
  link: FragmentLink,
  { source, own, idForm, keepsIds }: Targets,
  sourceLocale: string | undefined,
): { message: string; right?: string } | undefined {
  const { fragment, isNeutral } = link;
  const inSource = source.some(([id]) => id === fragment);
  if (resolves(fragment, { source, own }) || (isNeutral && inSource)) return undefined;
  const meant = link.sourceFragments.includes(fragment) ? [fragment] : link.sourceFragments;
  const candidates = meant.map((wanted) => source.find(([id]) => id === wanted)?.[own ? 1 : 0]);
  // A link that is dead in the source too, or leads to a section not yet translated, is not this translator's fault.
  if (!candidates.every((id) => id !== undefined)) return undefined;
  const [nearest] = candidates.toSorted((a, b) => distance(a, fragment) - distance(b, fragment));
  if (nearest === undefined) return undefined;
  const isSure = new Set(candidates).size === 1 || nearest === fragment.toLowerCase();
  const addId = inSource && idForm ? `add ${idForm.replace("ID", () => fragment)} to that heading` : undefined;
  const lead = `No heading or id matches #${fragment}.`;
  if (!own)
    return {
      message: `${lead} That page is not translated, so use its ${sourceName(sourceLocale)} fragment #${nearest}.`,
      right: isSure ? nearest : undefined,
    };
  // The heading is then the one at fault, and the link is left as it is.
  if (inSource && (keepsIds || nearest.includes("#")))
    return { message: `${lead} To mend that, ${addId ?? "give the heading that id"}.` };
  return {
    message: `${lead} Link to #${nearest}${addId ? `, or ${addId}` : ""}.`,
    right: isSure && !nearest.includes("#") ? nearest : undefined,
  };
}

/** By section, or by heading for those that stand inside another's section. */
export function headingIds({ sections }: Document, style: SlugStyle): Map<Section | Block, string> {
  const slug = createSlugger(style);
  const ids = new Map<Section | Block, string>();
  for (const section of sections) {
    for (const block of section.blocks) {
      if (block.node?.type !== "heading") continue;
      // A slug keeps the spaces that a title collapses, and drops a no-break one.
      const id = block.key ?? slug(toString(block.node, { includeHtml: false }).trim());
      ids.set(block === section.blocks[0] ? section : block, id);
    }
  }
  return ids;
}

function elementIds({ text, sections }: Document): string[] {
  if (!/\s(?:id|name)=|\{:? ?#/.test(text)) return [];
  return sections
    .flatMap(({ blocks }) => blocks)
    .filter(({ code, text: content }) => !code && /[<{]/.test(content))
    .flatMap((block) =>
      Array.from(text.slice(block.start, block.end).matchAll(ELEMENT_ID), (match) => match[1] ?? match[2] ?? ""),
    );
}
