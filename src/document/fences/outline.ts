import { contentOf, languageOf, readLine } from "./lines.js";
import { bodyStart, scanFences } from "./scan.js";

/** What a page and its translation share in any language. */
export interface Outline {
  /** The headings by depth, the paragraphs and the code blocks, in order. */
  parts: string[];
  /** The language and the length of each code block. */
  blocks: string[];
}

export function outlineOf(text: string): Outline {
  const outline: Outline = { parts: [], blocks: [] };
  const addProse = (start: number, end: number): void => {
    let isInParagraph = false;
    for (const content of text.slice(start, end).split("\n").map(contentOf)) {
      const heading = /^#{1,6}(?= )/.exec(content)?.[0];
      const startsItem = /^(?:[-*+]|\d+[.)]) /.test(content);
      if (content && (heading || startsItem || !isInParagraph)) outline.parts.push(heading ?? "paragraph");
      isInParagraph = content !== "" && !heading;
    }
  };
  let proseStart = bodyStart(text);
  for (const { opener, mark, start, end } of scanFences(text).blocks) {
    addProse(proseStart, opener.start);
    outline.parts.push("code");
    outline.blocks.push(`${languageOf(mark.info)} ${text.slice(start, end).split("\n").filter(contentOf).length}`);
    proseStart = readLine(text, end).end;
  }
  addProse(proseStart, text.length);
  return outline;
}

/** Whether a repair gives the page more of the source's outline, and takes apart no block that matched the source's. */
export function isCloserTo(source: Outline, repaired: Outline, written: Outline): boolean {
  const distance = ({ parts }: Outline): number => parts.length - 2 * countCommon(source.parts, parts);
  return (
    distance(repaired) < distance(written) &&
    countCommon(source.blocks, repaired.blocks) >= countCommon(source.blocks, written.blocks)
  );
}

/** The length of the longest common subsequence, with one bit for each item (Hyyrö, 2004). A diff is slow on unlike pages. */
function countCommon(left: string[], right: string[]): number {
  const places = new Map<string, bigint>();
  for (const [index, item] of left.entries()) places.set(item, (places.get(item) ?? 0n) | (1n << BigInt(index)));
  let unmatched = BigInt.asUintN(left.length, -1n);
  for (const item of right) {
    const matched = unmatched & (places.get(item) ?? 0n);
    unmatched = BigInt.asUintN(left.length, (unmatched + matched) | (unmatched - matched));
  }
  return left.length - unmatched.toString(2).replaceAll("0", "").length;
}
