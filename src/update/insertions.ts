import type { ComparedPair, ComparedSection } from "../compare/types.js";
import { standsAlone } from "../document/markup/pieces.js";
import { withoutClosers } from "../document/raw-text.js";
import type { Block, Document, Section } from "../document/types.js";
import { copiedLines, isQuotedAlike, marginOf, replaceLines, textOfLines } from "./lines.js";
import { hasLookAlike } from "./look-alikes.js";
import type { PairStep } from "./together.js";
import type { Step, UpdateContext } from "./types.js";

/** What may lie between two blocks: closing tags and rules. Anything else there, such as a comment, is the translator's. */
function isBetweenBlocks(lines: string): boolean {
  return /^[\s>|:*_-]*$/.test(withoutClosers(lines));
}

/** New blocks go between the translations of their neighbours. */
export function insertBlocks(context: UpdateContext, section: ComparedSection): PairStep[] {
  const pairs = section.pairs.filter(({ source }) => source.length > 0);
  const isNew = (pair: ComparedPair | undefined): boolean =>
    pair?.translation.length === 0 &&
    (pair.baseline !== undefined || pair.source[0]?.kind === "definition" || pair.source[0]?.kind === "markup");
  const steps: PairStep[] = [];
  let isRenested = false;
  for (let index = 0; index < pairs.length; index++) {
    const from = index;
    while (isNew(pairs[index])) index++;
    const run = pairs.slice(from, index);
    const step =
      run.some(({ baseline }) => baseline) && insertRun(context, section, run, pairs[from - 1], pairs[index]);
    if (step) steps.push({ ...step, pairs: run, held: hasLookAlike(context, section, run) ? "look-alike" : undefined });
    const last = run.at(-1)?.source.at(-1);
    if (step !== false && last?.role === "tag" && pairs[index] && !standsAlone(last)) isRenested = true;
  }
  // New tags go around text that is there already, so the other new blocks have their places only along with them.
  const [first] = steps;
  if (!isRenested || !first) return steps;
  return [
    {
      ...first,
      pairs: steps.flatMap((step) => step.pairs),
      edits: steps.flatMap(({ edits }) => edits),
      held: steps.find(({ held }) => held)?.held,
    },
  ];
}

function insertRun(
  context: UpdateContext,
  section: ComparedSection,
  run: ComparedPair[],
  previous: ComparedPair | undefined,
  next: ComparedPair | undefined,
): Step | undefined {
  const { source, translation, localizeLink } = context;
  const [first, last] = [run[0]?.source[0], run.at(-1)?.source.at(-1)];
  const [before, anchor] = [previous?.source.at(-1), previous?.translation.at(-1)];
  if (!section.source || !section.translation || !first || !last || first.kind === "field") return undefined;
  const after = next?.source[0];
  if (sharesLostQuote(context, before, anchor, first) || sharesLostQuote(context, after, next?.translation[0], last))
    return undefined;
  const step = (line: number, endLine: number, text: string): Step => ({
    kind: "block",
    title: section.source?.title ?? "",
    edits: [replaceLines(translation, { line, endLine }, text)],
  });
  if (!previous) {
    const { line } = section.translation;
    return step(line, line - 1, `${copiedLines(source, { line: first.line, endLine: last.endLine }, localizeLink)}\n`);
  }
  if (!before || !anchor || before.endLine >= first.line) return undefined;

  // New items line up with the item below them, which would otherwise become their child.
  const [below] = next?.translation ?? [];
  const isInList =
    after?.opensItem && below?.opensItem && run.every(({ source: [block] }) => block?.container === "item");
  const shift = (text: string): string =>
    isInList
      ? reindent(text, indentOf(source, after), indentOf(translation, below), /^ *(?=\S)/gm)
      : reindent(text, marginOf(source, before), marginOf(translation, anchor), /^ +(?=\S)/gm);
  const following: Block | undefined = section.translation.blocks[section.translation.blocks.indexOf(anchor) + 1];
  const gap = { line: anchor.endLine + 1, endLine: following ? following.line - 1 : section.translation.endLine };
  const isInTable = anchor.kind === "row" && following?.kind === "row" && !hasBlank(textOfLines(translation, gap));
  if (isInTable && hasBlank(textOfLines(source, { line: before.endLine, endLine: last.endLine }))) return undefined;
  // With the lines around them, the new blocks bring the tags that they close.
  const isSameFollower = following === next?.translation[0] && following?.container === after?.container;
  if (isSameFollower && !isInTable && isBetweenBlocks(textOfLines(translation, gap))) {
    const endLine = after ? after.line - 1 : section.source.endLine;
    const lines = shift(copiedLines(source, { line: before.endLine + 1, endLine }, localizeLink));
    // What the translation closes here, and the source does not, has to stay closed.
    const closers = textOfLines(translation, gap)
      .split("\n")
      .filter((line) => withoutClosers(line) !== line);
    return closers.every((line) => lines.includes(line.trim())) ? step(gap.line, gap.endLine, lines) : undefined;
  }
  const shared = sharedLines(
    textOfLines(source, { line: before.endLine + 1, endLine: first.line - 1 }),
    textOfLines(translation, gap),
  );
  const [from, at] = isInTable ? [first.line, gap.endLine + 1] : [before.endLine + 1 + shared, gap.line + shared];
  const lead = textOfLines(source, { line: from, endLine: first.line - 1 });
  if (withoutClosers(lead) !== lead) return undefined;
  const text = copiedLines(source, { line: from, endLine: last.endLine }, localizeLink);
  const needsBlank = following?.line === at && following.container === null && following.kind !== "row";
  return step(at, at - 1, shift(text) + (needsBlank ? "\n" : ""));
}

/** Whether a new block is in one quote with a neighbour whose translation is in none. */
function sharesLostQuote(
  { source, translation }: UpdateContext,
  neighbour: Block | undefined,
  translated: Block | undefined,
  block: Block,
): boolean {
  if (!neighbour || !translated || isQuotedAlike(source, neighbour, translation, translated)) return false;
  const span = { line: Math.min(neighbour.line, block.line), endLine: Math.max(neighbour.line, block.line) };
  return !/^(?![ \t]*>)/m.test(textOfLines(source, span).trimEnd());
}

function indentOf(document: Document, block: Block): string {
  return /^[\s>]*/.exec(textOfLines(document, block))?.[0] ?? "";
}

function hasBlank(lines: string): boolean {
  return /^[ \t>]*\n/m.test(lines);
}

/** How many lines both texts start with, up to the last that is not blank, such as a comment that ends the block above. */
function sharedLines(one: string, other: string): number {
  const [lines = [], others = []] = [one, other].map((text) => text.split("\n").map((line) => line.trim()));
  const end = lines.findIndex((line, index) => line !== others[index]);
  return lines.slice(0, end === -1 ? undefined : end).findLastIndex((line) => /[^\s>]/.test(line)) + 1;
}

/** The reference links in the added lines need their definitions. */
export function insertDefinitions({ source, translation }: UpdateContext): Step[] {
  const definitionsOf = (sections: Section[]): Block[] =>
    sections.flatMap(({ blocks }) => blocks.filter(({ kind }) => kind === "definition"));
  const defined = new Set(definitionsOf(translation.sections).map(({ key }) => key));
  const prose = translation.sections
    .flatMap(({ blocks }) => blocks.map(({ prose: text }) => text.toLowerCase()))
    .join("\n");
  const needed = definitionsOf(source.sections).filter(({ key }) => !defined.has(key) && prose.includes(`[${key}]`));
  const line = (translation.sections.at(-1)?.endLine ?? 0) + 1;
  const text = needed.map((block) => textOfLines(source, block).trimStart()).join("");
  return text === ""
    ? []
    : [{ kind: "link", title: "", edits: [replaceLines(translation, { line, endLine: line - 1 }, `\n${text}`)] }];
}

/** A translation may indent a list or component differently from the source. */
function reindent(text: string, from: string, to: string, indents: RegExp): string {
  const extra = to.length - from.length;
  if (extra === 0 || /[^ ]/.test(from + to)) return text;
  return text.replace(indents, (indent) => " ".repeat(Math.max(0, indent.length + extra)));
}
