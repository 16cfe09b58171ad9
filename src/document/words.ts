/** Stands in prose for inline code, a placeholder or the like. */
export const OBJECT = "\uFFFC";

/** Scripts that are written without spaces: Thai, Lao, Myanmar, Khmer, kana and Han. */
const UNSPACED = "\\u0E00-\\u0EFF\\u1000-\\u109F\\u1780-\\u17FF\\u3041-\\u30FF\\u3400-\\u9FFF";
const WORD = new RegExp(
  `[${UNSPACED}]{1,2}|[A-Za-z0-9_\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u024F\\u1E00-\\u1EFF]+(?:['’][a-z]+)?|[\\u0300-\\u0DFF\\u10A0-\\u177F\\u1F00-\\u1FFF\\uAC00-\\uD7A3]+`,
  "g",
);

/** Splits at changes of script too, so that a Korean particle does not hide the term before it. */
export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The length of `wordsOf(text)`, without making the words. */
export function countWords(text: string): number {
  let count = 0;
  // The search ends by failing, which rewinds the expression.
  while (WORD.test(text)) count++;
  return count;
}

export function collapseSpace(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, " ").trim();
}

/** About how many letters the same text takes in English, which makes lengths comparable across scripts. */
export function englishLength(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x3041) length += 0.93;
    else if (code <= 0x30ff) length += 1.5;
    else if (code <= 0x9fff) length += 3.2;
    else length += code <= 0xd7a3 ? 2.1 : 1;
  }
  return length;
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
