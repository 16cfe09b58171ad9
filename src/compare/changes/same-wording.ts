import { wordsOf } from "../../text/words.js";
import { isRespelling } from "../spelling.js";
import type { BlockChange } from "./diff-section.js";

/** In Han, kana and Hangul, one character is a word or a good part of one. */
const DENSE = /[\u3041-\u9FFF\uAC00-\uD7A3]/;
/** Without the language's grammar, a shorter word with another letter may well be another word. */
const SHORTEST_SLIP = 6;

/**
 * For a source whose grammar is not known: whether the prose has the same words, but for slips in long ones.
 * "Was" and "an" are padding in English, and not in German.
 */
export function keepsWording({ before, after }: BlockChange): boolean {
  if (!before || !after) return true;
  const [older = [], newer = []] = [before, after].map(({ prose }) => wordsOf(prose.toLowerCase()));
  if (older.join("") === newer.join("")) return true;
  const isSlip = (old: string, word: string): boolean =>
    word.length >= SHORTEST_SLIP && !DENSE.test(old + word) && isRespelling(old, word);
  return older.length === newer.length && older.every((old, at) => old === newer[at] || isSlip(old, newer[at] ?? ""));
}
