import { Memo } from "../../support/memo.js";
import type { Block, Document, Range } from "../../document/types.js";
import type { RuleContext } from "../types.js";

export type Sample = Block & { code: NonNullable<Block["code"]> };

export interface SamplePair {
  translated: Sample;
  today: Sample;
  /** The source that was translated. Fixes draw on this alone. */
  original: Sample;
  /** The source samples of the same section, which the translator may have reordered. */
  neighbours: Sample[];
}

/** Three rules ask for the same samples. */
const byContext = new Memo<RuleContext, SamplePair[]>();

/** The translated samples that differ from their source. Those in a broken fence have their finding already. */
export function changedSamples(context: RuleContext): SamplePair[] {
  const samples = byContext.get(context) ?? findChangedSamples(context);
  byContext.set(context, samples);
  return samples;
}

function findChangedSamples({ sections, fenceFaults }: RuleContext): SamplePair[] {
  return sections.flatMap(({ pairs, source }) => {
    let neighbours: Sample[] | undefined;
    let texts: Set<string> | undefined;
    return pairs.flatMap((pair) => {
      const [translated, today] = [pair.translation.find(isSample), pair.source.find(isSample)];
      const original = (pair.baseline ?? pair.source).find(isSample);
      if (!translated || !today || !original) return [];
      if (translated.text === today.text || translated.text === original.text) return [];
      if (fenceFaults.some(({ start, end }) => start <= translated.end && translated.start <= end)) return [];
      neighbours ??= source?.blocks.filter(isSample) ?? [];
      texts ??= new Set(neighbours.map(({ text }) => text));
      const hasMoved = texts.has(translated.text) && translated.code.value !== today.code.value;
      return hasMoved ? [] : { translated, today, original, neighbours };
    });
  });
}

function isSample(block: Block): block is Sample {
  return block.code !== undefined;
}

/** The page's line for a line of a sample, counted from 0. */
export function pageLineOf({ line, endLine, code }: Sample, index: number): number {
  return Math.min(endLine, line + index + (code.fenced ? 1 : 0));
}

export function lineRangeOf({ text, lineStarts }: Document, line: number): Range {
  return { start: lineStarts[line - 1] ?? 0, end: (lineStarts[line] ?? text.length + 1) - 1 };
}

/** Where a line of a sample lies in the page, past the indent or quote marks of what holds the sample. */
export function rangeOfSampleLine(page: Document, sample: Sample, index: number, text: string): Range {
  const { start, end } = lineRangeOf(page, pageLineOf(sample, index));
  return { start: Math.max(start, end - text.length), end };
}

/** Whether only an older source page had this text, so that the translator copied it faithfully. */
export function wasOnceInSource({ source, sourceEverHad }: RuleContext, text: string): boolean {
  return !source.text.includes(text) && sourceEverHad(text);
}

export function quoted(text: string): string {
  const short = text.trim().replace(/\s+/g, " ");
  return `\`${short.length > 70 ? `${short.slice(0, 69)}…` : short}\``;
}
