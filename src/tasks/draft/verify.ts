import { differenceOf } from "../../text/difference.js";
import type { Comparison } from "../../compare/types.js";
import { applyEdits } from "../../document/positions.js";
import type { Block, TextEdit } from "../../document/types.js";
import type { Finding } from "../../rules/types.js";
import type { Assignment } from "../../translate/draft/parts.js";
import type { State, Workbench } from "../update/page.js";

/** New text for one block. */
export interface Candidate extends Assignment {
  text: string;
}

export interface Verified {
  /** The page with the sound candidates, and where each of them is in it. */
  state: State;
  placed: Map<Candidate, Block>;
  faults: Map<Candidate, string>;
}

/** Tries candidates in the page, and keeps those that leave it with the same structure and no new finding. */
export async function verify(before: State, candidates: Candidate[], look: Workbench["look"]): Promise<Verified> {
  const verified: Verified = { state: before, placed: new Map(), faults: new Map() };
  const original = comparisonOf(before)?.translation.text ?? "";
  const attempt = async (some: Candidate[], mayMend = true): Promise<void> => {
    if (some.length === 0) return;
    const all = [...verified.placed.keys(), ...some];
    const state = await look(applyEdits(original, all.map(editOf)));
    const placed = place(all, state);
    if (mayMend && [...placed].filter(([candidate, block]) => mend(candidate, block, state)).length > 0)
      return attempt(some, false);
    const faulty = some.flatMap((candidate) => {
      const fault = faultOf(candidate, placed.get(candidate), before, state);
      return fault ? [[candidate, fault] as const] : [];
    });
    const harm = faulty.length === 0 ? harmOf(before, state) : undefined;
    if (faulty.length === 0 && !harm) return void Object.assign(verified, { state, placed });
    // A block that breaks the page displaces those after it, so of such faults only the first is sure.
    const firstBreak = faulty.findIndex(([, fault]) => fault === CHANGED_STRUCTURE);
    for (const [candidate, fault] of firstBreak === -1 ? faulty : faulty.slice(0, firstBreak + 1))
      verified.faults.set(candidate, fault);
    if (!harm) return attempt(some.filter((candidate) => !verified.faults.has(candidate)));
    if (some.length === 1) return void verified.faults.set(some[0] as Candidate, harm);
    await attempt(some.slice(0, some.length >> 1));
    await attempt(some.slice(some.length >> 1));
  };
  await attempt(candidates.toSorted((a, b) => a.target.start - b.target.start));
  return verified;
}

const CHANGED_STRUCTURE = "The reply changed the structure of the block";

export function comparisonOf({ compared }: State): Comparison | undefined {
  return compared.translations[0]?.comparison;
}

export function editOf({ target: { start, end }, text }: Candidate): TextEdit {
  return { start, end, text };
}

function blocksOf(state: State): Block[] {
  return comparisonOf(state)?.translation.sections.flatMap(({ blocks }) => blocks) ?? [];
}

/** The block that each candidate has become, if it is still one block. */
function place(candidates: Candidate[], state: State): Map<Candidate, Block> {
  const byStart = new Map(blocksOf(state).map((block) => [`${block.start} ${block.kind}`, block]));
  const placed = new Map<Candidate, Block>();
  let shift = 0;
  for (const candidate of candidates.toSorted((a, b) => a.target.start - b.target.start)) {
    const { target, text } = candidate;
    const block = byStart.get(`${target.start + shift} ${target.kind}`);
    if (block && block.end === block.start + text.length) placed.set(candidate, block);
    shift += text.length - (target.end - target.start);
  }
  return placed;
}

/** Makes the mends that lie inside a drafted block, such as the fragment of a heading that is translated now. */
function mend(candidate: Candidate, { start, end }: Block, { report }: State): boolean {
  const edits: TextEdit[] = [];
  for (const { fix = [] } of report.findings) {
    const isFree = (edit: TextEdit): boolean =>
      edits.every((other) => other.end + start <= edit.start || edit.end <= other.start + start);
    if (fix.every((edit) => start <= edit.start && edit.end <= end && isFree(edit)))
      edits.push(...fix.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })));
  }
  candidate.text = applyEdits(candidate.text, edits);
  return edits.length > 0;
}

function faultOf(
  { source, target }: Candidate,
  block: Block | undefined,
  before: State,
  after: State,
): string | undefined {
  if (!block) return comparisonOf(after) ? CHANGED_STRUCTURE : undefined;
  const isMore = (count: (each: Block) => number): boolean => count(block) > Math.max(count(source), count(target));
  const isAdded = (["links", "inlineCode", "samples", "fixed"] as const).some((key) =>
    isMore((each) => each[key].length),
  );
  if (isAdded || block.key !== target.key || block.container !== target.container || block.words === 0)
    return CHANGED_STRUCTURE;
  if (comparisonOf(after)?.leftovers.some((leftover) => leftover.block === block))
    return "The reply was still in the source language";
  const pair = comparisonOf(after)
    ?.sections.flatMap(({ pairs }) => pairs)
    .find(({ translation }) => translation.includes(block));
  if (!pair?.source.some(({ line }) => line === source.line))
    return "With the reply, the block no longer pairs with its source";
  const rulesIn = ({ report }: State, { line, endLine }: Block): string[] =>
    report.findings.flatMap((finding) => (line <= finding.line && finding.line <= endLine ? counted(finding) : []));
  const [rule] = differenceOf(rulesIn(before, target), rulesIn(after, block)).added;
  return rule && `The reply broke the rule ${rule}`;
}

function harmOf(before: State, after: State): string | undefined {
  const [old, now] = [comparisonOf(before), comparisonOf(after)];
  if (!now || blocksOf(after).length !== blocksOf(before).length || (now.translation.fault && !old?.translation.fault))
    return "With the reply, the page did not parse as before";
  const [rule] = differenceOf(before.report.findings.flatMap(counted), after.report.findings.flatMap(counted)).added;
  return rule && `The reply broke the rule ${rule} elsewhere in the page`;
}

/** Text that is still to be translated is reported in more places once some of it is. */
function counted({ rule }: Finding): string[] {
  return rule === "untranslated" ? [] : [rule];
}
