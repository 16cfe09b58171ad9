import { Memo } from "../support/memo.js";
import type { Block, Document } from "../document/types.js";
import { wordsOf } from "../text/words.js";
import { sentencesOf } from "./sentences.js";

const indexes = new Memo<Document, SourceIndex>();

/** The wording of a source page. Each part is built on first use, since most translations need little of it. */
export class SourceIndex {
  private readonly blocks: Block[];
  private readonly byProse = new Map<string, Block>();
  private vocabulary?: Set<string>;
  private trigrams?: Set<string>;

  private constructor(source: Document) {
    this.blocks = source.sections.flatMap(({ blocks }) => blocks).filter(({ words }) => words > 0);
    for (const block of this.blocks.toReversed()) this.byProse.set(block.prose, block);
  }

  static of(source: Document): SourceIndex {
    const index = indexes.get(source) ?? new SourceIndex(source);
    indexes.set(source, index);
    return index;
  }

  /** The first source block with the very same prose. */
  twinOf(block: Block): Block | undefined {
    return this.byProse.get(block.prose);
  }

  hasWord(key: string): boolean {
    this.vocabulary ??= new Set(wordsOf([...this.byProse.keys()].join(" ").toLowerCase().replaceAll("’", "'")));
    return this.vocabulary.has(key);
  }

  /** The share of the words' trigrams that the source page has too. */
  overlap(keys: string[]): number {
    const known = (this.trigrams ??= new Set(this.blocks.flatMap(sentencesOf).flatMap(({ keys }) => trigramsOf(keys))));
    const own = trigramsOf(keys);
    return own.filter((trigram) => known.has(trigram)).length / own.length;
  }
}

/** A sentence too short for a trigram stands for itself. */
function trigramsOf(keys: string[]): string[] {
  if (keys.length <= 3) return [keys.join(" ")];
  return keys.slice(2).map((key, index) => `${keys[index]} ${keys[index + 1]} ${key}`);
}
