import type { Range } from "../../document/types.js";
import { boundaries, UNSPACED, wordPattern } from "./inflection.js";
import { languageOf } from "../../text/locales.js";

const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, "u");
const KATAKANA = /^\p{scx=Kana}/u;

/** Finds the renderings of one language in prose, in any of their forms. */
export class Renderings {
  readonly #patterns = new Map<string, RegExp>();
  readonly #language: string;
  #segmenter: Intl.Segmenter | undefined;

  constructor(locale: string) {
    this.#language = languageOf(locale);
  }

  /** In doubt a word counts as the accepted rendering. */
  accepted(rendering: string, prose: string): Range[] {
    const found = this.#find(rendering, prose, true);
    if (!KATAKANA.test(rendering)) return found;
    // Loanwords run together, and a short one is often the tail of another.
    return found.filter(({ start }) => rendering.length > 3 || this.#isBoundary(prose, start));
  }

  /** In doubt a word does not count as the avoided one. */
  avoided(rendering: string, prose: string): Range[] {
    const found = this.#find(rendering, prose, false);
    if (!HAS_UNSPACED.test(rendering)) return found;
    return found.filter(({ start, end }) => this.#isBoundary(prose, start) && this.#isBoundary(prose, end));
  }

  #find(rendering: string, prose: string, isLoose: boolean): Range[] {
    const key = `${isLoose} ${rendering}`;
    const pattern = this.#patterns.get(key) ?? this.#compile(rendering, isLoose);
    this.#patterns.set(key, pattern);
    return Array.from(fold(prose).matchAll(pattern), ({ 0: text, index }) => ({
      start: index,
      end: index + text.length,
    }));
  }

  #compile(rendering: string, isLoose: boolean): RegExp {
    const text = fold(rendering);
    const words = text
      .split(/[\s-]+/)
      .filter(Boolean)
      .map((word) => wordPattern(word, this.#language, isLoose));
    // Spacing and hyphens vary from writer to writer, but may be the very thing to avoid.
    const gaps = text.replace(/^-+/, "").match(/[\s-]+/g) ?? [];
    const gap = (index: number): string => (isLoose ? "의?[\\s\\-・]{0,3}" : gaps[index]?.includes("-") ? "-" : "\\s+");
    const body = words.map((word, index) => (index > 0 ? gap(index - 1) : "") + word).join("");
    const [before, after] = boundaries(text, this.#language, isLoose);
    return new RegExp(before + body + after, "gv");
  }

  #isBoundary(prose: string, offset: number): boolean {
    if (offset === 0 || offset === prose.length) return true;
    this.#segmenter ??= new Intl.Segmenter("und", { granularity: "word" });
    const from = Math.max(0, offset - 30);
    return this.#segmenter.segment(prose.slice(from, offset + 30)).containing(offset - from)?.index === offset - from;
  }
}

/** Lower case with one kind of apostrophe, at the same length. */
function fold(text: string): string {
  return text.replaceAll("İ", "i").toLowerCase().replaceAll("’", "'");
}
