import { applyEdits } from "../document/positions.js";
import type { Block, Document, Range, Span, TextEdit } from "../document/types.js";

/** With the last line's end. A span that ends before it starts is the empty range at that line. */
export function rangeOfLines({ text, lineStarts }: Document, { line, endLine }: Span): Range {
  return { start: lineStarts[line - 1] ?? text.length, end: lineStarts[endLine] ?? text.length };
}

export function textOfLines(document: Document, span: Span): string {
  const { start, end } = rangeOfLines(document, span);
  return withLineEnd(document.text.slice(start, end));
}

/** Puts whole lines in place of others, also at the end of a file that lacks its last line end. */
export function replaceLines(document: Document, span: Span, lines: string): TextEdit {
  const { start, end } = rangeOfLines(document, span);
  const isAtRaggedEnd = start === document.text.length && start > 0 && !document.text.endsWith("\n");
  return { start, end, text: isAtRaggedEnd && lines !== "" ? `\n${lines}` : lines };
}

/** Source lines, with their links as the locale writes them. */
export function copiedLines(source: Document, span: Span, localize: (url: string) => string): string {
  const { start, end } = rangeOfLines(source, span);
  const blocks = source.sections.flatMap((section) =>
    section.line <= span.endLine && section.endLine >= span.line ? section.blocks : [],
  );
  const edits = blocks
    .flatMap((block) => (block.start >= start && block.end <= end ? linkEdits(source, block, localize) : []))
    .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return withLineEnd(applyEdits(source.text.slice(start, end), edits));
}

/** Rewrites the link targets of one block. An image inside a link can share its target. */
export function linkEdits(document: Document, { links }: Block, rewrite: (url: string) => string): TextEdit[] {
  const edits = links.flatMap((link) => retarget(document, link, rewrite(link.value)) ?? []);
  return [...new Map(edits.map((edit) => [edit.start, edit])).values()];
}

/** Undefined where nothing changes, or the target is not written in the link, as in a reference. */
export function retarget(
  { text }: Document,
  { start, end, value }: Block["links"][number],
  target: string,
): TextEdit | undefined {
  const at = value === "" || value === target ? -1 : text.slice(start, end).lastIndexOf(value);
  return at === -1 ? undefined : { start: start + at, end: start + at + value.length, text: target };
}

/** What stands before a block on its line, with a list marker as the spaces that the next lines have there. */
export function marginOf({ text, lineStarts }: Document, block: Block): string {
  return text.slice(lineStarts[block.line - 1], block.start).replace(/[^\s>]/g, " ");
}

/** A block moves in or out of a quote when the source trades one kind of admonition for another, which takes a person. */
export function isQuotedAlike(source: Document, original: Block, translation: Document, translated: Block): boolean {
  return marginOf(source, original).includes(">") === marginOf(translation, translated).includes(">");
}

function withLineEnd(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
