import type { Block } from "../../document/types.js";
import { proseLength, type BlockPair } from "../../document/block-pair.js";
import type { AlignedSection } from "../history/baselines.js";
import type { OpenChange } from "./from-history.js";

const LEAST_OMITTED_WORDS = 12;
/** Translators merge paragraphs, so prose is taken as left out only when the section is shorter by this share of it. */
const LEAST_SHORTFALL = 0.7;

const isSample = ({ code, role }: Block): boolean => code !== undefined || role === "include" || role === "sample";
const isRow = ({ kind }: Block): boolean => kind === "row";
const isHeading = ({ kind, role }: Block): boolean => kind === "heading" || role === "heading";
const isAside = ({ container, words }: Block): boolean => container === "quote" && words > 0;
const isItem = ({ opensItem }: Block): boolean => opensItem !== undefined;

/** A paragraph that is under this share of its source's length has lost its end. */
const LEAST_SHARE = { midSentence: 0.55, whole: 0.35 };
const LEAST_CUT_WORDS = { midSentence: 10, whole: 40 };
const SENTENCE_END = /[.!?:;。！？：；…।؟။።][\s"'”’»)\]）」\uFFFC]*$/u;

/** What a translated section plainly lacks, whatever history says. */
export function findOmissions(pairs: BlockPair[]): OpenChange[] {
  const lacked = findLackedBlocks(pairs);
  return pairs.flatMap((pair): OpenChange[] => {
    const [after] = pair.source;
    if (isCutShort(pair, pairs)) return [{ before: after, after, pair, versions: [], cause: "cut-short" }];
    return pair.source.flatMap((block) =>
      lacked.includes(block) ? { after: block, pair, versions: [], cause: "omitted" } : [],
    );
  });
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

function isCutShort(
  { source: [block, ...merged], translation: [own, ...split] }: BlockPair,
  pairs: BlockPair[],
): boolean {
  if (block?.kind !== "paragraph" || own?.kind !== "paragraph" || block.words < LEAST_CUT_WORDS.midSentence)
    return false;
  const [wanted, length] = [proseLength([block, ...merged]), proseLength([own, ...split])];
  if (length >= LEAST_SHARE.midSentence * wanted) return false;
  const last = split.at(-1) ?? own;
  const isLast = pairs.every(({ translation }) => translation.every(({ start }) => start <= last.start));
  const stops = isLast && SENTENCE_END.test(block.prose) && !SENTENCE_END.test(last.prose);
  if (!stops && (length >= LEAST_SHARE.whole * wanted || block.words < LEAST_CUT_WORDS.whole)) return false;
  // The rest may stand in another block, and a language may be terse throughout.
  const others = pairs.filter((pair) => pair.source[0] !== block);
  const total = (side: keyof BlockPair): number => proseLength(pairs.flatMap((pair) => pair[side]));
  return (
    total("source") * Math.min(1, expansionOf(others)) - total("translation") >= LEAST_SHORTFALL * (wanted - length)
  );
}

/** Code, rows, list items, callouts and headings count one by one, and other prose by its length. */
function findLackedBlocks(pairs: BlockPair[]): Block[] {
  const alone = pairs.flatMap(({ source, translation }) => (translation.length === 0 ? source : []));
  if (alone.length === 0) return [];
  const [source, translation] = [pairs.flatMap((pair) => pair.source), pairs.flatMap((pair) => pair.translation)];
  const prose = alone.filter(({ words, kind }) => words > 0 && kind !== "field");
  const lacksProse =
    prose.reduce((sum, { words }) => sum + words, 0) >= LEAST_OMITTED_WORDS &&
    !pairs.some((pair) => pair.source.length === 0 && proseLength(pair.translation) >= proseLength(prose) / 2) &&
    proseLength(source) * Math.max(1, expansionOf(pairs)) - proseLength(translation) >=
      LEAST_SHORTFALL * proseLength(prose);
  const isShortOf = (isOne: (block: Block) => boolean): boolean =>
    translation.filter(isOne).length < source.filter(isOne).length;
  // A block with no English may be a row or an item that does not render as one.
  const hasSpare = pairs.some((pair) => pair.translation.length > pair.source.length && !pair.translation.every(isRow));
  const lacking = [isSample, isHeading, ...(hasSpare ? [] : [isRow, isItem, isAside])].filter(isShortOf);
  // What a callout holds is never merged into the text around it.
  const isInCallout = (block: Block): boolean => {
    const opener = source[source.indexOf(block) - 1];
    return !hasSpare && block.words > 0 && opener?.role === "callout" && alone.includes(opener);
  };
  return alone.filter(
    (block) => lacking.some((isOne) => isOne(block)) || isInCallout(block) || (lacksProse && prose.includes(block)),
  );
}

/** How much longer than the English this language runs, going by the typical pair. */
export function expansionOf(pairs: BlockPair[]): number {
  const ratios = pairs
    .filter(({ source, translation }) => translation.length > 0 && proseLength(source) > 40)
    .map(({ source, translation }) => proseLength(translation) / proseLength(source))
    .sort((a, b) => a - b);
  return Math.min(1.3, ratios[(ratios.length - 1) >> 1] ?? 1);
}
