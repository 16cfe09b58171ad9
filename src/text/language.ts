/** What is known of one language. Only `code` is required, and with less, transdrift says less. Words are in lower case. */
export interface Language {
  code: string;
  /** Its most frequent words, by which a page in Latin letters is known. */
  common?: string[];
  /** Matches each negation in a text. */
  negation?: RegExp;
  /** Short forms whose full stop ends no sentence. */
  abbreviations?: string[];
  /** Matches the subject of a commit that says it improves the language of a text. */
  copyEdit?: RegExp;
  /** Without this, every changed word of a source is taken to change its meaning. */
  grammar?: Grammar;
}

export interface Grammar {
  /** Articles, pronouns and padding, which another language expresses in its own way, if at all. */
  ignored: Set<string>;
  /** Words that turn a statement round or limit it, so that changing one is never a rewording. */
  decisive: string[];
  /** Numbers that are written as words, except those that often mean something else, as "one" does. */
  numbers: string[];
  /** Two words that say the reverse of each other. */
  opposites: [string, string][];
  /** Put before a word, these give its opposite. */
  opposingPrefixes: string[];
  /** Words that join the items of a list in a sentence. */
  conjunctions: string[];
  /** Ways to write one thing, each with the form that stands for them all. They are applied in order. */
  variants: [RegExp, string][];
  /** Each is taken off a word in turn, to leave its stem. */
  endings: RegExp[];
  /** Irregular forms, with the regular one. */
  forms: Map<string, string>;
  /** Whether a dictionary has the word. */
  isWord: (word: string) => boolean;
}

export function list(words: string): string[] {
  return words.trim().split(/\s+/);
}

/** Reads "a:b c:d". */
export function pairs(entries: string): [string, string][] {
  return list(entries).map((entry) => entry.split(":") as [string, string]);
}
