import { latinLength } from "../text/scripts.js";
import { countWords } from "../text/words.js";
import { weighWords } from "./evidence.js";
import type { Lexicon } from "./lexicon.js";

/** A paragraph and its translation, as sentences. */
export interface OmissionQuestion {
  source: string[];
  translation: string[];
  /** How long this page's translations run, as a share of their source. */
  ratio: number;
}

/** The source sentences from `from` up to `to` are not in the translation. */
export interface Omission {
  from: number;
  to: number;
  /** Otherwise it is only worth a reviewer's look. */
  isSure: boolean;
}

/** Translators rightly drop or fold in a shorter sentence. */
export const LEAST_WORDS = 8;
/** In log odds. */
const NEEDED = { sure: 9, possible: 4, byLengthAlone: 6 };
/** What it costs, in log odds, to explain a sentence as joined to its neighbour or split from it. */
const JOIN = 2.3;
const MOST_SENTENCES = 16;
const LEADS_IN = /[:：]\s*$/;

/** The run of sentences whose absence best explains the translation's lengths and words, if that is likely enough. */
export function findOmission(
  lexicon: Lexicon | undefined,
  page: string,
  { source, translation, ratio }: OmissionQuestion,
): Omission | null {
  if (Math.max(source.length, translation.length) > MOST_SENTENCES) return null;
  const wanted = source.map((sentence) => ratio * latinLength(sentence));
  const actual = translation.map(latinLength);
  const whole = misfitOf(wanted, actual);
  // A translation that leads in to a list or code as its source does has that last sentence, in however few words.
  const end = source.length - Number([source, translation].every((each) => LEADS_IN.test(each.at(-1) ?? "")));
  const sure = lexicon ? NEEDED.sure : NEEDED.byLengthAlone;
  let [best, most]: [Omission | null, number] = [null, NEEDED.possible];
  for (let from = 0; from < end; from++) {
    for (let to = from + 1; to <= end && to - from < source.length; to++) {
      const text = source.slice(from, to).join("");
      if (countWords(text) < LEAST_WORDS) continue;
      const byLength = whole - misfitOf(wanted.toSpliced(from, to - from), actual);
      if (byLength <= 0) continue;
      const other = source.toSpliced(from, to - from).join("");
      const texts = { page, text, other, translation: translation.join("") };
      const { found, absent } = lexicon ? weighWords(lexicon, texts) : { found: 0, absent: 0 };
      const odds = byLength + absent - found;
      if (odds > most) [best, most] = [{ from, to, isSure: odds >= sure }, odds];
    }
  }
  return best;
}

/** The least cost of lining up two lists of sentence lengths, where one sentence may stand for several. */
function misfitOf(left: number[], right: number[]): number {
  const costs = Array.from({ length: left.length + 1 }, () => new Float64Array(right.length + 1).fill(Infinity));
  const lower = (l: number, r: number, cost: number): void => {
    const row = costs[l];
    if (row && cost < (row[r] ?? 0)) row[r] = cost;
  };
  lower(0, 0, 0);
  left.forEach((first, l) => {
    right.forEach((own, r) => {
      const cost = costs[l]?.[r] ?? Infinity;
      if (cost === Infinity) return;
      for (let [more, sum] = [0, 0]; l + more < left.length; more++)
        lower(l + more + 1, r + 1, cost + more * JOIN + lengthCost((sum += left[l + more] ?? 0), own));
      for (let [more, sum] = [1, own]; r + more < right.length; more++)
        lower(l + 1, r + more + 1, cost + more * JOIN + lengthCost(first, (sum += right[r + more] ?? 0)));
    });
  });
  return costs.at(-1)?.at(-1) ?? Infinity;
}

/** Short sentences vary more, and a free translation now and then varies a lot. */
function lengthCost(wanted: number, actual: number): number {
  const variance = 0.015 + 1.5 / (wanted + 5);
  return 2.5 * Math.log(1 + Math.log((actual + 5) / (wanted + 5)) ** 2 / (4 * variance));
}
