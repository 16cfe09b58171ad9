import { distance } from "fastest-levenshtein";
import type { Difference } from "./difference.js";
import type { Language } from "./language.js";
import { isHangul, isUnspaced } from "./scripts.js";

const BEYOND_ASCII = /[^ -~]/;
/** Without a dictionary, a shorter word with another letter may well be another word. */
const SHORTEST_SURE_SLIP = 6;
/** A word this long may have two slips. */
const SHORTEST_LONG_WORD = 9;
const MOST_PAIRS_TRIED = 400;

/** Whether one word is the other with a slip of the finger. "sync" and "async", or "can" and "can't", are not. */
export function isRespelling(first: string, second: string): boolean {
  if (Math.abs(first.length - second.length) > 1) return false;
  if (!BEYOND_ASCII.test(first + second)) return isSlip(first, second);
  if (distance(first, second) > 2) return false;
  // Decomposed, one wrong key in a Hangul syllable or one lost accent is a small part of the word.
  return (!isHangul(first) && isSlip(first, second)) || isSlip(first.normalize("NFD"), second.normalize("NFD"));
}

/**
 * Whether `word` only corrects the spelling of `old`. A real word is never a misspelling, so "trial" to "trail" is no
 * correction. `isTerm` knows the words that no dictionary has, such as a product's name.
 */
export function isCorrection(
  old: string,
  word: string,
  language: Language,
  isTerm: (word: string) => boolean,
): boolean {
  const { grammar } = language;
  if (/\d/.test(old + word) || isUnspaced(word) || isHangul(word)) return false;
  if (!grammar) return word.length >= SHORTEST_SURE_SLIP && isRespelling(old, word) && !isTerm(old);
  // A slip may also be made, and not corrected.
  if (old.length >= SHORTEST_SURE_SLIP && isRespelling(old, word) && grammar.isWord(old))
    return !grammar.isWord(word) && !word.startsWith(old);
  const slips = old.length >= SHORTEST_LONG_WORD && old[0] === word[0] ? 2 : 1;
  const isSameSize = old.length === word.length && old.length > 4;
  const isNear = isRespelling(old, word) || ((isSameSize || slips > 1) && distance(old, word) <= slips);
  // Between two terms, one more letter makes another term: "http" and "https".
  const isPlausible = (): boolean =>
    grammar.isWord(word) || (old.length >= SHORTEST_SURE_SLIP && !word.startsWith(old));
  return isNear && !grammar.isWord(old) && isPlausible() && !isTerm(old);
}

/** The words that changed by more than their spelling. */
export function withoutRespellings({ added, removed }: Difference, isSame = isRespelling): Difference {
  if (added.length * removed.length > MOST_PAIRS_TRIED) return { added, removed };
  if (added.join("") === removed.join("")) return { added: [], removed: [] };
  const left = [...removed];
  const kept = added.filter((word) => {
    const index = left.findIndex((old) => isSame(old, word));
    if (index !== -1) left.splice(index, 1);
    return index === -1;
  });
  return { added: kept, removed: left };
}

function isSlip(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || (a[0] !== b[0] && a[0] !== b[1]) || /\d/.test(a + b)) return false;
  const length = Math.max(a.length, b.length);
  if (a.length === b.length && length >= 3 && distance(a, b) === 2 && isTransposition(a, b)) return true;
  return length >= 4 && a[0] === b[0] && distance(a, b) <= 1;
}

function isTransposition(a: string, b: string): boolean {
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at];
}
