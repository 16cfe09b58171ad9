import type { Block, Document } from "../../document/types.js";
import type { Problem, RuleContext } from "../types.js";
import type { English } from "./english.js";
import { quote, type Phrase } from "./visible.js";

const HEADING_ATTEMPT = /^([#＃]{1,6})([ \u00A0\u3000]*)(?=[^\s#＃])/gm;
const BULLET_ATTEMPT = /^ {0,3}-([\u00A0\u3000]?)(?=[^\s\d>.-])/gm;
const TABLE_LINE = /^[ \t>]*[|｜].*[|｜][ \t]*$|^[ \t>]*:?-{3,}:? *[|｜].*$/gm;

/** Headings, lists and tables that were read as a plain paragraph. */
export function findBrokenBlocks(phrase: Phrase, block: Block, english: English, context: RuleContext): Problem[] {
  if (phrase.node.type !== "paragraph") return [];
  return [
    ...findHeadings(phrase, english, context),
    ...findBullets(phrase, block, english),
    ...findTable(phrase, english),
  ];
}

function findHeadings({ visible, raw, start: offset }: Phrase, english: English, context: RuleContext): Problem[] {
  return Array.from(visible.matchAll(HEADING_ATTEMPT)).flatMap(({ 0: marker, 1: signs = "", index }) => {
    const line = raw.slice(index).split("\n", 1)[0] ?? "";
    const depth = signs.length;
    if (marker === `${"#".repeat(depth)} ` || english.everHad(`\n${line}`)) return [];
    // One sign also starts a hashtag, a channel or an issue number.
    const isMissed = (): boolean => countHeadings(context.source, depth) > countHeadings(context.translation, depth);
    if (depth === 1 && (english.shows("#") || !isMissed())) return [];
    const start = offset + index;
    const text = `${"#".repeat(depth)} `;
    const message = `${quote(line)} does not render as a heading. Start it with "${text}", with an ordinary space.`;
    return { start, end: start + line.length, message, fix: [{ start, end: start + marker.length, text }] };
  });
}

function countHeadings({ sections }: Document, depth: number): number {
  return sections.filter((section) => section.depth === depth).length;
}

function findBullets({ visible, raw, start, end }: Phrase, block: Block, english: English): Problem[] {
  const bullets = Array.from(visible.matchAll(BULLET_ATTEMPT));
  const [first] = bullets;
  if (!first || english.blocks.some(({ prose }) => /(?:^| )-[^\s\d-]/.test(prose))) return [];
  const items = english.blocks.filter(({ container }) => container === "item").length;
  if (bullets.length === 1 && items <= (block.container === "item" ? 1 : 0)) return [];
  const line = raw.slice(first.index).split("\n", 1)[0] ?? "";
  const fix = bullets.map(({ 0: marker, 1: space = "", index }) => {
    const markerEnd = start + index + marker.length;
    return { start: markerEnd - space.length, end: markerEnd, text: " " };
  });
  const message = `${quote(line)} does not render as a list item. Put an ordinary space after each "-".`;
  return [{ start: start + first.index, end, message, ...(items > 0 && { fix }) }];
}

function findTable({ visible, start, end }: Phrase, english: English): Problem[] {
  const lines = Array.from(visible.matchAll(TABLE_LINE));
  const [first] = lines;
  if (!first || english.blocks.some(({ kind, prose }) => kind !== "row" && prose.includes("|"))) return [];
  if (lines.length === 1 && !english.blocks.some(({ kind }) => kind === "row")) return [];
  const message =
    'These lines do not render as a table. It needs ASCII "|", a row of "---" with as many cells as the header, and no blank line inside.';
  return [{ start: start + first.index, end, message }];
}
