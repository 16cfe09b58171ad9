import type { Block } from "../../document/types.js";
import { proseLength, sameLiterals, type BlockPair } from "../../document/block-pair.js";
import type { AlignedSection, Baselines, Timeline } from "../history/baselines.js";
import { differenceOf } from "../../text/difference.js";
import type { SourcePage } from "../history/source-page.js";
import { diffBlocks, type BlockChange } from "./diff-section.js";
import { blockBefore, readChangesInPlace } from "./from-edits.js";

/** A source change since the baseline of its translation. */
export interface OpenChange extends BlockChange {
  /** The pair that holds `after`. */
  pair?: BlockPair;
  /** The source versions that made the change, where history shows them. */
  versions: number[];
  /** Set when only a record shows the change, so the old text is not known. */
  isBlind?: boolean;
  /** For a drafted block: whether its mark names today's source. The mark overrules all else. */
  isSettled?: boolean;
  /** Where text moved between blocks: the old text, cut as today's is. */
  regrouped?: Block;
  /** For a block that is cut short: the part of its text that is translated. */
  translatedText?: string;
}

/** Translations rarely run longer than their source by more than this. */
const MOST_EXPANSION = 1.25;
const MOST_VERSIONS_COMPARED = 3;

/** The changes to a section since its baselines that no edit of the translation has followed. */
export function findOpenChanges(
  source: SourcePage,
  section: AlignedSection,
  baselines: Baselines,
  leftovers: Set<Block>,
): OpenChange[] {
  const { oldest, ofPair, ofRemovals } = baselines;
  if (oldest >= source.latest) return [];
  const isPasted = (pair: BlockPair): boolean => pair.translation.some((each) => leftovers.has(each));
  const inPlace = readChangesInPlace(source, baselines, isPasted);
  if (inPlace)
    return [...inPlace].map(([pair, change]) => ({ ...change, pair, versions: versionsOf(ofPair.get(pair)) }));

  const diffs = new Map<number, BlockChange[]>();
  const diffSince = (version: number): BlockChange[] => {
    const diff = diffs.get(version) ?? diffBlocks(source.olderBlocks(version, section.source), section.source.blocks);
    diffs.set(version, diff);
    return diff;
  };
  const pairOf = new Map(section.pairs.flatMap((pair) => pair.source.map((block) => [block, pair] as const)));

  const keepRemoval = (change: BlockChange): OpenChange[] => {
    const isLeft = section.pairs.some((pair) => pair.translation.length > pair.source.length);
    if (!isLeft && (ofRemovals.open.length === 0 || !couldHide(section.pairs, change))) return [];
    const baseline = Math.min(source.latest, Math.max(oldest, ofRemovals.baseline));
    const isOpen = diffSince(baseline).some(({ before, after }) => !after && before?.text === change.before?.text);
    return isOpen ? [{ ...change, versions: versionsOf(ofRemovals) }] : [];
  };
  const keepChange = (block: Block): OpenChange[] => {
    const pair = pairOf.get(block);
    const timeline = pair && ofPair.get(pair);
    if (!pair || !timeline) return [];
    // A block with no edit of its own has moved here. It is behind only if its translation has not.
    if (timeline.open.length === 0 && pair.translation.length > 0) return [];
    // Among moved blocks, a diff can take one for a rewrite of another. Its own edits know better.
    const isCounterpart = block.links.length > 0 && !isPasted(pair) && sameLiterals(pair.source, pair.translation);
    const traced = isCounterpart && pair.source.length === 1 && blockBefore(source, block, timeline.open);
    if (traced)
      return traced.text === block.text ? [] : [{ before: traced, after: block, pair, versions: versionsOf(timeline) }];
    const baseline = timeline.open.length > 0 ? Math.max(oldest, timeline.baseline) : oldest;
    const changeSince = (version: number): BlockChange | undefined =>
      diffSince(version).find(({ after }) => after === block);
    let change = changeSince(baseline);
    if (!change) return [];
    // A block that is new since the baseline may have replaced one that was translated in between.
    if (!change.before && timeline.open[0]) change = changeSince(timeline.open[0].version - 1) ?? change;
    let versions = versionsOf(timeline);
    // Lines of code are hard to trace, but a translation shows which version it copied.
    const copy = block.code ? (pair.translation[0]?.text ?? "") : "";
    for (const version of copy ? versions.slice(1).slice(-MOST_VERSIONS_COMPARED) : []) {
      const later = changeSince(version - 1);
      if (!later?.before || wordsApart(later.before.text, copy) >= wordsApart(change.before?.text ?? "", copy))
        continue;
      [change, versions] = [later, versions.filter((each) => each >= version)];
    }
    return [{ ...change, pair, versions }];
  };
  // A block can be back at its oldest text while its translation follows a later one.
  const candidates = new Set(
    section.source.blocks.filter((block) => ofPair.get(pairOf.get(block) as BlockPair)?.open.length),
  );
  for (const { after } of diffSince(oldest)) if (after) candidates.add(after);
  return [
    ...section.source.blocks.flatMap((block) => (candidates.has(block) ? keepChange(block) : [])),
    ...diffSince(oldest).flatMap((change) => (change.after ? [] : keepRemoval(change))),
  ];
}

/** With no block to spare, a translation can still hold removed text in a merged paragraph or a wrong pair. */
function couldHide(pairs: BlockPair[], { before }: BlockChange): boolean {
  const removedLength = before ? proseLength([before]) : 0;
  return pairs.some(
    ({ source, translation }) =>
      source.length > translation.length ||
      (removedLength > 0 && proseLength(translation) - MOST_EXPANSION * proseLength(source) > removedLength / 2),
  );
}

function wordsApart(first: string, second: string): number {
  const { added, removed } = differenceOf(first.match(/\w+/g) ?? [], second.match(/\w+/g) ?? []);
  return added.length + removed.length;
}

function versionsOf(timeline: Timeline | undefined): number[] {
  return [...new Set(timeline?.open.map(({ version }) => version))];
}
