import type { ComparedPair, ComparedSection } from "../compare/types.js";
import type { Block, Document, Span } from "../document/types.js";
import { insertBlocks } from "./insertions.js";
import { copiedLines, marginOf, replaceLines, textOfLines } from "./lines.js";
import type { Step, UpdateContext } from "./types.js";

/** Whether a block is still the source's, as it was at some time. */
export function isCopy(
  { isSourceText }: Pick<UpdateContext, "isSourceText">,
  { text }: Document,
  block: Block,
): boolean {
  return isSourceText?.(text.slice(block.start, block.end)) ?? false;
}

/** Whether nobody has worked on a section, so that it can follow the source whole. */
function isCopiedSection(context: UpdateContext, { translation: own, state, removed }: ComparedSection): boolean {
  const { isSourceText, translation } = context;
  if (!isSourceText || !own || own.kind === "frontmatter" || (state !== "untranslated" && !removed)) return false;
  // What lies between the blocks counts too, since it may be a translator's note.
  const lines = textOfLines(translation, own).split("\n");
  return (
    own.blocks.every((block) => isCopy(context, translation, block)) && lines.every((line) => isSourceText(line.trim()))
  );
}

/** Text that a fork has not translated follows the source, as it would in a plain merge. */
export function followCopies(context: UpdateContext, section: ComparedSection): Step[] {
  const { source, translation, localizeLink } = context;
  const [original, own] = [section.source, section.translation];
  if (!own || !context.isSourceText || own.kind === "frontmatter") return [];
  const title = (original ?? own).title;
  if (isCopiedSection(context, section)) {
    const lines = original ? copiedLines(source, original, localizeLink) : "";
    const [span, text] = original ? keepingEnd(translation, own, lines) : [own, lines];
    return [{ kind: "copy", title, edits: [replaceLines(translation, span, text)] }];
  }
  if (!original || (section.state !== "stale" && section.state !== "untranslated")) return [];
  const steps = section.pairs.flatMap((pair): Step | [] => {
    const edit = followPair(context, section, pair);
    return edit ? { kind: "copy", title, edits: [edit] } : [];
  });
  if (section.state === "stale") return steps;
  const pairs = section.pairs.map((pair) => (pair.translation.length > 0 ? pair : { ...pair, baseline: [] }));
  return [...steps, ...insertBlocks(context, { ...section, pairs })];
}

function followPair(
  context: UpdateContext,
  { state }: ComparedSection,
  { source: [today, ...moreToday], translation: [block, ...more], baseline }: ComparedPair,
): Step["edits"][number] | undefined {
  const { source, translation, localizeLink } = context;
  if (!block || more.length + moreToday.length > 0 || today?.text === block.text) return undefined;
  // In a translated section, code and tags have steps of their own, and a word or two may be the same in both languages.
  const isProse = block.kind === "paragraph" || block.kind === "row";
  if (state === "stale" && !(isProse && context.leftovers.some((leftover) => leftover.block === block)))
    return undefined;
  if (!isCopy(context, translation, block)) return undefined;
  if (!today) {
    const isGone = !source.text.includes(translation.text.slice(block.start, block.end));
    if (!isGone || !(isProse || block.code) || !fillsItsLines(translation, block)) return undefined;
    const isAfterBlank = textOfLines(translation, { line: block.line - 1, endLine: block.line - 1 }).trim() === "";
    const isBeforeBlank =
      textOfLines(translation, { line: block.endLine + 1, endLine: block.endLine + 1 }).trim() === "";
    const line = block.line > 1 && isAfterBlank && isBeforeBlank ? block.line - 1 : block.line;
    return replaceLines(translation, { line, endLine: block.endLine }, "");
  }
  const isInPlace =
    today.kind === block.kind && today.key === block.key && marginOf(source, today) === marginOf(translation, block);
  if (!isInPlace || (state === "stale" && !baseline)) return undefined;
  return fillsItsLines(source, today) && fillsItsLines(translation, block)
    ? replaceLines(translation, block, copiedLines(source, today, localizeLink))
    : undefined;
}

function fillsItsLines(document: Document, block: Block): boolean {
  const beside = textOfLines(document, block).replace(document.text.slice(block.start, block.end), "");
  return /^[\s>]*(?:(?:[-*+]|\d+[.)])\s+)?$/.test(beside);
}

/** The blank lines after a section part it from what follows here, which need not be what follows in the source. */
function keepingEnd(document: Document, span: Span, lines: string): [Span, string] {
  const kept = textOfLines(document, span).trimEnd().split("\n").length;
  return [{ line: span.line, endLine: span.line + kept - 1 }, `${lines.replace(/\n\s*$/, "")}\n`];
}
