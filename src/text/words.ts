import { LATIN, OTHER, UNSPACED } from "./scripts.js";

/** Stands in prose for inline code, a placeholder or the like. */
export const OBJECT = "\uFFFC";

const WORD = new RegExp(`[${UNSPACED}]{1,2}|[${LATIN}]+(?:['’][a-z]+)?|[${OTHER}]+`, "g");

/** For each UTF-16 unit, which of the three it is in, from 1. Scanning by this is several times quicker than `WORD`. */
const SCRIPTS = new Uint8Array(0x10000);
const [IN_UNSPACED, IN_LATIN] = [1, 2];
[UNSPACED, LATIN, OTHER].forEach((ranges, index) => {
  for (const [range] of ranges.matchAll(/.-.|./g)) {
    SCRIPTS.fill(index + 1, range.charCodeAt(0), range.charCodeAt(range.length - 1) + 1);
  }
});

/** Splits at changes of script too, so that a Korean particle does not hide the term before it. */
export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The length of `wordsOf(text)`, without making the words. */
export function countWords(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length;) {
    const isWord = SCRIPTS[text.charCodeAt(at)] !== 0;
    if (isWord) count++;
    at = isWord ? endOfWord(text, at) : at + 1;
  }
  return count;
}

/** A hash for each word, the same in any case. */
export function hashWords(written: string): number[] {
  const text = written.toLowerCase();
  const hashes: number[] = [];
  for (let at = 0; at < text.length;) {
    if (SCRIPTS[text.charCodeAt(at)] === 0) {
      at++;
      continue;
    }
    let hash = 0x811c9dc5;
    for (const end = endOfWord(text, at); at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    // V8 keeps 31 bits without boxing.
    hashes.push(hash >> 1);
  }
  return hashes;
}

function endOfWord(text: string, start: number): number {
  const script = SCRIPTS[text.charCodeAt(start)];
  const limit = script === IN_UNSPACED ? Math.min(text.length, start + 2) : text.length;
  let end = start + 1;
  while (end < limit && SCRIPTS[text.charCodeAt(end)] === script) end++;
  if (script !== IN_LATIN || end >= limit - 1 || (text[end] !== "'" && text[end] !== "’")) return end;
  let after = end + 1;
  while (after < limit && text.charCodeAt(after) >= 97 && text.charCodeAt(after) <= 122) after++;
  return after > end + 1 ? after : end;
}

export function collapseSpace(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, " ").trim();
}

/** Whether two texts differ at most in how much white space parts their words. It stops at the first difference. */
export function isSameButForSpace(first: string, second: string): boolean {
  let a = 0;
  let b = 0;
  for (let isStart = true; ; isStart = false, a++, b++) {
    const [fromA, fromB] = [a, b];
    while (isSpace(first.charCodeAt(a))) a++;
    while (isSpace(second.charCodeAt(b))) b++;
    if (a >= first.length || b >= second.length) return a >= first.length && b >= second.length;
    if (first.charCodeAt(a) !== second.charCodeAt(b) || (!isStart && a > fromA !== b > fromB)) return false;
  }
}

function isSpace(code: number): boolean {
  return code <= 32 || code === 0xa0;
}
