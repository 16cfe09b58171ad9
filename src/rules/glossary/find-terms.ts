import type { Term } from "./types.js";

/** A file name, path or package is one token, so that no term is found inside it. */
const TOKEN = /(?:(?<![\p{L}\p{N}])[.@/])?[\p{L}\p{M}\p{N}]+(?:[._/@][\p{L}\p{N}]+)*[+#/]*|[^\s-]/gu;
/** No space marks where a word of these ends, so each character is a token. */
const UNSPACED = /[\u3041-\u30FF\u3400-\u9FFF]/g;
/** The verb forms of a shorter word often mean something else: "type" and "typing", "page" and "paging". */
const SHORTEST_VERB = 6;

interface Entry {
  term: Term;
  /** The forms that each of its words may take. */
  words: Set<string>[];
  /** Set for names and acronyms, so that "Go" is not "go". */
  exact?: string;
}

export interface Use {
  term: Term;
  /** As the page writes it. */
  text: string;
  /** It is capitalized beside another such word, as in the name of a product. */
  isInName: boolean;
}

/** Returns a function that finds the terms in source prose. Where terms overlap, the longest wins. */
export function termFinder(terms: Term[]): (prose: string) => Use[] {
  const byFirstWord = new Map<string, Entry[]>();
  for (const entry of terms
    .map(entryOf)
    .sort((a, b) => b.words.length - a.words.length || b.term.source.length - a.term.source.length)) {
    for (const form of entry.words[0] ?? []) byFirstWord.set(form, [...(byFirstWord.get(form) ?? []), entry]);
  }
  return (prose) => {
    const tokens = tokensOf(prose);
    const keys = tokens.map((token) => token.toLowerCase());
    const isCapital = (index: number): boolean => /^\p{Lu}/u.test(tokens[index] ?? "");
    const uses: Use[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const entry = byFirstWord
        .get(keys[at] ?? "")
        ?.find(
          ({ words, exact = "" }) =>
            tokens[at]?.startsWith(exact) && words.every((forms, index) => forms.has(keys[at + index] ?? "")),
        );
      if (!entry) continue;
      const end = at + entry.words.length;
      const isInName = isCapital(at) && (isCapital(at - 1) || isCapital(end));
      uses.push({
        term: entry.term,
        text: tokens
          .slice(at, end)
          .join(" ")
          .replace(/(?<=[\u3041-\u9FFF]) (?=[\u3041-\u9FFF])/g, ""),
        isInName,
      });
      at = end - 1;
    }
    return uses;
  };
}

function tokensOf(text: string): string[] {
  return text.replaceAll("’", "'").replace(UNSPACED, " $& ").match(TOKEN) ?? [];
}

function entryOf(term: Term): Entry {
  const tokens = tokensOf(term.source);
  const [first = ""] = tokens;
  const isName = term.keep ? /\p{Lu}/u.test(first) : /^\p{Lu}{2,}$/u.test(first);
  const words = tokens.map((token) => new Set(formsOf(token.toLowerCase(), !term.keep)));
  return { term, words, ...(isName && { exact: first }) };
}

function formsOf(word: string, mayBeVerb: boolean): string[] {
  const plurals = [
    /(?:[sxzo]|[cs]h)$/.test(word) ? `${word}es` : word.replace(/(?<=[^aeiou])y$/, "ies"),
    word.replace(/[ei]x$/, "ices").replace(/^child$/, "children"),
    `${word}s`,
  ];
  const stem = word.replace(/e$/, "");
  const stems = mayBeVerb && word.length >= SHORTEST_VERB ? [stem, stem + stem.slice(-1)] : [];
  return [word, ...plurals, ...stems.flatMap((each) => [`${each}ed`, `${each}ing`])];
}
