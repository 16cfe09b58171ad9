import { differenceOf, isEmpty, type Difference } from "./difference.js";
import type { Language } from "./language.js";
import { isCorrection, withoutRespellings } from "./spelling.js";
import { stemOf } from "./stems.js";
import { wordsOf } from "./words.js";

/** How two versions of a text differ in what they say. Spelling, punctuation and grammar are left out. */
export interface Wording {
  /** The stems of the words that came and went. */
  words: Difference;
  /** How many words of meaning the newer has. */
  size: number;
  /** A number changed, or a sign such as `<` or `%`. */
  changesNumber: boolean;
  /** A negation came, went or moved, or a word became its opposite. */
  changesNegation: boolean;
  /** A word such as "must" or "before" came, went or moved, or two words changed places. */
  changesClaim: boolean;
}

/** Signs that are part of what a sentence says. */
const SIGN = /[<>](?= ?\w)|[=+%$€£≤≥≠✅❌]|(?<![\w-])-(?=\d)|(?<=\d)[.,](?=\d)/gu;

/** For example, "You can't boil watter" to "You cannot boil the water" has no difference. */
export function compareWording(
  before: string,
  after: string,
  language: Language,
  isTerm: (word: string) => boolean = () => false,
): Wording {
  const [older, newer] = [plainText(corrected(before, after, language, isTerm), language), plainText(after, language)];
  // Its variants would hide that "simple" became "simply".
  const stemsOf = (text: string): string =>
    wordsOf(text.toLowerCase())
      .map((word) => stemOf(word, language))
      .join("");
  const hasSameStems = lettersOf(before) === lettersOf(after) || stemsOf(before) === stemsOf(after);
  const newWords = wordsOf(newer);
  const oldWords = hasSameStems ? newWords : wordsOf(older);
  const [old, now] = [meaningOf(oldWords, language), meaningOf(newWords, language)];
  const words = withoutRespellings(differenceOf(old, now), () => false);
  const moved = isEmpty(words) ? findMoved(oldWords, newWords, language) : [];
  const changed = [...words.added, ...words.removed, ...moved];
  const negationsOf = (text: string): string[] => (language.negation && text.match(language.negation)) ?? [];
  const numbersOf = (stems: string[]): string => stems.filter((stem) => /\d/.test(stem)).join();
  const signsOf = (text: string): string => text.match(SIGN)?.join("") ?? "";
  return {
    words,
    size: now.length,
    changesNumber: numbersOf(old) !== numbersOf(now) || signsOf(older) !== signsOf(newer),
    changesNegation:
      !isEmpty(differenceOf(negationsOf(older), negationsOf(newer))) ||
      negationsOf(moved.join(" ")).length > 0 ||
      hasOpposite(words, language),
    changesClaim: moved.length > 0 || changed.some((stem) => isDecisive(stem, language)),
  };
}

export function saysTheSame({ words, changesNumber, changesNegation, changesClaim }: Wording): boolean {
  return isEmpty(words) && !changesNumber && !changesNegation && !changesClaim;
}

/** Whether a translation must carry the word. */
export function hasMeaning(word: string, language: Language): boolean {
  return meaningOf(wordsOf(plainText(word, language)), language).length > 0;
}

/** Whether a lower-case word turns a statement round, or limits it. */
export function isDecisive(word: string, language: Language): boolean {
  const { grammar, negation } = language;
  const isListed = grammar?.decisive.some((each) => stemOf(each, language) === stemOf(word, language));
  return isListed === true || (negation !== undefined && word.search(negation) !== -1);
}

function plainText(text: string, { grammar }: Language): string {
  const lowerCase = text.toLowerCase().replaceAll("’", "'");
  return (grammar?.variants ?? []).reduce((plain, [variant, form]) => plain.replace(variant, form), lowerCase);
}

function meaningOf(words: string[], language: Language): string[] {
  // A doubled word is a slip too.
  const meant = words.filter((word, at) => !language.grammar?.ignored.has(word) && word !== words[at - 1]);
  return meant.map((word) => stemOf(word, language));
}

/** The older text, with the spelling of the newer. */
function corrected(before: string, after: string, language: Language, isTerm: (word: string) => boolean): string {
  const older = before.toLowerCase();
  const corrections = new Map<string, string>();
  withoutRespellings(
    differenceOf(wordsOf(older), wordsOf(after.toLowerCase())),
    (old, word) => isCorrection(old, word, language, isTerm) && Boolean(corrections.set(old, word)),
  );
  return corrections.size === 0 ? older : older.replace(/\p{L}+/gu, (word) => corrections.get(word) ?? word);
}

/**
 * For two texts with the same words of meaning: those whose new order says something else. Moving one phrase is style,
 * as in "file handling" to "handling of files". Two that trade places are not, as in "from A to B".
 */
function findMoved(older: string[], newer: string[], language: Language): string[] {
  const [old, now] = [meaningOf(older, language), meaningOf(newer, language)];
  if (old.join("") === now.join("")) return [];
  const [from, to] = differingParts(old, now);
  // Words of grammar count here, since one is often all that stands between the two.
  const stems = [older, newer].map((words) => words.map((word) => stemOf(word, language)));
  const [a = [], b = []] = stems.map((own, side) => own.filter((stem) => stems[1 - side]?.includes(stem)));
  const isOneMove = (first: string[], second: string[]): boolean =>
    first.length === second.length && ` ${[...first, ...first].join(" ")} `.includes(` ${second.join(" ")} `);
  const isSwap = from.length === 2 && !isOneMove(...differingParts(a, b));
  return language.grammar && isOneMove(from, to) && !isSwap && !from.some((word) => isDecisive(word, language))
    ? []
    : from;
}

function differingParts(first: string[], second: string[]): [string[], string[]] {
  let [start, end] = [0, 0];
  const most = Math.min(first.length, second.length);
  while (start < most && first[start] === second[start]) start++;
  while (start + end < most && first.at(-1 - end) === second.at(-1 - end)) end++;
  return [first.slice(start, first.length - end), second.slice(start, second.length - end)];
}

function hasOpposite({ added, removed }: Difference, language: Language): boolean {
  const { opposites = [], opposingPrefixes = [] } = language.grammar ?? {};
  const opposes = (words: string[], others: string[]): boolean =>
    opposites.some(
      ([one, other]) => words.includes(stemOf(one, language)) && others.includes(stemOf(other, language)),
    ) || words.some((word) => word.length > 3 && opposingPrefixes.some((prefix) => others.includes(prefix + word)));
  return opposes(added, removed) || opposes(removed, added);
}

function lettersOf(prose: string): string {
  return prose.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}
