import type { ComparedPair, ComparedSection } from "../compare/types.js";
import { applyEdits } from "../document/positions.js";
import { hasComment } from "../document/raw-text.js";
import type { Block, Document, TextEdit } from "../document/types.js";
import { isQuotedAlike, linkEdits, marginOf, rangeOfLines, replaceLines } from "./lines.js";
import { hasLookAlike } from "./look-alikes.js";
import type { Step, UpdateContext } from "./types.js";

/**
 * For a source that has nested its blocks anew, as in tabs, where inserting lines cannot work: today's section, with each
 * translated block in the place of its source.
 */
export function rebuildSection(context: UpdateContext, section: ComparedSection): Step | [] {
  const { source, translation, localizeLink } = context;
  const { source: original, translation: own, pairs, changes } = section;
  if (!original || !own || hasComment(outsideBlocks(translation, section))) return [];
  const removed = new Set(changes.filter(({ after }) => after === "").map(({ before }) => before));
  const isKept = (block: Block): boolean => block.kind !== "markup" || block.role === "import";
  const extras = new Set(pairs.flatMap((pair) => (pair.source.length === 0 ? pair.translation : [])));
  if ([...extras].some((block) => !isKept(block) && !removed.has(block.text))) return [];
  // Without its tags, text that the source dropped would show where it was hidden.
  if (
    [...extras].some((block) => !isKept(block)) &&
    [...extras].some((block) => isKept(block) && block.role !== "import")
  )
    return [];
  const isNew = (pair: ComparedPair): boolean => pair.translation.length === 0 && pair.source.every(isKept);
  if (pairs.some((pair) => isNew(pair) && hasLookAlike(context, section, [pair]))) return [];

  const edits: TextEdit[] = [];
  const placed = new Set<Block>();
  for (const { source: originals, translation: blocks } of pairs) {
    const [first, last, lead] = [originals[0], originals.at(-1), blocks[0]];
    if (!first || !last || !lead) {
      edits.push(...originals.flatMap((block) => linkEdits(source, block, localizeLink)));
    } else if (!isQuotedAlike(source, first, translation, lead)) {
      return [];
    } else if (isKept(lead)) {
      // What has no source stays after the block that it followed.
      const run = [...blocks];
      for (const next of own.blocks.slice(own.blocks.indexOf(blocks.at(-1) ?? lead) + 1)) {
        if (!extras.has(next) && isKept(next)) break;
        if (extras.has(next) && isKept(next)) run.push(next);
      }
      const margin = marginOf(source, first);
      const texts = run.map((block) => withMargin(translation, block, margin));
      edits.push({
        start: first.start,
        end: last.end,
        text: texts.join(`${first.kind === "row" ? "" : "\n"}\n${margin}`),
      });
      for (const block of run) placed.add(block);
    } else if (lead.words > 0) {
      const [ours, theirs] = [translation.text.slice(lead.start, lead.end), source.text.slice(first.start, first.end)];
      if (lead.key !== first.key || ours.endsWith("/>") !== theirs.endsWith("/>")) return [];
      edits.push({ start: first.start, end: first.end, text: ours });
    }
  }
  if (own.blocks.some((block) => isKept(block) && !placed.has(block))) return [];
  const { start, end } = rangeOfLines(source, original);
  const text = applyEdits(
    source.text.slice(start, end),
    edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
  );
  return { kind: "block", title: original.title, edits: [replaceLines(translation, own, text.replace(/\n?$/, "\n"))] };
}

function withMargin(document: Document, block: Block, margin: string): string {
  const width = marginOf(document, block).length;
  const [first = "", ...rest] = document.text.slice(block.start, block.end).split("\n");
  const unindent = (line: string): string => line.slice(Math.min(width, /^[\s>]*/.exec(line)?.[0].length ?? 0));
  return [first, ...rest.map((line) => (unindent(line) === "" ? margin.trimEnd() : margin + unindent(line)))].join(
    "\n",
  );
}

function outsideBlocks(document: Document, { translation }: ComparedSection): string {
  if (!translation) return "";
  const { start, end } = rangeOfLines(document, translation);
  const ends = [start, ...translation.blocks.map((block) => block.end)];
  return ends.map((from, index) => document.text.slice(from, translation.blocks[index]?.start ?? end)).join("");
}
