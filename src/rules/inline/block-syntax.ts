import type { Block, Document } from "../../document/types.js";
import type { Problem, RuleContext } from "../types.js";
import type { SourceBlocks } from "./source-blocks.js";
import { quote, type Phrase } from "./visible.js";

const HEADING_ATTEMPT = /^([#＃]{1,6})([ \u00A0\u3000]*)(?=[^\s#＃])/gm;
const BULLET_ATTEMPT = /^ {0,3}-([\u00A0\u3000]?)(?=[^\s\d>.-])/gm;
const TABLE_LINE = /^[ \t>]*[|｜].*[|｜][ \t]*$|^[ \t>]*:?-{3,}:? *[|｜].*$/gm;

/** Headings, lists and tables that were read as a plain paragraph. */
export function findBrokenBlocks(phrase: Phrase, block: Block, source: SourceBlocks, context: RuleContext): Problem[] {
  if (phrase.node.type !== "paragraph") return [];
  return [
    ...findHeadings(phrase, block, source, context),
    ...findBullets(phrase, block, source),
    ...findTable(phrase, source),
  ];
}

function findHeadings(
  { visible, raw, start: offset }: Phrase,
  { site }: Block,
  source: SourceBlocks,
  context: RuleContext,
): Problem[] {
  return Array.from(visible.matchAll(HEADING_ATTEMPT)).flatMap(({ 0: marker, 1: signs = "", index }) => {
    const line = raw.slice(index).split("\n", 1)[0] ?? "";
    const depth = signs.length;
    if (marker === `${"#".repeat(depth)} ` || source.everHad(`\n${line}`)) return [];
    if (site?.generator.takesTightHeadings && !signs.includes("＃")) return [];
    // One sign also starts a hashtag, a channel or an issue number.
    const isMissed = (): boolean => countHeadings(context.source, depth) > countHeadings(context.translation, depth);
    if (depth === 1 && (source.shows("#") || !isMissed())) return [];
    const start = offset + index;
    const text = `${"#".repeat(depth)} `;
    const message = `${quote(line)} does not render as a heading. Start it with "${text}", with an ordinary space.`;
    return { start, end: start + line.length, message, fix: [{ start, end: start + marker.length, text }] };
  });
}

function countHeadings({ sections }: Document, depth: number): number {
  return sections.filter((section) => section.depth === depth).length;
}

function findBullets({ visible, raw, start, end }: Phrase, block: Block, source: SourceBlocks): Problem[] {
  const bullets = Array.from(visible.matchAll(BULLET_ATTEMPT));
  const [first] = bullets;
  if (!first || source.blocks.some(({ prose }) => /(?:^| )-[^\s\d-]/.test(prose))) return [];
  const items = source.blocks.filter(({ container }) => container === "item").length;
  if (bullets.length === 1 && items <= (block.container === "item" ? 1 : 0)) return [];
  const line = raw.slice(first.index).split("\n", 1)[0] ?? "";
  const fix = bullets.map(({ 0: marker, 1: space = "", index }) => {
    const markerEnd = start + index + marker.length;
    return { start: markerEnd - space.length, end: markerEnd, text: " " };
  });
  const message = `${quote(line)} does not render as a list item. Put an ordinary space after each "-".`;
  return [{ start: start + first.index, end, message, ...(items > 0 && { fix }) }];
}

function findTable({ visible, start, end }: Phrase, source: SourceBlocks): Problem[] {
  const lines = Array.from(visible.matchAll(TABLE_LINE));
  const [first] = lines;
  if (!first || source.blocks.some(({ kind, prose }) => kind !== "row" && prose.includes("|"))) return [];
  if (lines.length === 1 && !source.blocks.some(({ kind }) => kind === "row")) return [];
  const message =
    'These lines do not render as a table. It needs ASCII "|", a row of "---" with as many cells as the header, and no blank line inside.';
  return [{ start: start + first.index, end, message }];
}
