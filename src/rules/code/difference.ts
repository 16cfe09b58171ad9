import { diffArrays } from "diff";
import type { Vocabulary } from "../page/words.js";
import { withAdaptedValues } from "./adapted.js";
import { isKnown, mainNameOf, SHELLS } from "./languages.js";
import { plainlyAgree } from "./plain.js";
import { LONGEST_CODE } from "./regions.js";
import { PLACEHOLDER } from "./strings.js";
import { tokensOf, type Token } from "./tokens.js";

export interface Difference {
  /** Tokens of the source that the translation lacks, and the reverse. */
  lost: Token[];
  added: Token[];
  /** For each added name that stands for one source name throughout, that name. */
  renames: Map<Token, Token>;
  /** The translation's line, from 0, at which the first loss shows. */
  lossLine: number;
  /** The share of tokens that both have. */
  likeness: number;
}

/** Past this many edits, two samples are not versions of each other. It also bounds the time. */
const MOST_EDITS = 400;
const NAME = /^[\p{L}_$][\p{L}\p{M}\p{N}_$]*$/u;

/** How the code of a translated sample differs. Undefined if it does not, or if there is no telling. */
export function findDifference(
  original: string,
  translated: string,
  language: string,
  vocabulary: Vocabulary,
): Difference | undefined {
  const name = mainNameOf(language);
  if (!isKnown(name) || Math.max(original.length, translated.length) > LONGEST_CODE) return undefined;
  if (plainlyAgree(original, translated, name)) return undefined;
  const source = withAdaptedValues(original, translated, name, vocabulary);
  if (source !== original && plainlyAgree(source, translated, name)) return undefined;
  const [left, right] = [tokensOf(source, language), tokensOf(translated, language)];
  if (!left || !right) return undefined;
  const whole = diffTokens(left, right);
  if (!whole || whole.lost.length + whole.added.length === 0) return undefined;

  // Prose can mislead a tokenizer about what follows it, so lines that both sides share are never blamed.
  const lines = diffArrays(source.split("\n"), translated.split("\n"), { maxEditLength: MOST_EDITS });
  if (!lines) return undefined;
  const leftPlaces: (number | undefined)[] = [];
  const rightChanged: boolean[] = [];
  for (const { added, removed, value } of lines) {
    if (!added) leftPlaces.push(...value.map(() => (removed ? rightChanged.length : undefined)));
    if (!removed) rightChanged.push(...value.map(() => added));
  }
  const changed = diffTokens(
    left.filter(({ line }) => leftPlaces[line] !== undefined),
    right.filter(({ line }) => rightChanged[line]),
  );
  if (!changed || changed.lost.length + changed.added.length === 0) return undefined;
  // In a command, a placeholder such as `your-name` has no marks to tell it by once it is translated.
  const hadPlaceholder =
    SHELLS.has(name) &&
    source.split("\n").some((line, index) => leftPlaces[index] !== undefined && PLACEHOLDER.test(line));
  if (hadPlaceholder && changed.lost.length === 0) return undefined;
  const size = ({ lost, added }: typeof whole): number => lost.length + added.length;
  const { lost, added, swaps } = size(changed) <= size(whole) ? changed : whole;
  const likeness = 1 - size(whole) / (left.length + right.length);
  const renames = SHELLS.has(name) || /css$/.test(name) ? new Map<Token, Token>() : consistent(swaps);
  return { lost, added, renames, likeness, lossLine: leftPlaces[lost[0]?.line ?? 0] ?? lost[0]?.line ?? 0 };
}

/** A name that became two different names is a fault, not a rename. */
function consistent(swaps: Map<Token, Token>): Map<Token, Token> {
  const newNames = new Map<string, Set<string>>();
  for (const [to, from] of swaps)
    newNames.set(from.value, (newNames.get(from.value) ?? new Set<string>()).add(to.value));
  return new Map(Array.from(swaps).filter(([, from]) => newNames.get(from.value)?.size === 1));
}

function diffTokens(
  left: Token[],
  right: Token[],
): (Pick<Difference, "lost" | "added"> & { swaps: Map<Token, Token> }) | undefined {
  const values = (tokens: Token[]): string[] => tokens.map(({ value }) => value);
  const changes = diffArrays(values(left), values(right), { maxEditLength: MOST_EDITS });
  if (!changes) return undefined;
  const lost: Token[] = [];
  const added: Token[] = [];
  let [l, r] = [0, 0];
  const swaps = new Map<Token, Token>();
  for (const [index, change] of changes.entries()) {
    const before = changes[index - 1];
    const count = change.added && before?.removed && before.count === change.count ? change.count : 0;
    for (let step = 0; step < count; step++) {
      const [from, to] = [left[l - count + step], right[r + step]];
      if (from && to && NAME.test(from.value) && NAME.test(to.value)) swaps.set(to, from);
    }
    if (change.removed) lost.push(...left.slice(l, l + change.count));
    if (change.added) added.push(...right.slice(r, r + change.count));
    if (!change.added) l += change.count;
    if (!change.removed) r += change.count;
  }
  const unmoved = lost.filter((token) => {
    const index = added.findIndex(({ value, isMovable }) => value === token.value && (isMovable || token.isMovable));
    return index === -1 || added.splice(index, 1).length === 0;
  });
  // A readable string may look like a name once it is translated.
  const isReworded = unmoved.length === 0 && left.some(({ isMovable }) => isMovable);
  return { swaps, lost: unmoved, added: isReworded ? added.filter(({ isLiteral }) => !isLiteral) : added };
}
