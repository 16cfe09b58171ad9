import { partsOf } from "../text/locales.js";
import { englishWeight } from "./function-words.js";
import type { Sentence } from "./sentences.js";
import type { SourceIndex } from "./source-index.js";

const MIXED_SCRIPTS: Record<string, string[]> = {
  Hans: ["Hani"],
  Hant: ["Hani"],
  Jpan: ["Hani", "Hira", "Kana"],
  Kore: ["Hang"],
};
const PUNCTUATED = /[。，！？；।]|[.!?]$/;

/** How to tell a source language other than English from that of one translation. */
export interface SourceLetters {
  /** The letters that the source is written in, unless they are Latin. */
  own?: RegExp;
  /** Whether the translation's language has no use for them. */
  areTelling: boolean;
}

const known = new Map<string, SourceLetters>();

export function sourceLettersOf(sourceLocale: string, locale: string): SourceLetters {
  const key = `${sourceLocale} ${locale}`;
  const letters = known.get(key) ?? compareScripts(scriptsOf(sourceLocale), scriptsOf(locale));
  known.set(key, letters);
  return letters;
}

/** Whether a sentence is left in a source language whose function words are not known. */
export function isLeftInSource(sentence: Sentence, source: SourceIndex, { own, areTelling }: SourceLetters): boolean {
  const { text, words, keys } = sentence;
  if (!own) {
    // A source may quote English, which no translator is asked to change.
    if (keys.filter((key) => englishWeight(key) === 1).length >= 2) return false;
    return words.filter((word, index) => word === keys[index]).length >= 4 && source.overlap(keys) >= 0.8;
  }
  const count = words.filter((word) => own.test(word)).length;
  // A name or a title may be kept in its own letters, and has no punctuation.
  const isProse = areTelling && PUNCTUATED.test(text);
  if (count < (isProse ? 3 : 4)) return false;
  // Older source text is not on today's page, so its letters must tell.
  return (isProse && count / words.length >= 0.7) || source.overlap(keys) >= 0.8;
}

function scriptsOf(locale: string): string[] {
  const { script } = partsOf(locale);
  return script ? (MIXED_SCRIPTS[script] ?? [script]) : [];
}

function compareScripts(source: string[], translation: string[]): SourceLetters {
  if (source.length === 0 || source.includes("Latn")) return { areTelling: false };
  const areTelling = translation.length > 0 && !source.some((script) => translation.includes(script));
  try {
    return { own: new RegExp(source.map((script) => `\\p{Script=${script}}`).join("|"), "u"), areTelling };
  } catch {
    return { areTelling: false };
  }
}
