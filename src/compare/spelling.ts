import { distance } from "fastest-levenshtein";
import type { Difference } from "./history/delta.js";

const BEYOND_ASCII = /[^ -~]/;
const HANGUL = /[\uAC00-\uD7A3]/;

/** Whether one word is the other with a slip of the finger. "sync" and "async", or "can" and "can't", are not. */
export function isRespelling(first: string, second: string): boolean {
  if (Math.abs(first.length - second.length) > 1) return false;
  if (!BEYOND_ASCII.test(first) && !BEYOND_ASCII.test(second)) return isSlip(first, second);
  if (distance(first, second) > 2) return false;
  // Decomposed, one wrong key in a Hangul syllable or one lost accent is a small part of the word.
  return (!HANGUL.test(first) && isSlip(first, second)) || isSlip(first.normalize("NFD"), second.normalize("NFD"));
}

function isSlip(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || (a[0] !== b[0] && a[0] !== b[1]) || /\d/.test(a) || /\d/.test(b))
    return false;
  const length = Math.max(a.length, b.length);
  if (a.length === b.length && length >= 3 && distance(a, b) === 2 && isTransposition(a, b)) return true;
  return length >= 4 && a[0] === b[0] && distance(a, b) <= 1;
}

/** The words that changed by more than their spelling. */
export function withoutRespellings({ added, removed }: Difference): Difference {
  if (added.length * removed.length > 400) return { added, removed };
  if (added.join("") === removed.join("")) return { added: [], removed: [] };
  const left = [...removed];
  const kept = added.filter((word) => {
    const index = left.findIndex((old) => isRespelling(old, word));
    if (index !== -1) left.splice(index, 1);
    return index === -1;
  });
  return { added: kept, removed: left };
}

function isTransposition(a: string, b: string): boolean {
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at];
}
