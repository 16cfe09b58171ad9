import type { Block } from "../../document/types.js";
import { latinLength } from "../../text/scripts.js";
import { linkKey } from "../../document/link-key.js";

/** What survives translation in a block or section: each clue with its weight. */
export type Clues = Map<string, number>;

export interface Profile {
  clues: Clues;
  /** The length of the prose, as if in English. */
  length: number;
}

/** Numbers, and the stems of words in Latin letters, which names and cognates share across languages. */
const STEM = /\d+(?:\.\d+)*|[A-Za-zÀ-ÿ]{3,}/g;
const STEM_LENGTH = 5;
export const WEIGHT = { stem: 0.35, codeLine: 0.6, literal: 1, id: 8 };

export function profileOf(blocks: readonly Block[]): Profile {
  const clues: Clues = new Map();
  let length = 0;
  for (const block of blocks) {
    const scale = block.kind === "heading" ? 2.5 : 1;
    const prefix = block.kind === "heading" ? "#" : "";
    length += latinLength(block.prose);
    for (const { value } of block.inlineCode) clues.set(`${prefix}\`${value}`, WEIGHT.literal * scale);
    for (const { value } of block.links) clues.set(`(${linkKey(value)}`, WEIGHT.literal);
    for (const word of block.prose.match(STEM) ?? []) {
      const isNumber = word.charCodeAt(0) < 65;
      clues.set(prefix + (isNumber ? word : stemOf(word)), (isNumber ? WEIGHT.literal : WEIGHT.stem) * scale);
    }
    if (block.kind === "markup") clues.set(`<${block.text}`, WEIGHT.literal);
    if (block.key && block.kind !== "heading") clues.set(`=${block.key}`, WEIGHT.literal);
    if (block.code) for (const line of block.text.split("\n")) clues.set(`|${line.trim()}`, WEIGHT.codeLine);
  }
  return { clues, length };
}

/** Near 1 when two lengths fit a translation, and down to -1 when they do not. Short texts vary more. */
export function lengthFit(source: number, translation: number): number {
  const ratio = Math.log((translation + 25) / (source + 25));
  return 2 / (1 + (ratio / 0.4) ** 2) - 1;
}

function stemOf(word: string): string {
  const stem = word.slice(0, STEM_LENGTH).toLowerCase();
  return /[^a-z]/.test(stem) ? stem.normalize("NFD").replace(/[^a-z]/g, "") : stem;
}
