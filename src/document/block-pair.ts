import { latinLength } from "../text/scripts.js";
import { linkKey } from "./link-key.js";
import type { Block, Literal } from "./types.js";

/** Blocks that say the same. Either side may hold several blocks, or none. */
export interface BlockPair {
  source: Block[];
  translation: Block[];
}

export function proseLength(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { prose }) => sum + latinLength(prose), 0);
}

/** Whether a translated block has the same inline code and links as its source. */
export function sameLiterals(source: readonly Block[], translation: readonly Block[]): boolean {
  const [left, right] = [source[0], translation[0]];
  const areAlike =
    left && right && sameValues(left.inlineCode, right.inlineCode) && sameValues(left.links, right.links, linkKey);
  if (areAlike && source.length === 1 && translation.length === 1) return true;
  const literals = (blocks: readonly Block[]): string =>
    blocks
      .flatMap(({ inlineCode, links }) => [
        ...inlineCode.map(({ value }) => value),
        ...links.map(({ value }) => linkKey(value)),
      ])
      .sort()
      .join("\n");
  return literals(source) === literals(translation);
}

/** Whether two lists hold the same values in any order, once `normalize` has been applied. */
export function sameValues(left: Literal[], right: Literal[], normalize = (value: string): string => value): boolean {
  if (left.length !== right.length) return false;
  if (left.every(({ value }, index) => value === right[index]?.value)) return true;
  const [leftValues, rightValues] = [left, right].map((side) => side.map(({ value }) => normalize(value)).sort());
  return leftValues?.every((value, index) => value === rightValues?.[index]) ?? false;
}
