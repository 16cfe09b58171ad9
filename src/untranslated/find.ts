import type { Block, Document, Section } from "../document/types.js";
import { proseLength, sameLiterals, type BlockPair } from "../document/block-pair.js";
import { isTitle, judgeBlock, type Verdict } from "./judge.js";
import { excuseQuotations } from "./quotations.js";
import { untranslatedSections } from "./sections.js";
import { findShortCopies } from "./short-copies.js";
import { SourceIndex } from "./source-index.js";
import { languageOf } from "../text/locales.js";
import { sourceLettersOf } from "./other-source.js";

export interface LanguageInput {
  locale: string;
  sourceLocale: string;
  source: Document;
  translation: Document;
  /** Every section of the translation, in order, with its blocks beside the English where the English has it. */
  sections: { source: Section | null; translation: Section; pairs: BlockPair[] }[];
}

/** A block of the translation that holds English prose. */
export interface Leftover {
  block: Block;
  /** Whether its translation is there too. */
  beside: boolean;
  /** Its first English sentence. */
  excerpt: string;
  /** Whether it follows the leftover before it, with no translated prose between them. */
  continues: boolean;
  /** Where today's English has the block, if it does. */
  sourceLine?: number;
}

export function findUntranslated(input: LanguageInput): { leftovers: Leftover[]; sections: Set<Section> } {
  const sourceLanguage = languageOf(input.sourceLocale);
  if (languageOf(input.locale) === sourceLanguage) return { leftovers: [], sections: new Set() };
  const letters = sourceLanguage === "en" ? undefined : sourceLettersOf(input.sourceLocale, input.locale);
  const source = SourceIndex.of(input.source);
  const judged = input.sections.map(({ translation }) => ({
    section: translation,
    verdicts: translation.blocks.filter(({ words }) => words > 0).map((block) => judgeBlock(block, source, letters)),
  }));
  const verdicts = judged.flatMap((section) => section.verdicts);
  excuseQuotations(
    verdicts,
    input.translation.sections.flatMap(({ blocks }) => blocks),
  );
  const copies = sourceLanguage === "en" ? findShortCopies(judged, source).map(({ section }) => section) : [];
  if (verdicts.every(({ english }) => english === 0)) return { leftovers: [], sections: new Set(copies) };
  const leftovers = leftoversOf(verdicts, input, source);
  // English that only repeats its translation leaves nothing to translate.
  const repeated = new Set(leftovers.filter(({ beside }) => beside).map(({ block }) => block));
  for (const verdict of verdicts) if (repeated.has(verdict.block)) verdict.english = 0;
  return { leftovers, sections: new Set([...untranslatedSections(judged, source), ...copies]) };
}

function leftoversOf(verdicts: Verdict[], input: LanguageInput, source: SourceIndex): Leftover[] {
  const pairOf = new Map<Block, BlockPair>();
  for (const pair of input.sections.flatMap(({ pairs }) => pairs)) {
    for (const block of pair.translation) pairOf.set(block, pair);
  }
  const leftovers: Leftover[] = [];
  let continues = false;
  verdicts.forEach((verdict, index) => {
    const { block, english, translated, excerpt } = verdict;
    if (english > 0) {
      const [pair, twin] = [pairOf.get(block), source.twinOf(block)];
      const neighbours = [verdicts[index - 1], verdicts[index + 1]];
      const beside =
        holdsBoth(verdict, pair) || neighbours.some((other) => other && translates(other, block, twin, pairOf));
      const original = pair?.source.find(({ prose }) => prose === block.prose) ?? twin ?? pair?.source[0];
      leftovers.push({ block, beside, excerpt, continues, sourceLine: original?.line });
    }
    if (english + translated > 0) continues = english > 0 || (continues && isTitle(block));
  });
  return leftovers;
}

/** Whether the translated part of a mixed block is long enough to say all that the English says. */
function holdsBoth({ block, english, translated }: Verdict, pair?: BlockPair): boolean {
  if (!pair?.source.length || translated === 0) return false;
  const [length, expected] = [proseLength([block]), proseLength(pair.source)];
  return length > 1.15 * expected && (length * translated) / (english + translated) >= 0.75 * expected;
}

/** Whether a neighbour is the block's translation: it is about as long, and the English has one block for the two. */
function translates(neighbour: Verdict, block: Block, twin: Block | undefined, pairOf: Map<Block, BlockPair>): boolean {
  if (neighbour.english > 0 || neighbour.translated === 0 || neighbour.block.kind !== block.kind) return false;
  const originals = new Set([block, neighbour.block].flatMap((own) => pairOf.get(own)?.source ?? []));
  const ratio = (proseLength([neighbour.block]) + 10) / (proseLength([block]) + 10);
  // Shared code is the surer sign: older English has no twin, and a repeated block can shift the pairs.
  const sharesCode = block.inlineCode.length > 0 && sameLiterals([block], [neighbour.block]);
  const isOneBlock = sharesCode
    ? [...originals].filter((original) => sameLiterals([original], [block])).length <= 1
    : twin !== undefined && originals.size === 1;
  return isOneBlock && ratio > 0.6 && ratio < 1.8;
}
