import { proseLength, type BlockPair } from "../../document/block-pair.js";
import type { Block } from "../../document/types.js";
import { LEAST_WORDS } from "../../lexicon/omission.js";
import type { Reading } from "../../lexicon/reading.js";
import type { Language } from "../../text/language.js";
import { endsSentence, splitSentences } from "../../text/sentences.js";
import { saidBy } from "./diff.js";
import { isShortBy } from "./gaps.js";
import { LIMITS } from "./limits.js";

/** Sentences of a paragraph that its translation does not have. */
export interface SentenceGap {
  pair: BlockPair;
  block: Block;
  /** The block's text without them, and the sentences themselves. */
  rest: string;
  sentences: string;
  /** Otherwise the section stays current, and only a review mentions it. */
  isSure: boolean;
}

/** How long a page's translated paragraphs run, as a share of their source. A short page is taken to be near the usual. */
export function paceOf(page: BlockPair[]): number {
  const ratios = page.flatMap((pair) => {
    const length = isParagraphs(pair) ? proseLength(pair.source) : 0;
    return length > LIMITS.tellingLength ? proseLength(pair.translation) / length : [];
  });
  const sorted = [...ratios, 1].sort((a, b) => a - b);
  return sorted[sorted.length >> 1] ?? 1;
}

/** Only a pair that is clearly short is read, which spares nine in ten. */
export function findSentenceGaps(
  pairs: BlockPair[],
  ratio: number,
  reading: Reading,
  languages: { source: Language; translation: Language },
): SentenceGap[] {
  return pairs.flatMap((pair) => {
    const [block] = pair.source;
    if (!block || pair.source.length > 1 || block.words <= LEAST_WORDS || !isParagraphs(pair)) return [];
    const wanted = ratio * proseLength(pair.source);
    const lack = wanted - proseLength(pair.translation);
    if (lack < Math.max(LIMITS.leastLack.letters, LIMITS.leastLack.share * wanted)) return [];
    if (!isShortBy(proseAround(pair, pairs), ratio, lack / 2)) return [];
    const source = splitSentences(saidBy(block), languages.source);
    const translation = pair.translation.flatMap((own) => splitSentences(saidBy(own), languages.translation));
    const omission = source.length > 1 ? reading.omissionIn({ source, translation, ratio }) : null;
    if (!omission)
      return breaksOff(pair, pairs, lack / wanted)
        ? { pair, block, rest: block.text, sentences: "", isSure: true }
        : [];
    const written = splitSentences(block.text, languages.source);
    const all = written.length === source.length ? written : source;
    const { from, to, isSure } = omission;
    const [rest, sentences] = [all.toSpliced(from, to - from), all.slice(from, to)].map((each) => each.join("").trim());
    return { pair, block, rest: rest ?? "", sentences: sentences ?? "", isSure };
  });
}

/** Where a translator may move a sentence: to the paragraph next door, also past a code block, or to a new one. */
function proseAround(pair: BlockPair, pairs: BlockPair[]): BlockPair[] {
  const prose = pairs.filter(({ source }) => !source[0]?.code);
  const at = prose.indexOf(pair);
  return prose.filter(({ source }, index) => Math.abs(index - at) <= 1 || source.length === 0);
}

/** Whether a section's translation stops in the middle of a sentence, as one that was never finished does. */
function breaksOff(pair: BlockPair, pairs: BlockPair[], lackedShare: number): boolean {
  const [block, last] = [pair.source[0], pair.translation.at(-1)];
  if (!block || !last || lackedShare < LIMITS.brokenOffShare) return false;
  const isLast = pairs.every(({ translation }) => translation.every(({ start }) => start <= last.start));
  return isLast && endsSentence(block.prose) && !endsSentence(last.prose);
}

function isParagraphs({ source, translation }: BlockPair): boolean {
  const isParagraph = ({ kind, node }: Block): boolean => kind === "paragraph" && node !== undefined;
  return source.length > 0 && translation.length > 0 && source.every(isParagraph) && translation.every(isParagraph);
}
