import type { Block } from "../../document/types.js";
import { sameLiterals } from "../../document/block-pair.js";
import { longestOrderedRun, type IndexPair } from "../pair/sequence.js";
import { matchBlockVersions } from "../pair/versions.js";
import { isRework, type AlignedSection } from "../history/baselines.js";
import type { PageHistory } from "../history/translated-page.js";
import type { OpenChange } from "./from-history.js";

const isStep = ({ opensItem }: Block): boolean => opensItem === "numbered";

/** The numbered steps that the source has moved, and the translation has not. Elsewhere, order means nothing. */
export function findReorderedSteps(history: PageHistory, section: AlignedSection, start: number): OpenChange[] {
  const { source, sourceEdits } = history;
  const steps = section.source.blocks.filter(isStep);
  const moves = steps.length < 2 ? [] : sourceEdits.editsOf(steps, start).filter(({ isMove }) => isMove);
  if (moves.length === 0) return [];
  const baseline = lastReordering(history, section, start);
  const versions = [...new Set(moves.map(({ version }) => version).filter((version) => version > baseline))];
  if (versions.length === 0) return [];
  const older = source.olderBlocks(baseline, section.source).filter(isStep);
  const selves = matchBlockVersions(older, steps);
  const places = steps.flatMap((step, at): IndexPair[] =>
    selves.has(step) ? [[at, older.indexOf(selves.get(step) as Block)]] : [],
  );
  const unmoved = new Set(longestOrderedRun(places));
  return places.flatMap((place) => {
    const after = steps[place[0]] as Block;
    const pair = section.pairs.find(({ source: blocks }) => blocks.includes(after));
    const inPlace = section.translation.blocks.filter(isStep).slice(place[0], place[0] + 1);
    const isShown = after.inlineCode.length + after.links.length > 0 && sameLiterals([after], inPlace);
    return unmoved.has(place) || isShown ? [] : { before: after, after, pair, versions, cause: "reordered" as const };
  });
}

/** The newest source that the translator saw when they moved a step, or wrote two of them anew. */
function lastReordering(history: PageHistory, section: AlignedSection, start: number): number {
  const { translationEdits, versions, lastBlindTo } = history;
  const edits = translationEdits.editsOf(section.translation.blocks.filter(isStep), lastBlindTo(start));
  const reworks = edits.filter((edit) => isRework(history, edit));
  const last = edits.findLast(
    ({ isMove, version }) => isMove || reworks.filter((edit) => edit.version === version).length >= 2,
  );
  return Math.max(start, versions.translation[last?.version ?? -1]?.sees ?? start);
}
