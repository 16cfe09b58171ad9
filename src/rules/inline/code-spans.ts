const PLACEHOLDER = /<[\p{L}][\p{L} '’_-]*>/gu;
const SENTENCE_STRING = /(["'])[^"']*\p{L} \p{L}[^"']*\1/u;
const STRING = /"[^"]*"|'[^']*'/g;
const PHRASE = /^\p{Lu}[\p{L}'’,]*(?: [\p{L}'’,]+)+[.!?]?$/u;
const NAME_CHARACTER = /[\w$]/;

/** Spaces round punctuation and the kind of quotes only format code. */
export function codeKey(code: string): string {
  return code.replace(/ (?![\w-])|(?<!\w) /g, "").replaceAll("'", '"');
}

/** Readers still get a value that lost its backticks, or became part of longer code. */
export function isKeptAsText(value: string, text: string): boolean {
  const [opens, closes] = [NAME_CHARACTER.test(value.charAt(0)), NAME_CHARACTER.test(value.slice(-1))];
  if (value === "") return true;
  for (let at = text.indexOf(value); at !== -1; at = text.indexOf(value, at + value.length)) {
    const isJoined =
      (opens && NAME_CHARACTER.test(text.charAt(at - 1))) ||
      (closes && NAME_CHARACTER.test(text.charAt(at + value.length)));
    if (!isJoined) return true;
  }
  return false;
}

/** Whether only what is meant for people differs: a phrase, a placeholder, or a sentence in a string. */
export function isFreeVariant(found: string, expected: string): boolean {
  if (PHRASE.test(expected)) return found.length > 0 && !isSameButForCase(found, expected);
  const blank = (code: string, pattern: RegExp): string => codeKey(code.replace(pattern, "…"));
  // On its own, a word in angle brackets is a tag.
  if (!/^<\w+>$/.test(expected) && blank(found, PLACEHOLDER) === blank(expected, PLACEHOLDER)) return true;
  return SENTENCE_STRING.test(expected) && blank(found, STRING) === blank(expected, STRING);
}

function isSameButForCase(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
