import type { Block } from "../../document/types.js";
import { proseLength, type BlockPair } from "../align/blocks.js";

const LEAST_OMITTED_WORDS = 12;
/** Translators merge paragraphs, so prose is taken as left out only when the section is shorter by this share of it. */
const LEAST_SHORTFALL = 0.7;

const isSample = ({ code, role }: Block): boolean => code !== undefined || role === "include" || role === "sample";
const isRow = ({ kind }: Block): boolean => kind === "row";
const isItem = ({ opensItem }: Block): boolean => opensItem !== undefined;

/** The English code, rows, list items and prose that a translated section plainly lacks, whatever history says. */
export function findOmissions(pairs: BlockPair[]): Block[] {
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
  const lacking = [isSample, ...(hasSpare ? [] : [isRow, isItem])].filter(isShortOf);
  return alone.filter((block) => lacking.some((isOne) => isOne(block)) || (lacksProse && prose.includes(block)));
}

/** How much longer than the English this language runs, going by the typical pair. */
function expansionOf(pairs: BlockPair[]): number {
  const ratios = pairs
    .filter(({ source, translation }) => translation.length > 0 && proseLength(source) > 40)
    .map(({ source, translation }) => proseLength(translation) / proseLength(source))
    .sort((a, b) => a - b);
  return Math.min(1.3, ratios[(ratios.length - 1) >> 1] ?? 1);
}
