import type { ComparedPair, ComparedSection } from "../compare/types.js";
import type { Block, Document, Span, TextEdit } from "../document/types.js";
import { replaceLines, textOfLines } from "./lines.js";
import { mergeCode } from "./merge-code.js";
import { hunksOf } from "./three-way.js";
import type { Step, UpdateContext } from "./types.js";

/** Carries changed code, new comments and new sections into a commented code sample. */
export function carrySample(context: UpdateContext): Step[] {
  const { source, translation, sections } = context;
  const steps: Step[] = [];
  // The translated block that new text goes after. Null is the top of the file, and undefined an unknown place.
  let anchor: Block | null | undefined = null;
  const insert = (kind: Step["kind"], title: string, span: Span): void => {
    const lines = textOfLines(source, span).replace(/\n+$/, "\n");
    if (anchor === undefined || (anchor && isInBlockComment(translation, anchor))) return;
    const line = anchor ? anchor.endLine + 1 : 1;
    const isSpaced = span.line > 1 && /^\s*(?:\/\/)?\s*$/.test(lineAt(source, span.line - 1));
    const gap = isSpaced ? lineAt(source, span.line - 1) : "";
    const text = anchor ? gap + lines : `${lines}\n`;
    steps.push({ kind, title, edits: [replaceLines(translation, { line, endLine: line - 1 }, text)] });
  };
  for (const section of sections) {
    const title = section.source?.title ?? "";
    if (section.state === "missing" && section.source) insert("section", title, section.source);
    for (const pair of section.state === "stale" ? section.pairs : []) {
      const [original] = pair.source;
      if (pair.translation.length > 0) {
        anchor = pair.translation.at(-1);
        const edits = carryCode(translation, section, pair);
        if (edits.length > 0) steps.push({ kind: "code", title, edits });
      } else if (original && pair.baseline?.length === 0 && !isInBlockComment(source, original)) {
        insert(original.code ? "code" : "block", title, original);
      }
    }
    if (section.translation) anchor = section.translation.blocks.at(-1);
  }

  // A new comment can split a run of code, which then leaves one block and enters another. Such steps go together.
  const keepsCode = codeGuard(context);
  const alone = steps.filter(({ edits }) => keepsCode(edits));
  const tied = steps.filter(({ edits }) => !keepsCode(edits));
  const edits = tied.flatMap((step) => step.edits);
  const [first] = tied;
  return first && keepsCode(edits) ? [...alone, { ...first, edits }] : alone;
}

function carryCode(translation: Document, { changes }: ComparedSection, pair: ComparedPair): TextEdit[] {
  const [[today], [block], baseline] = [pair.source, pair.translation, pair.baseline];
  if (!today?.code || !block?.code || !baseline || pair.source.length + pair.translation.length > 2) return [];
  // Code that was rewritten shows as a new block beside a removed one.
  const older = baseline[0]?.code?.value ?? changes.find(({ isCode, after }) => isCode && after === "")?.before;
  const lines = block.code.value.split("\n");
  const merged = older ? mergeCode(older.split("\n"), lines, today.code.value.split("\n")) : undefined;
  return (merged ? hunksOf(lines, merged) : []).map(({ start, end, items }) =>
    replaceLines(
      translation,
      { line: block.line + start, endLine: block.line + end - 1 },
      items.map((line) => `${line}\n`).join(""),
    ),
  );
}

/** Tells whether edits neither repeat a statement nor drop one that the source still has. */
function codeGuard({ source, translation }: UpdateContext): (edits: TextEdit[]) => boolean {
  const [original, own] = [tally(source.text), tally(translation.text)];
  return (edits) => {
    const added = tally(edits.map(({ text }) => text).join("\n"));
    const removed = tally(edits.map(({ start, end }) => translation.text.slice(start, end)).join("\n"));
    return [...added.keys(), ...removed.keys()].every((line) => {
      const [wanted, before] = [original.get(line) ?? 0, own.get(line) ?? 0];
      const after = before + (added.get(line) ?? 0) - (removed.get(line) ?? 0);
      return after >= Math.min(wanted, before) && (wanted === 0 || after <= Math.max(wanted, before));
    });
  };
}

/** Counts lines of code, without the comments and strings that may be translated. */
function tally(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of text.split("\n")) {
    const gist = line.trim().replace(/"[^"]*"|'[^']*'|`[^`]*`|\/[/*].*|^\*.*|[\s;]/g, "");
    if (/\w/.test(gist)) counts.set(gist, (counts.get(gist) ?? 0) + 1);
  }
  return counts;
}

/** Its marks may lie outside the block, so it can be neither copied nor followed line by line. */
function isInBlockComment(document: Document, block: Block): boolean {
  return (
    !block.code &&
    !textOfLines(document, block)
      .trimEnd()
      .split("\n")
      .every((line) => /^\s*\/\//.test(line))
  );
}

function lineAt(document: Document, line: number): string {
  return textOfLines(document, { line, endLine: line });
}
