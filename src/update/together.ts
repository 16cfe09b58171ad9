import type { ComparedPair, ComparedSection } from "../compare/types.js";
import { applyEdits } from "../document/positions.js";
import type { Block, Document, TextEdit } from "../document/types.js";
import type { Hold, Step } from "./types.js";

/** A step with the pairs that it brings up to date. */
export interface PairStep extends Step {
  pairs: ComparedPair[];
}

const LEADS_IN = /[:：][\s*_]*$/;
/** What a translator keeps as it is: a name or a number. */
const NAME = /\d+(?:\.\d+)+|\w{2,}|\d/g;

/** Where the source changed two things that speak of each other, holds back the one while the other stays behind. */
export function holdTogether(translation: Document, section: ComparedSection, steps: PairStep[]): PairStep[] {
  const leadIns = findLeadIns(section.pairs);
  const lost = new Map(section.pairs.map((pair) => [pair, droppedNames(pair, section)]));
  const changedLines = new Set(section.changes.flatMap(({ minor, source }) => (minor || !source ? [] : source.line)));
  const holds = new Map<PairStep, Hold>();
  for (let count = -1; count < holds.size;) {
    count = holds.size;
    const open = steps.filter((step) => !step.held && !holds.has(step));
    const editsOf = new Map(open.flatMap(({ pairs, edits }) => pairs.map((pair) => [pair, edits])));
    const isBehind = (pair: ComparedPair): boolean =>
      pair.source.some(({ line }) => changedLines.has(line)) && (!editsOf.has(pair) || isReworded(pair));
    const stillNamed = (isCode: boolean): Set<string> =>
      new Set(
        section.pairs
          .filter(({ source }) => Boolean(source[0]?.code) === isCode)
          .flatMap((pair) => oldNamesLeft(translation, pair, editsOf.get(pair) ?? [])),
      );
    const [inText, inCode] = [stillNamed(false), stillNamed(true)];
    const unfinished = new Set(
      [...leadIns].flatMap(([body, leadIn]) => (body.source[0]?.code && isBehind(body) ? leadIn : [])),
    );
    for (const step of open) {
      const dropsName = step.pairs.some((pair) =>
        lost.get(pair)?.some((name) => inText.has(name) || (!pair.source[0]?.code && inCode.has(name))),
      );
      const partsFromLeadIn = step.pairs.some((pair) => {
        const leadIn = leadIns.get(pair);
        if (!leadIn || step.pairs.includes(leadIn)) return step.kind === "block" && unfinished.has(pair);
        return step.kind !== "link" && isBehind(leadIn);
      });
      if (dropsName) holds.set(step, "old-name");
      else if (partsFromLeadIn) holds.set(step, "lead-in");
    }
  }
  return steps.map((step) => ({ ...step, held: step.held ?? holds.get(step) }));
}

/** Each sample, list item and table row, with the paragraph that leads in to it. */
function findLeadIns(pairs: ComparedPair[]): Map<ComparedPair, ComparedPair> {
  const leadIns = new Map<ComparedPair, ComparedPair>();
  let current: ComparedPair | undefined;
  for (const pair of pairs) {
    const block = pair.source.at(-1);
    if (!block || block.kind === "markup") continue;
    const isBody = block.code !== undefined || block.kind === "row" || block.opensItem !== undefined;
    const isSibling =
      block.opensItem && current?.source.at(-1)?.node?.position?.start.column === block.node?.position?.start.column;
    if (!isBody || isSibling) current = undefined;
    if (current) leadIns.set(pair, current);
    if (block.kind === "paragraph" && LEADS_IN.test(block.prose)) current = pair;
  }
  return leadIns;
}

/** Whether it takes a translator to bring the pair up to date. */
function isReworded({ source, baseline = [], translation }: ComparedPair): boolean {
  const proseOf = (blocks: Block[]): string => blocks.map(({ prose }) => prose).join();
  return translation.length > 0 && proseOf(baseline) !== proseOf(source);
}

/** The names that the source has dropped from a pair, and that its translation would show after the edits. */
function oldNamesLeft({ text }: Document, pair: ComparedPair, edits: TextEdit[]): string[] {
  const lost = lostNames(pair, shownBy);
  if (lost.length === 0) return [];
  const left = pair.translation.map(({ start, end, links }) => {
    const inside = edits.filter((edit) => start <= edit.start && edit.start < end);
    const edited = applyEdits(
      text.slice(start, end),
      inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
    return links.length > 0 ? edited.replace(/\]\([^()\s]*/g, " ") : edited;
  });
  const names = new Set(namesIn(left.join(" ")));
  return lost.filter((name) => names.has(name));
}

/** The words that a waived change dropped may stay in the translation. */
function droppedNames(pair: ComparedPair, { changes }: ComparedSection): string[] {
  const isWaived = changes.some(
    ({ reason, source }) => reason === "partly-waived" && source?.line === pair.source[0]?.line,
  );
  const waived = isWaived ? lostNames(pair, ({ prose }) => prose) : [];
  return lostNames(pair, ({ text }) => text).filter((name) => !waived.includes(name));
}

function lostNames({ source, baseline = [] }: ComparedPair, textOf: (block: Block) => string): string[] {
  if (baseline.length === 0) return [];
  const today = new Set(source.flatMap((block) => namesIn(textOf(block))));
  return baseline.flatMap((block) => namesIn(textOf(block))).filter((name) => !today.has(name));
}

/** What a reader sees of a block. */
function shownBy({ prose, inlineCode, code }: Block): string {
  return code?.value ?? [prose, ...inlineCode.map(({ value }) => value)].join(" ");
}

function namesIn(text: string): string[] {
  return text.toLowerCase().match(NAME) ?? [];
}
