import type { Block, Section } from "../../document/types.js";
import { latinLength } from "../../text/scripts.js";
import { linkKey } from "../../document/link-key.js";
import { proseLength, type BlockPair, sameValues } from "../../document/block-pair.js";
import { lengthFit, profileOf } from "./clues.js";
import { pairUp } from "./pair-up.js";
import { regroup, type Grouping } from "./regroup.js";
import { shapeOf } from "./shape.js";

/** Where the source has blocks to spare, they are most likely its new ones. But one traced as new may be a rewrite. */
const NEWCOMER_DOUBT = 2;
/** Where rows came or went, two that are headed by different names in code need other clues to be a pair. */
const OTHER_NAME_DOUBT = 4;
/** A block stays under its own heading, unless it fits clearly better under another. */
const PARTNER_BONUS = 1;

/** Every block of both sections is in exactly one pair. Pairs follow the source order, and extras come last. */
export function alignBlocks(
  source: Section,
  translation: Section,
  predates?: (original: Block, own: Block) => boolean,
): BlockPair[] {
  const [left, right] = [source.blocks, translation.blocks];
  if (areInStep(left, right)) {
    return left.map((block, index) => ({ source: [block], translation: right.slice(index, index + 1) }));
  }
  const leftProfiles = left.map((block) => profileOf([block]));
  const rightProfiles = right.map((block) => profileOf([block]));
  const doubt = (original: Block | undefined, own: Block | undefined): number => {
    if (!original || !own || left.length === right.length) return 0;
    const sourceName = nameOfRow(original);
    const ownName = nameOfRow(own);
    if (sourceName && ownName && sourceName !== ownName) return OTHER_NAME_DOUBT;
    return left.length > right.length && predates?.(original, own) ? NEWCOMER_DOUBT : 0;
  };
  const { partners } = pairUp(
    leftProfiles.map(({ clues }) => clues),
    rightProfiles.map(({ clues }) => clues),
    (l, r) =>
      kindFit(left[l], right[r]) -
      doubt(left[l], right[r]) +
      1.5 * lengthFit(leftProfiles[l]?.length ?? 0, rightProfiles[r]?.length ?? 0),
  );
  const pairOf = new Map<Block, BlockPair>();
  for (const [l, r] of partners) {
    const pair = { source: left.slice(l, l + 1), translation: right.slice(r, r + 1) };
    for (const block of [...pair.source, ...pair.translation]) pairOf.set(block, pair);
  }
  absorbNeighbours(left, "source", pairOf);
  absorbNeighbours(right, "translation", pairOf);
  return [
    ...new Set(left.map((block) => pairOf.get(block) ?? { source: [block], translation: [] })),
    ...right.filter((block) => !pairOf.has(block)).map((block) => ({ source: [], translation: [block] })),
  ];
}

/** Cuts a translation at the headings of its source. Only blocks that plainly fit cross from one section to another. */
export function regroupTranslation(
  source: Section[],
  translation: Grouping,
  predates: (block: Block, own: Block) => boolean,
): Grouping {
  return regroup(source, translation, (left, right, timeline) => {
    const [leftProfiles = [], rightProfiles = []] = [left, right].map((side) =>
      side.map((block) => profileOf([block])),
    );
    const fit = (l: number, r: number): number => {
      const [block, own] = [left[l] as Block, right[r] as Block];
      const [place, kind] = [timeline(block, own), kindFit(block, own)];
      if (place === "barred" || kind === -Infinity || (place === "free" && predates(block, own))) return -Infinity;
      const length = 1.5 * lengthFit(leftProfiles[l]?.length ?? 0, rightProfiles[r]?.length ?? 0);
      return (
        length +
        (place === "partners" ? PARTNER_BONUS : 0) +
        Math.min(1, Math.max(0, kind) / 3) * (block.kind === "heading" ? 2 : 0.5)
      );
    };
    return [
      ...pairUp(
        leftProfiles.map(({ clues }) => clues),
        rightProfiles.map(({ clues }) => clues),
        fit,
      ).partners,
    ];
  });
}

/** A move, split or omission disturbs at least two places, so one block that differs was changed where it stands. */
function areInStep(left: Block[], right: Block[]): boolean {
  let doubts = 0;
  return (
    left.length === right.length &&
    left.every((source, index) => {
      const translation = right[index];
      if (!translation || shapeOf(source) !== shapeOf(translation)) return false;
      if (source.kind === "heading") return true;
      return source.key === translation.key && (plainlyAgree(source, translation) || ++doubts < 2);
    })
  );
}

function plainlyAgree(source: Block, translation: Block): boolean {
  if (source.code?.language !== translation.code?.language) return false;
  if (source.code) return Math.abs(source.endLine - source.line - (translation.endLine - translation.line)) <= 1;
  return (
    lengthFit(latinLength(source.prose), latinLength(translation.prose)) > 0 &&
    sameValues(source.inlineCode, translation.inlineCode) &&
    sameValues(source.links, translation.links, linkKey)
  );
}

function nameOfRow({ kind, text, inlineCode }: Block): string | undefined {
  return kind === "row" && text.startsWith("`") ? inlineCode[0]?.value : undefined;
}

function kindFit(source: Block | undefined, translation: Block | undefined): number {
  if (!source || !translation) return -Infinity;
  if (source.kind === "field") return translation.kind === "field" && source.key === translation.key ? 20 : -Infinity;
  if (source.kind === translation.kind) {
    return source.kind === "heading" ? 20 : source.container === translation.container ? 3 : 2;
  }
  if (source.words === 0 || translation.words === 0) return -Infinity;
  if (source.kind === "heading" && translation.role === "heading") return 10;
  // A line of text may have been made a heading, but only one of the same length.
  return source.kind === "heading" || translation.kind === "heading" ? -0.75 : 0;
}

/** Translators split and merge paragraphs: a loose one joins the pair beside it when that evens out their lengths. */
function absorbNeighbours(blocks: Block[], side: keyof BlockPair, pairOf: Map<Block, BlockPair>): void {
  const gain = (block: Block, pair: BlockPair | undefined): number => {
    if (pair?.[side][0]?.kind !== "paragraph") return 0;
    // Nobody merges two steps of a list.
    if (side === "source" && [block, ...pair.source, ...pair.translation].every(({ opensItem }) => opensItem)) return 0;
    const own = shownLength(pair[side]);
    const other = shownLength(side === "source" ? pair.translation : pair.source);
    const misfit = (length: number): number => Math.abs(Math.log((length + 25) / (other + 25)));
    return misfit(own) - misfit(own + shownLength([block]));
  };
  for (const order of [blocks, blocks.toReversed()]) {
    order.forEach((block, index) => {
      if (block.kind !== "paragraph" || pairOf.has(block)) return;
      const [best] = [order[index - 1], order[index + 1]]
        .map((neighbour) => neighbour && pairOf.get(neighbour))
        .sort((a, b) => gain(block, b) - gain(block, a));
      if (!best || gain(block, best) < 0.1) return;
      best[side] = [...best[side], block].sort((a, b) => a.start - b.start);
      pairOf.set(block, best);
    });
  }
}

function shownLength(blocks: readonly Block[]): number {
  return blocks
    .flatMap(({ inlineCode }) => inlineCode)
    .reduce((sum, { value }) => sum + value.length, proseLength(blocks));
}
