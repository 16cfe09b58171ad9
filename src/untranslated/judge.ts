import type { Block } from "../document/types.js";
import { englishWeight, hintsAtEnglish } from "./function-words.js";
import { sentencesIn, sentencesOf, type Sentence } from "./sentences.js";
import type { SourceIndex } from "./source-index.js";
import { isLeftInSource, type SourceLetters } from "./other-source.js";

export interface Verdict {
  block: Block;
  /** Words left in the source language. */
  english: number;
  /** Words in the translation's language. Names, link text and the like count as neither. */
  translated: number;
  /** The first sentence left in the source language. */
  excerpt: string;
}

const TITLE_KEY = /(?:title|label|name|head(?:ing|er|line))$/i;
const NOT_ENGLISH_LETTER = /[^\p{ASCII}\P{L}]/u;
const MOST_LEAD_IN = 3;
const SENTENCE_END = /[.!?:]$/;

export function isTitle({ kind, key }: Block): boolean {
  return kind === "heading" || (kind === "field" && TITLE_KEY.test(key ?? ""));
}

export function hasForeignLetters(text: string): boolean {
  return NOT_ENGLISH_LETTER.test(text);
}

/** `letters` is for a source that is not English. */
export function judgeBlock(block: Block, source: SourceIndex, letters?: SourceLetters): Verdict {
  const sourceIsEnglish = letters === undefined;
  const isCopy = source.twinOf(block) !== undefined;
  const verdict = { block, english: 0, translated: isCopy ? 0 : block.words, excerpt: "" };
  if (isTitle(block) || (sourceIsEnglish && !isCopy && !mayHoldEnglish(block.prose))) return verdict;
  const sentences = isCopy && sourceIsEnglish ? sentencesOfCopy(block) : sentencesOf(block);
  const isAlone = isCopy || sentences.length === 1;
  verdict.translated = 0;
  for (const sentence of sentences) {
    if (letters ? isLeftInSource(sentence, source, letters) : isEnglish(sentence, source, isAlone)) {
      verdict.english += sentence.words.length;
      verdict.excerpt ||= sentence.text;
    } else if (!isCopy) verdict.translated += sentence.words.length;
  }
  if (verdict.english === 0) return verdict;
  // Beside sure English, a sentence made only of the source page's words is no sign of translation.
  const isForeign = ({ keys }: Sentence): boolean =>
    keys.some(hasForeignLetters) || share(keys, (key) => englishWeight(key) > 0 || source.hasWord(key)) < 0.6;
  if (sourceIsEnglish && verdict.translated > 0 && !sentences.some(isForeign)) {
    return { ...verdict, english: verdict.english + verdict.translated, translated: 0 };
  }
  return verdict;
}

/** In "See [the guide](…).", one English word outside the link shows that its text was not kept on purpose. */
function sentencesOfCopy(block: Block): Sentence[] {
  const own = sentencesOf(block);
  const keys = own.flatMap((sentence) => sentence.keys);
  const isLeadIn =
    block.links.length > 0 && keys.length <= MOST_LEAD_IN && keys.some((key) => englishWeight(key) === 1);
  return isLeadIn ? sentencesIn(block.prose) : own;
}

function mayHoldEnglish(prose: string): boolean {
  return /[A-Za-z] [A-Za-z\uFFFC]/.test(prose) && hintsAtEnglish(prose);
}

function isEnglish({ text, words, keys }: Sentence, source: SourceIndex, isAlone: boolean): boolean {
  const count = keys.length;
  const endsAsSentence = SENTENCE_END.test(text);
  if (count < 2 || share(keys, hasForeignLetters) > 0.1) return false;
  if (isAlone && endsAsSentence && isShortSentence(words, keys, source)) return true;
  // Names and titles are capitalised, but for their function words.
  const plainWords = words.filter((word, index) => word === keys[index] && englishWeight(word) === 0).length;
  const weight = keys.reduce((sum, key) => sum + englishWeight(key), 0);
  if (plainWords === 0 && !(endsAsSentence && weight >= 1.25)) return false;
  // Terms and interface labels come in short runs, with no full stop.
  if (!endsAsSentence && count < (isAlone ? 4 : 5)) return false;
  if (weight === 0 && (plainWords < (endsAsSentence ? 3 : 5) || !/^[A-Z\uFFFC]/.test(text))) return false;

  const telling = new Set(keys.filter((key) => englishWeight(key) === 1)).size;
  if (telling >= 3 && weight / count >= 0.25) return true;
  const known = share(keys, (key) => englishWeight(key) > 0 || source.hasWord(key));
  if (known < 0.5) return false;
  // Older English shares few trigrams with today's page, so its function words must tell.
  if (telling >= 2 && weight / count >= (known >= 0.75 ? 0.15 : 0.28)) return true;
  if (telling >= 1 && count >= 3 && weight >= 1.25 && known >= 0.8 && weight / count >= 0.2) return true;
  return known >= 0.85 && source.overlap(keys) >= (weight >= 1 ? 0.5 : 0.9);
}

/** Two or three words, with a function word among them, that the page has word for word or that only English says. */
function isShortSentence(words: string[], keys: string[], source: SourceIndex): boolean {
  if (keys.length > 3 || words.some((word, index) => index > 0 && word !== keys[index])) return false;
  const weights = keys.map(englishWeight);
  if (keys[0]?.includes("'") && weights[0] === 1 && (weights[1] ?? 0) > 0) return true;
  return /^[A-Z][a-z]/.test(words[0] ?? "") && weights.some((weight) => weight >= 0.5) && source.overlap(keys) === 1;
}

function share(keys: string[], test: (key: string) => boolean): number {
  return keys.filter(test).length / keys.length;
}
