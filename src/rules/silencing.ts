import { isMarkdown } from "../document/formats.js";
import { countUpTo } from "../document/positions.js";
import type { Block, Document, Range } from "../document/types.js";
import type { RuleName } from "./types.js";

/** In an HTML comment, an MDX comment, or a comment line of front matter, YAML or a script. */
const SILENCER =
  /(?:<!--|\{\/\*|^[ \t]*(?:#|\/\/))[ \t\n]*transdrift-ignore(-page)?(?![\w-])([\w ,\t-]*?)[ \t\n]*(?:-->|\*\/\}|:|$)/gm;

export type IsSilenced = (rule: RuleName, offset: number) => boolean;

/** The range is what it silences. With no rules, it silences all. */
interface Silencer extends Range {
  comment: Range;
  rules: string[];
}

export function readSilencers(document: Document): IsSilenced {
  const silencers = findSilencers(document);
  return (rule, offset) =>
    silencers.some(
      ({ start, end, rules }) => start <= offset && offset <= end && (rules.length === 0 || rules.includes(rule)),
    );
}

/** Reads `transdrift-ignore [rules]`, for the next block, and `transdrift-ignore-page [rules]`. */
export function findSilencers({ text, sections, format }: Document): Silencer[] {
  if (!text.includes("transdrift-ignore")) return [];
  const blocks = sections.flatMap((section) => section.blocks);
  const starts = blocks.map(({ start }) => start);
  return [...text.matchAll(SILENCER)].flatMap(({ 0: comment, 1: isPage, 2: names = "", index }) => {
    const isScriptComment = comment.trimStart().startsWith("//");
    if (isScriptComment && isMarkdown(format)) return [];
    const before = countUpTo(starts, index);
    const holder = blocks[before - 1];
    const isInside = holder !== undefined && index < holder.end;
    // A sample that shows the comment does not mean it.
    if (
      isInside &&
      !isScriptComment &&
      (holder.code || holder.inlineCode.some(({ start, end }) => start <= index && index < end))
    )
      return [];
    const target = isInside ? holder : blocks[countUpTo(starts, index + comment.length - 1)];
    const range = isPage ? { start: 0, end: Infinity } : target && extentOf(target, blocks);
    const rules = names.split(/[\s,]+/).filter(Boolean);
    return range ? { ...range, rules, comment: { start: index, end: index + comment.length } } : [];
  });
}

/** A comment cannot stand between the rows of a table or the items of a tight list, so it covers them all. */
function extentOf(first: Block, blocks: Block[]): Range {
  let last = first;
  for (const block of blocks.slice(blocks.indexOf(first) + 1)) {
    const isSameRun =
      block.kind === "row" ? first.kind === "row" : block.container === "item" && first.container === "item";
    if (!isSameRun || block.line > last.endLine + (last === first && block.kind === "row" ? 2 : 1)) break;
    last = block;
  }
  return { start: first.start, end: last.end };
}
