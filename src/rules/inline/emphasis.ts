import type { Generator } from "../../site/types.js";
import type { Nodes } from "mdast";
import { rangeOf } from "../../document/parse.js";
import type { Range } from "../../document/types.js";
import type { Problem } from "../types.js";
import type { SourceBlocks } from "./source-blocks.js";
import { CJK, quote, type Phrase } from "./visible.js";

/** A run of asterisks or underscores, with the characters on either side. */
interface Marker extends Range {
  before: string;
  after: string;
  /** The emphasis that the parser made of it. */
  node?: Nodes;
}

type Rules = Generator["emphasis"];

const RUN_OR_URL = /(?:https?:\/\/|www\.)[!-)+-~]+|\*+|_+/g;
const WORD_CHARACTER = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\d]/u;
const TAGS = [
  ["<em>", "</em>"],
  ["<strong>", "</strong>"],
  ["<em><strong>", "</strong></em>"],
] as const;

/** Emphasis markers that readers see as they are. */
export function findBrokenEmphasis(phrase: Phrase, text: string, source: SourceBlocks, rules: Rules): Problem[] {
  return Array.from(findStrays(phrase, text)).flatMap(([mark, strays]) => {
    // A failed marker can pair with a sound one further on, so all of them are paired afresh, in order.
    const all = [...strays, ...parsedMarkers(phrase, text, mark)].sort((a, b) => a.start - b.start);
    const isBalanced = all.length % 2 === 0 && all.every((marker, at) => (at % 2 ? canClose : canOpen)(marker));
    const markers = isBalanced ? all : strays;
    const problems: Problem[] = [];
    for (let at = 0; at < markers.length; at++) {
      const [open, close] = [markers[at], markers[at + 1]];
      if (!open) break;
      const isPair = close && (mark.length > 1 || mark === "_" || (canOpen(open) && canClose(close)));
      if (isPair) at++;
      if (isPair && open.node && open.node === close.node) continue;
      if (isPair && renders(open, close, mark, rules)) continue;
      const problem = isPair
        ? judgePair(open, close, {
            mark,
            text,
            source,
            isCertain: isBalanced && nests(phrase, open, close, mark, text),
          })
        : judgeLone(open, mark, text, source);
      if (problem) problems.push(problem);
    }
    return problems;
  });
}

function renders(open: Marker, close: Marker, mark: string, rules: Rules): boolean {
  if (rules === "lax") return mark[0] === "*" || !/\w/.test(close.after);
  return rules === "loose" && mark[0] === "*" && canOpen(open) && canClose(close);
}

function judgePair(
  open: Marker,
  close: Marker,
  { mark, text, source, isCertain }: { mark: string; text: string; source: SourceBlocks; isCertain: boolean },
): Problem | undefined {
  const range = { start: open.start, end: close.end };
  const written = text.slice(range.start, range.end);
  const isTight = canOpen(open) && canClose(close);
  const isInsideWord = mark[0] === "_" && /\p{L}/u.test(open.before) && /\p{L}/u.test(close.after);
  const isBesideCjk = isTight && CJK.test(open.before + open.after + close.before + close.after);
  const isPlainlyEmphasis = mark === "**" || (isBesideCjk && !isInsideWord);
  if (!isPlainlyEmphasis && !source.hasEmphasis()) return undefined;
  if (source.shows(mark) && !(isBesideCjk && source.hasEmphasis())) return undefined;
  if (!isBesideCjk && source.everHad(written)) return undefined;
  const [opening, closing] = TAGS[mark.length - 1] ?? TAGS[0];
  const remedy = isTight
    ? `Markdown does not see the markers beside these characters. Write ${opening}…${closing} instead.`
    : "Remove the space inside the markers.";
  const fix = [
    { start: open.start, end: open.end, text: opening },
    { start: close.start, end: close.end, text: closing },
  ];
  const message = `${quote(written)} does not render as emphasis. ${remedy}`;
  return { ...range, message, ...(isCertain && isBesideCjk && { fix }) };
}

function judgeLone(marker: Marker, mark: string, text: string, source: SourceBlocks): Problem | undefined {
  if (source.shows(mark) || (mark !== "**" && !source.hasEmphasis())) return undefined;
  const { start, end, before, after } = marker;
  if (mark.length === 1) {
    // Alone, a single sign may be a footnote mark, a wildcard or part of a name.
    if (!/\p{L}/u.test(after) || /[\p{L}\p{N}/.]/u.test(before)) return undefined;
    const name = /^[*_][\w-]+/.exec(text.slice(start, start + 40))?.[0];
    if (name && source.blocks.some((block) => block.text.includes(name))) return undefined;
  }
  return {
    start,
    end,
    message: `The emphasis marker "${mark}" has no partner, so readers see it. Close it or remove it.`,
  };
}

function findStrays({ visible, start: offset }: Phrase, text: string): Map<string, Marker[]> {
  const strays = new Map<string, Marker[]>();
  for (const { 0: mark, index } of visible.matchAll(RUN_OR_URL)) {
    if (mark.length > TAGS.length) continue;
    const marker = markerAt(text, offset + index, mark);
    if (WORD_CHARACTER.test(marker.before) && WORD_CHARACTER.test(marker.after)) continue;
    if (mark.length === 1 && !canOpen(marker) && !canClose(marker)) continue;
    if (mark[0] === "*" && /^\/|\/$/.test(marker.before + marker.after) && !CJK.test(marker.before + marker.after))
      continue;
    if (!strays.has(mark)) strays.set(mark, []);
    strays.get(mark)?.push(marker);
  }
  return strays;
}

function parsedMarkers({ spans }: Phrase, text: string, mark: string): Marker[] {
  return spans
    .filter((node) => isMarkedWith(node, mark, text))
    .flatMap((node) => {
      const { start, end } = rangeOf(node);
      return [start, end - mark.length].map((at) => ({ ...markerAt(text, at, mark), node }));
    });
}

function isMarkedWith(node: Nodes, mark: string, text: string): boolean {
  return node.type === ["emphasis", "strong"][mark.length - 1] && text.startsWith(mark, rangeOf(node).start);
}

/** Tags may not cross the edge of a link or of other emphasis. */
function nests({ spans }: Phrase, open: Marker, close: Marker, mark: string, text: string): boolean {
  return spans.every((node) => {
    const { start, end } = rangeOf(node);
    const holds = (marker: Marker): boolean => start <= marker.start && marker.end <= end;
    return holds(open) === holds(close) || isMarkedWith(node, mark, text);
  });
}

function markerAt(text: string, start: number, mark: string): Marker {
  const end = start + mark.length;
  return { start, end, before: text[start - 1] ?? " ", after: text[end] ?? " " };
}

function canOpen({ after }: Marker): boolean {
  return /\S/.test(after);
}

function canClose({ before }: Marker): boolean {
  return /\S/.test(before);
}
