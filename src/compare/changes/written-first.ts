import type { Block } from "../../document/types.js";
import { proseLength, sameLiterals } from "../../document/block-pair.js";
import type { AlignedSection, JudgedHistory } from "../history/baselines.js";
import type { SourcePage } from "../history/source-page.js";
import { diffBlocks } from "./diff-section.js";
import type { OpenChange } from "./from-history.js";
import { expansionOf } from "../judge/gaps.js";

/** A translation is less than this many times as long as its source, or as short. */
const MOST_RATIO = 2;
/** In letters. A few words more may be a translator's way of putting it. */
const LEAST_LEAD = 25;
/** The share of what the source gained that the translation must have had to spare. */
const LEAST_SPARE = 0.7;

interface Filling {
  change: OpenChange;
  /** What has changed in the block since the translation first fitted it. */
  rest: OpenChange[];
}

/**
 * Some teams write in the other language first, and the source follows. This finds the changes that only filled the
 * source up to text that the translation had already, each with what has changed in its block since.
 */
export function findWrittenFirst(
  history: JudgedHistory,
  section: AlignedSection,
  changes: OpenChange[],
): Map<OpenChange, OpenChange[]> {
  const found = changes.flatMap((change) => findFilling(history, section, change) ?? []);
  const isReal = found.length > 0 && hadTextToSpare(history.source, section, changes, found);
  return new Map(isReal ? found.map(({ change, rest }) => [change, rest]) : []);
}

function findFilling(
  { source, leftovers, drafts }: JudgedHistory,
  section: AlignedSection,
  change: OpenChange,
): Filling | undefined {
  const { before, after, pair, versions } = change;
  const [own] = pair?.translation ?? [];
  if (!after?.words || pair?.source.length !== 1 || pair.translation.length !== 1 || own?.kind !== after.kind)
    return undefined;
  const length = proseLength([own]);
  const fits = (block: Block | undefined): boolean =>
    block !== undefined && Math.abs(Math.log(proseLength([block]) / length)) < Math.log(MOST_RATIO);
  if (MOST_RATIO * lengthOf(before) > length || leftovers.has(own) || drafts.has(own)) return undefined;
  for (const version of versions) {
    const later = diffBlocks(source.olderBlocks(version, section.source), section.source.blocks).find(
      (each) => each.after === after,
    );
    const then = later ? later.before : after;
    if (!then || !fits(then)) continue;
    if (!sameLiterals([then], [own])) return undefined;
    const rest = later ? [{ ...later, pair, versions: versions.filter((each) => each > version) }] : [];
    return { change, rest };
  }
  return undefined;
}

/** A paragraph that the translator split, or one whose source was dropped, can also stand beside a new block. */
function hadTextToSpare(source: SourcePage, section: AlignedSection, changes: OpenChange[], found: Filling[]): boolean {
  const gained = found.reduce((sum, { change }) => sum + lengthOf(change.after) - lengthOf(change.before), 0);
  const paired = section.pairs.filter((pair) => pair.source.length > 0);
  const older = paired.filter((pair) => !found.some(({ change }) => change.pair === pair));
  const total = (side: "source" | "translation"): number => proseLength(paired.flatMap((pair) => pair[side]));
  const spare = total("translation") - (total("source") - gained) * Math.max(1, expansionOf(older));
  if (gained < LEAST_LEAD || spare < LEAST_SPARE * gained) return false;

  const since = Math.max(0, Math.min(...found.flatMap(({ change }) => change.versions)) - 1);
  const kept = new Set(source.olderSelves(since).values());
  const dropped = [
    ...changes.flatMap(({ before, after }) => (before && !after ? before : [])),
    ...source.documentAt(since).sections.flatMap((each) => (kept.has(each) ? [] : each.blocks)),
  ];
  return proseLength(dropped) < gained / MOST_RATIO;
}

function lengthOf(block: Block | undefined): number {
  return block ? proseLength([block]) : 0;
}
