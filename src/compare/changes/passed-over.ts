import { differenceOf, sizeOf } from "../history/delta.js";
import { withoutRespellings } from "../spelling.js";
import type { OpenChange } from "./from-history.js";
import { splitSample } from "./minor.js";
import { DECISIVE, signsOf, meansTheSame, meaningOf, stemOf } from "./same-meaning.js";
import { hasFixedParts } from "./visible.js";

/** How many blocks answered in the translator's own words show that they read the English diff, by size of change. */
const PROOF_NEEDED = { grammar: 0, words: 3, phrases: 8 };
const MOST = { words: 3, newWords: 6, share: 0.5 };

/** The signs that a translator caught up with the English of a page. */
export interface CatchUps {
  /** The newest English version seen by a commit that answered anything, changed code or links, or reworked the page. */
  lastSeen: () => number;
  /** For each block answered in their own words, the newest English version that they saw. */
  answers: number[];
  /** Whether the English version `had` has the edits that made `version`. */
  saw: (had: number, version: number) => boolean;
}

/** Whether the translator caught up with this English and rightly left the block alone, as it was only reworded. */
export function wasPassedOver({ before, after, pair, versions }: OpenChange, catchUps: CatchUps): boolean {
  const last = versions.at(-1);
  if (last === undefined || !after || !pair || pair.translation.length === 0) return false;
  if (!catchUps.saw(catchUps.lastSeen(), last)) return false;
  const proof = catchUps.answers.filter((version) => catchUps.saw(version, last)).length;
  // A repeated line such as "Type: string" cannot be traced for sure. Here a new one has its counterpart.
  if (!before) return proof >= PROOF_NEEDED.words && pair.source.length === pair.translation.length;
  if (after.code) {
    const [older, newer] = [splitSample(before), splitSample(after)];
    const isSameInfo = before.code?.language === after.code.language && before.code.options === after.code.options;
    return isSameInfo && older.frame === newer.frame && proof >= proofNeeded(older.comments, newer.comments);
  }
  return (
    after.words > 0 && proof >= proofNeeded(before.prose, after.prose) && hasFixedParts(before, after, pair.translation)
  );
}

function proofNeeded(before: string, after: string): number {
  if (meansTheSame(before, after)) return PROOF_NEEDED.grammar;
  if (signsOf(before) !== signsOf(after)) return Infinity;
  const [older = [], newer = []] = [before, after].map((prose) => meaningOf(prose).map(stemOf));
  const raw = differenceOf(older, newer);
  if ([...raw.added, ...raw.removed].some((word) => /\d/.test(word) || DECISIVE.test(word))) return Infinity;
  const change = withoutRespellings(raw);
  const size = sizeOf(change);
  if (size <= MOST.words) return PROOF_NEEDED.words;
  const growth = Math.abs(change.added.length - change.removed.length);
  return growth <= MOST.newWords && size <= MOST.share * newer.length ? PROOF_NEEDED.phrases : Infinity;
}
