const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Spells out the characters with which untrusted text could drive a terminal or reorder a line. */
export function visible(text: string): string {
  return replaceUnprintable(text, (character) => (character === "\t" ? "  " : `<U+${hex(character)}>`));
}

export function replaceUnprintable(text: string, replace: (character: string) => string): string {
  return text.replace(UNPRINTABLE, replace);
}

/** The four hexadecimal digits of a UTF-16 code unit. */
export function hex(character: string): string {
  return character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
}

/** `count(1200, "word")` is "1,200 words". */
export function count(amount: number, noun: string): string {
  return `${String(amount).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${noun}${amount === 1 ? "" : "s"}`;
}
