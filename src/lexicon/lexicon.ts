import type { Language } from "../text/language.js";
import { prefixOf, termsOf } from "../text/stems.js";

/** One page's paragraphs, each beside its translation. */
export interface Lesson {
  /** The source page's path. */
  page: string;
  pairs: [source: string, translation: string][];
}

/** How a locale renders one source term. */
export interface Entry {
  partners: string[];
  /** How often a translation has one of them when its source has the term. */
  likely: number;
  /** How often it has one anyway. */
  chance: number;
}

const LEAST_SEEN = 3;
const MOST_PARTNERS = 4;
const LEAST_DICE = 0.12;
const MOST_LIKELY = 0.92;
/** A word that is too rare to learn may still stand in the translation as it is, as names do. */
const KEPT_AS_IT_IS = { likely: 0.15, chance: 0.01 };

/** Terms are numbers here, since a site may have dozens of locales. */
interface Pair {
  page: string;
  terms: number[];
}

/**
 * Which words of one locale translate which words of the source, learned from its own pages. An entry is worked out when
 * it is first asked for, and never from the page that is being judged: a stale page would vouch for itself.
 */
export class Lexicon {
  /** How many terms a translation has on average. */
  readonly usualSize: number;
  readonly #size: number;
  /** By source term. */
  readonly #pairsWith = new Map<string, Pair[]>();
  readonly #entries = new Map<string, Entry>();
  /** The translations' terms by number, and how many pairs have each. */
  readonly #terms: string[];
  readonly #counts: Uint16Array;

  constructor(
    lessons: Lesson[],
    readonly language: Language,
  ) {
    const numbers = new Map<string, number>();
    const numberOf = (term: string): number => numbers.get(term) ?? numbers.set(term, numbers.size).size - 1;
    const all = lessons.flatMap(({ page, pairs }) =>
      pairs.map(([source, translation]) => {
        const pair = { page, terms: Array.from(termsOf(translation), numberOf) };
        for (const term of termsOf(source, language)) {
          if (!this.#pairsWith.get(term)?.push(pair)) this.#pairsWith.set(term, [pair]);
        }
        return pair;
      }),
    );
    this.#terms = [...numbers.keys()];
    this.#counts = this.#count(all);
    this.#size = all.length;
    this.usualSize = all.reduce((sum, { terms }) => sum + terms.length, 0) / all.length;
  }

  entryOf(term: string, judgedPage: string): Entry {
    const all = this.#pairsWith.get(term) ?? [];
    const pairs = all.filter(({ page }) => page !== judgedPage);
    const key = pairs.length === all.length ? term : `${term}\n${judgedPage}`;
    const entry = this.#entries.get(key) ?? this.#learn(term, pairs);
    this.#entries.set(key, entry);
    return entry;
  }

  /** Takes partners one by one, each the best by Dice's coefficient for the pairs that have none yet. */
  #learn(term: string, pairs: Pair[]): Entry {
    const itself = term.length >= 3 || /\d/.test(term) ? [prefixOf(term)] : [];
    if (pairs.length < LEAST_SEEN) return { partners: itself, ...KEPT_AS_IT_IS };
    const together = this.#count(pairs);
    const apart = (other: number): number => (this.#counts[other] ?? 0) - (together[other] ?? 0);
    const partners: string[] = [];
    let [left, strays] = [pairs, 0];
    while (partners.length < MOST_PARTNERS && left.length >= 2) {
      const counts = left === pairs ? together : this.#count(left);
      let [best, most] = [-1, LEAST_DICE];
      for (const { terms } of left) {
        for (const other of terms) {
          const count = counts[other] ?? 0;
          const dice = count < 2 ? 0 : (2 * count) / (pairs.length + count + apart(other));
          // A word that comes along hardly more often than anywhere else is only common.
          if (dice > most && count / left.length > (3 * apart(other)) / this.#size) [best, most] = [other, dice];
        }
      }
      if (best === -1) break;
      partners.push(this.#terms[best] ?? "");
      strays += apart(best);
      left = left.filter(({ terms }) => !terms.includes(best));
    }
    if (partners.length === 0) return { partners: itself, ...KEPT_AS_IT_IS };
    // Each partner was chosen for fitting these very pairs, so one of its hits proves nothing.
    const likely = Math.min(MOST_LIKELY, (pairs.length - left.length - partners.length + 0.5) / (pairs.length + 1));
    const chance = Math.max(KEPT_AS_IT_IS.chance, strays / (this.#size - pairs.length + 1));
    return { partners: [...new Set([...partners, ...itself])], likely, chance };
  }

  #count(pairs: Pair[]): Uint16Array {
    const counts = new Uint16Array(this.#terms.length);
    for (const { terms } of pairs) for (const term of terms) counts[term] = (counts[term] ?? 0) + 1;
    return counts;
  }
}
