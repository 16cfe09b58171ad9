import type { Block, Document } from "../../document/types.js";
import type { RuleContext } from "../types.js";

const WORD = /[\p{L}\p{N}]+/gu;

/** What tells a translated name from a mistyped one. */
export interface Vocabulary {
  language: string;
  /** Whether the English page lacks this word, and the translation uses it in prose or too often for a typo. */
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

/** Counts on first use, since most pages never ask. */
export function wordCounter({ sections }: Document, textOf: (block: Block) => string): (word: string) => number {
  let counts: Map<string, number> | undefined;
  return (word) => {
    if (!counts) {
      counts = new Map();
      for (const block of sections.flatMap(({ blocks }) => blocks)) {
        for (const each of wordsIn(textOf(block))) counts.set(each, (counts.get(each) ?? 0) + 1);
      }
    }
    return counts.get(word) ?? 0;
  };
}
