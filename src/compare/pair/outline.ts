import type { Block, Section } from "../../document/types.js";
import { sameValues } from "../../document/block-pair.js";
import { shapeOf } from "./shape.js";

const TITLE_WORD = /\d+|[a-z]{3,}/g;

/** The source sections whose partner differs from them in something that is quick to see. */
export function findDoubtfulPairs(pairs: Map<Section, Section>): Set<Section> {
  const wordsOf = ({ title }: Section): string[] => title.toLowerCase().match(TITLE_WORD) ?? [];
  const sourceWords = new Set([...pairs.keys()].flatMap(wordsOf));
  const doubtful = new Set<Section>();
  for (const [source, translation] of pairs) {
    if (source.kind !== "heading" || (source.id && source.id === translation.id)) continue;
    const ownWords = wordsOf(source);
    const namesAnother = wordsOf(translation).some((word) => sourceWords.has(word) && !ownWords.includes(word));
    if (translation.id || namesAnother || !lookAlike(source, translation)) doubtful.add(source);
  }
  return doubtful;
}

function lookAlike(source: Section, translation: Section): boolean {
  return (
    source.blocks.length === translation.blocks.length &&
    source.blocks.every((block, index) => blocksLookAlike(block, translation.blocks[index])) &&
    isDistinctive(source)
  );
}

function blocksLookAlike(source: Block, translation: Block | undefined): boolean {
  if (!translation || shapeOf(source) !== shapeOf(translation)) return false;
  if (source.code) return source.endLine - source.line === translation.endLine - translation.line;
  return source.links.length === translation.links.length && sameValues(source.inlineCode, translation.inlineCode);
}

/** A few plain paragraphs look like any others. */
function isDistinctive({ blocks }: Section): boolean {
  return blocks.length > 4 || blocks.some(({ inlineCode }) => inlineCode.length > 0);
}
