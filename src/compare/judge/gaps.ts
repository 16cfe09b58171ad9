// What a translated section plainly lacks, whatever history says.
import { proseLength, type BlockPair } from "../../document/block-pair.js";
import type { Block } from "../../document/types.js";
import type { OpenChange } from "../changes/from-history.js";
import type { AlignedSection } from "../history/baselines.js";
import { LIMITS } from "./limits.js";

const isSample = ({ code, role }: Block): boolean => code !== undefined || role === "include" || role === "sample";
const isRow = ({ kind }: Block): boolean => kind === "row";
const isHeading = ({ kind, role }: Block): boolean => kind === "heading" || role === "heading";
const isAside = ({ container, words }: Block): boolean => container === "quote" && words > 0;
const isItem = ({ opensItem }: Block): boolean => opensItem !== undefined;

/** Code, rows, list items, callouts and headings count one by one, and other prose by its length. */
export function findOmittedBlocks(pairs: BlockPair[]): OpenChange[] {
  const alone = pairs.flatMap(({ source, translation }) => (translation.length === 0 ? source : []));
  if (alone.length === 0) return [];
  const [source, translation] = [pairs.flatMap((pair) => pair.source), pairs.flatMap((pair) => pair.translation)];
  const prose = alone.filter(({ words, kind }) => words > 0 && kind !== "field");
  const lacksProse =
    prose.reduce((sum, { words }) => sum + words, 0) >= LIMITS.omittedWords &&
    !pairs.some((pair) => pair.source.length === 0 && proseLength(pair.translation) >= proseLength(prose) / 2) &&
    isShortBy(pairs, Math.max(1, expansionOf(pairs)), proseLength(prose));
  const isShortOf = (isOne: (block: Block) => boolean): boolean =>
    translation.filter(isOne).length < source.filter(isOne).length;
  // A block with no source may be a row or an item that does not render as one.
  const hasSpare = pairs.some((pair) => pair.translation.length > pair.source.length && !pair.translation.every(isRow));
  const lacking = [isSample, isHeading, ...(hasSpare ? [] : [isRow, isItem, isAside])].filter(isShortOf);
  // What a callout holds is never merged into the text around it.
  const isInCallout = (block: Block): boolean => {
    const opener = source[source.indexOf(block) - 1];
    if (hasSpare || block.words === 0 || !opener || !alone.includes(opener)) return false;
    // Any tag may be a callout, but one that is not may be dropped while its text stays.
    return (
      opener.role === "callout" ||
      (opener.kind === "markup" && isShortBy(pairs, expansionOf(pairs), proseLength([block])))
    );
  };
  const isOmitted = (block: Block): boolean =>
    lacking.some((isOne) => isOne(block)) || isInCallout(block) || (lacksProse && prose.includes(block));
  return pairs.flatMap((pair) =>
    (pair.translation.length === 0 ? pair.source.filter(isOmitted) : []).map((after): OpenChange => ({
      after,
      pair,
      versions: [],
      cause: "omitted",
    })),
  );
}

/**
 * The headings that the translation has as lines of text. A translator finds such a line under the heading above, so
 * it counts for that section too.
 */
export function findUnheaded(section: AlignedSection, page: AlignedSection[]): OpenChange[] {
  const next = page.find(
    ({ translation }) =>
      translation.kind === "intro" &&
      translation.title === section.translation.title &&
      translation.line > section.translation.line,
  );
  return [section, ...(next && section.translation.kind === "heading" ? [next] : [])].flatMap(({ pairs: [pair] }) => {
    const [after, own] = [pair?.source[0], pair?.translation[0]];
    return after?.kind === "heading" && own && !isHeading(own)
      ? { before: after, after, pair, versions: [], cause: "made-heading" }
      : [];
  });
}

/** Whether a section's translation is about this much shorter than it should be. If not, the text is in another block. */
export function isShortBy(pairs: BlockPair[], ratio: number, length: number): boolean {
  const total = (side: keyof BlockPair): number => proseLength(pairs.flatMap((pair) => pair[side]));
  return total("source") * ratio - total("translation") >= LIMITS.shortfall * length;
}

/** How much longer than the source this language runs, going by the typical pair. */
export function expansionOf(pairs: BlockPair[]): number {
  const ratios = pairs
    .filter(({ source, translation }) => translation.length > 0 && proseLength(source) > LIMITS.tellingLength)
    .map(({ source, translation }) => proseLength(translation) / proseLength(source))
    .sort((a, b) => a - b);
  return Math.min(1.3, ratios[(ratios.length - 1) >> 1] ?? 1);
}
