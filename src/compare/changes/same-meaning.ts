import { distance } from "fastest-levenshtein";
import { wordsOf } from "../../text/words.js";
import { isRespelling } from "../spelling.js";

/** Words that are a letter or two from another word, and turn the meaning round. */
export const DECISIVE =
  /^(?:no[rt]?|now|none|n?ever|n?either|can(?:not)?|\w+n['’]t|less|unless|must|most|last|least|hardly)$/;
/** Signs that are part of what a sentence says. */
const SIGN = /[<>=+%$€£≤≥≠✅❌]|(?<![\w-])-(?=\d)|(?<=\d)[.,](?=\d)/gu;

/** English grammar and padding, which another language expresses in its own way, if at all. */
const GRAMMAR = new Set(
  `a an the this these that those which who whom it its they them their there you your we our us i my
  is are be being am do does has have will would s and also then than so as of to in into on onto at by for with within
  via through about just simply please very really quite actually basically`.split(/\s+/),
);
/** Ways to write one thing, each with the form that stands for them all. */
const VARIANTS: [RegExp, string][] = [
  [/\b(?:can't|cannot)\b/g, "can not"],
  [/\bwon't\b/g, "not"],
  [/n't\b|\bnon\b/g, " not"],
  [/'(?:s|re|ll|ve|d|m)\b/g, ""],
  [/\b(at|more|less|fewer) (most|least|th[ae]n)\b/g, "$1_$2"],
  // "By 5" is not "to 5".
  [/\b(by|to|at|for|of|with|within|in) (?=\d)/g, "$1_"],
  [/\b(?:was|were|(?:has|have|had) been)\b/g, "was"],
  [/\b(?:e\.? ?g\b\.?|for (?:example|instance)\b|such as\b)/g, "eg"],
  [/\b(?:i\.? ?e\b\.?|in order to\b|note that\b)/g, ""],
  [/\b(?:may|might|could|(?:is|are|be) able to)\b/g, "can"],
  [/\bmost\b/g, "more"],
  [/\bfewer\b/g, "less"],
  [/\b(?:much|a lot|lots)\b/g, "many"],
  [/\bmake sure\b/g, "ensure"],
  [/\b(?:have|has|needs?) to\b/g, "must"],
  [/\b(?:allows?|enables?|lets?) (?:you|us)\b/g, "can"],
  [/\bif you (?:want|wish|would like) to\b/g, ""],
  [
    /\b(app|arg|config|dev|dir|doc|env|info|lib|param|repo|spec)(?:lication|ument|uration|eloper|elopment|ectory|umentation|ironment|rmation|rary|eter|sitory|ification)(?=s?\b)/g,
    "$1",
  ],
  [/\bwhether\b/g, "if"],
  [/\bhow\b(?=.{1,80}\blooks? like\b)/g, "what"],
  [/\b(?:whole|entire)\b/g, "all"],
  [/\butili[sz](?=e|ing)/g, "us"],
];
const ENDING = /(?<=[aeiouy]\p{L}*\p{L})(?:ing|ed|es|(?<!p)ly|(?<!s)s)$/u;
/** In a word this short, one other letter more often makes another word than a slip. */
const LONGEST_SHORT_WORD = 5;
const SHORTEST_LONG_WORD = 9;

/**
 * Whether two texts differ only in spelling, punctuation and grammar: they have the same words of meaning, in the same
 * order. `isWord` tells a real word from a misspelling, so that "port" to "sport" is no correction.
 */
export function meansTheSame(before: string, after: string, isWord: (word: string) => boolean = () => false): boolean {
  if (signsOf(before) !== signsOf(after)) return false;
  if (lettersOf(before) === lettersOf(after)) return true;
  const isCorrection = (old: string, word: string): boolean =>
    !DECISIVE.test(old) && !DECISIVE.test(word) && isSlip(old, word) && !isWord(old);
  const agree = (older: string[], newer: string[]): boolean =>
    older.join("") === newer.join("") ||
    (older.length === newer.length &&
      older.every((old, at) => stemOf(old) === stemOf(newer[at] ?? "") || isCorrection(old, newer[at] ?? "")));
  // A misspelt "the" is no word of grammar, so the texts are compared whole too.
  return (
    agree(meaningOf(before), meaningOf(after)) || agree(wordsOf(before.toLowerCase()), wordsOf(after.toLowerCase()))
  );
}

/** The words of a text that a translation must carry, in lower case. */
export function meaningOf(prose: string): string[] {
  const plain = VARIANTS.reduce(
    (text, [variant, form]) => text.replace(variant, form),
    prose.toLowerCase().replaceAll("’", "'"),
  );
  // A doubled word is a slip too.
  return wordsOf(plain).filter((word, at, all) => !GRAMMAR.has(word) && word !== all[at - 1]);
}

export function stemOf(word: string): string {
  return DECISIVE.test(word) ? word : word.replace(ENDING, "").replace(/(?<=\p{L}{2})[eiy]$|(?<=(\p{L}))\1$/u, "");
}

export function signsOf(prose: string): string {
  return prose.match(SIGN)?.join("") ?? "";
}

function isSlip(old: string, word: string): boolean {
  if (old.length >= SHORTEST_LONG_WORD && old.slice(0, 3) === word.slice(0, 3) && !/\d/.test(old + word))
    return distance(old, word) <= 2;
  // One more letter at the end makes another word: "plan" and "plant".
  if (old.startsWith(word) || word.startsWith(old)) return false;
  const isOtherLetter = old.length === word.length && distance(old, word) === 1;
  return isRespelling(old, word) && !(isOtherLetter && old.length <= LONGEST_SHORT_WORD);
}

function lettersOf(prose: string): string {
  return prose.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}
