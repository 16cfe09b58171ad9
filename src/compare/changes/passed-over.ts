import type { Block } from "../../document/types.js";
import { collapseSpace, wordsOf } from "../../document/words.js";
import { differenceOf, sizeOf } from "../history/delta.js";
import { withoutRespellings } from "../spelling.js";
import type { OpenChange } from "./from-history.js";
import { DECISIVE, signsOf } from "./minor.js";
import { hasFixedParts } from "./visible.js";

/** English grammar, which another language expresses in its own way. */
const GRAMMAR =
  /^(?:a|an|the|of|to|in|into|on|at|as|by|for|with|that|which|it|its|it's|is|are|be|this|these|also|just|simply|please|e|g|i|ie|eg)$/;
/** A directive starts with a sign, and a comment for people with a word. */
const COMMENT = /(?<=(?:^|\s)(?:\/\/|#|<!--|\/\*) )\p{L}.*/gu;
const INDENTED_LANGUAGE = /^(?:ya?ml|py|python|make|makefile|pug|sass|md|markdown|mdx)$/i;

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
    const isSpacing = collapseSpace(before.text) === collapseSpace(after.text);
    if (isSpacing) return !INDENTED_LANGUAGE.test(after.code.language);
    const [older, newer] = [commentsOf(before), commentsOf(after)];
    const frameOf = ({ text }: Block): string => text.replace(COMMENT, "").replace(/["'\s]/g, "");
    return older !== newer && frameOf(before) === frameOf(after) && proof >= proofNeeded(older, newer);
  }
  return (
    after.words > 0 && proof >= proofNeeded(before.prose, after.prose) && hasFixedParts(before, after, pair.translation)
  );
}

function commentsOf({ text }: Block): string {
  return text.match(COMMENT)?.join(" ") ?? "";
}

function proofNeeded(before: string, after: string): number {
  const contentOf = (prose: string): string[] =>
    wordsOf(
      prose
        .toLowerCase()
        .replaceAll("’", "'")
        .replace(/\bnon\b/g, "not"),
    )
      .filter((word) => !GRAMMAR.test(word))
      .map((word) => word.replace(/(?<=\p{L}{3})(?:ly|ing|ed|s)$/u, ""));
  const [older, newer] = [contentOf(before), contentOf(after)];
  if (signsOf(before) !== signsOf(after)) return Infinity;
  if (older.join("") === newer.join("")) return PROOF_NEEDED.grammar;
  const raw = differenceOf(older, newer);
  if ([...raw.added, ...raw.removed].some((word) => /\d/.test(word) || DECISIVE.test(word))) return Infinity;
  const change = withoutRespellings(raw);
  const size = sizeOf(change);
  if (size === 0 && sizeOf(raw) > 0) return PROOF_NEEDED.grammar;
  if (size <= MOST.words) return PROOF_NEEDED.words;
  const growth = Math.abs(change.added.length - change.removed.length);
  return growth <= MOST.newWords && size <= MOST.share * newer.length ? PROOF_NEEDED.phrases : Infinity;
}
