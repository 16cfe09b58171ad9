import type { Block, Document } from "../../document/types.js";
import type { RuleContext } from "../types.js";

const WORD = /[\p{L}\p{N}]+/gu;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** What tells a translated name from a mistyped one. */
export interface Vocabulary {
  language: string;
  /** Whether the source page lacks this word, and the translation uses it in prose or too often for a typo. */
  isNative: (word: string) => boolean;
}

export function vocabularyOf({ locale, source, translation }: RuleContext): Vocabulary {
  const ours = wordCounter(translation, ({ prose }) => prose.toLowerCase());
  const anywhere = wordCounter(translation, ({ text }) => text.toLowerCase());
  const theirs = wordCounter(source, ({ text }) => text.toLowerCase());
  return {
    language: locale.toLowerCase().replace(/[-_].*/, ""),
    isNative: (written) => {
      const word = written.toLowerCase();
      return theirs(word) === 0 && (ours(word) > 0 || (word.length > 4 && anywhere(word) > 1));
    },
  };
}

export function wordsIn(code: string): string[] {
  return code.replaceAll("%20", " ").match(WORD) ?? [];
}

/** Pages ask about few words, so searching is cheaper than an index. */
export function wordCounter({ sections }: Document, textOf: (block: Block) => string): (word: string) => number {
  let text: string | undefined;
  const counts = new Map<string, number>();
  return (word) => {
    const known = counts.get(word);
    if (known !== undefined || word === "") return known ?? 0;
    text ??= sections.map(({ blocks }) => blocks.map(textOf).join("\n")).join("\n");
    let count = 0;
    for (let at = text.indexOf(word); at !== -1; at = text.indexOf(word, at + word.length)) {
      if (!WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) count++;
    }
    counts.set(word, count);
    return count;
  };
}
