import type { Grammar, Language } from "./language.js";
import { isHangul, isUnspaced } from "./scripts.js";
import { wordsOf } from "./words.js";

/** Most languages put their grammar at a word's end, so this many first letters stand for the word. */
const PREFIX = { letters: 5, syllables: 2, knownStem: 7 };
const HIRAGANA = /^[\u3041-\u309F]+$/;

const known = new Map<Grammar, Map<string, string>>();

/** A lower-case word without its endings, as far as the language's grammar is known. */
export function stemOf(word: string, { grammar }: Language): string {
  if (!grammar) return word;
  const stems = known.get(grammar) ?? new Map<string, string>();
  known.set(grammar, stems);
  let stem = stems.get(word);
  if (stem === undefined) {
    stem = grammar.endings.reduce((rest, ending) => rest.replace(ending, ""), grammar.forms.get(word) ?? word);
    stems.set(word, stem);
  }
  return stem;
}

/** The distinct words of a text, cut so short that most forms of a word are equal. It works in any language. */
export function termsOf(text: string, language?: Language): Set<string> {
  const terms = new Set<string>();
  let previous = "";
  for (const word of wordsOf(text.toLowerCase())) {
    if (isUnspaced(word)) {
      // Nothing marks where these words end, so each character counts, and each two in a row.
      for (const character of word) {
        if (!HIRAGANA.test(character)) terms.add(character);
        if (previous) terms.add(previous + character);
        previous = character;
      }
      continue;
    }
    previous = "";
    if (isHangul(word)) terms.add(word.slice(0, PREFIX.syllables));
    else if (!language?.grammar) terms.add(prefixOf(word));
    else if (!language.grammar.ignored.has(word)) terms.add(stemOf(word, language).slice(0, PREFIX.knownStem));
  }
  return terms;
}

/** The term by which a text of any language holds this word unchanged. French elides: "l'outil" is "outil". */
export function prefixOf(word: string): string {
  return word.replace(/^\p{L}{1,2}['’](?=..)/u, "").slice(0, PREFIX.letters);
}
