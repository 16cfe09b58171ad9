import { termsOf } from "../text/stems.js";
import type { Lexicon } from "./lexicon.js";

/** As log odds, for and against. */
export interface Evidence {
  found: number;
  absent: number;
}

/** Two texts of one source page, and a translation. */
export interface Texts {
  page: string;
  text: string;
  other: string;
  translation: string;
}

/**
 * The evidence that a translation renders the words which `text` has and `other` lacks. A word of the translation that
 * `other` explains as well counts for nothing, so two source words are never taken for synonyms.
 */
export function weighWords(lexicon: Lexicon, { page, text, other, translation }: Texts): Evidence {
  const others = termsOf(other, lexicon.language);
  const present = termsOf(translation);
  const explained = new Set([...others].flatMap((term) => lexicon.entryOf(term, page).partners));
  const evidence = { found: 0, absent: 0 };
  const counted = new Set<string>();
  for (const term of termsOf(text, lexicon.language)) {
    if (others.has(term)) continue;
    const { partners, likely, chance } = lexicon.entryOf(term, page);
    // A long text has more words by chance.
    const here = 1 - (1 - Math.min(chance, 0.9)) ** Math.max(0.5, present.size / lexicon.usualSize);
    if (likely <= here) continue;
    const hits = partners.filter((partner) => present.has(partner));
    const hit = hits.find((partner) => !explained.has(partner) && !counted.has(partner));
    if (hits.length === 0) evidence.absent += Math.log((1 - here) / (1 - likely));
    if (hit === undefined) continue;
    counted.add(hit);
    evidence.found += Math.log(likely / here);
  }
  return evidence;
}
