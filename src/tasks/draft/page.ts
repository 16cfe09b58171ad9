import { findDrafts, markOf, type PageRecord } from "../../compare/record.js";
import type { Comparison } from "../../compare/types.js";
import { decodeText } from "../../document/decode.js";
import { editBytes } from "../../document/encode.js";
import { isMarkdown, syntaxOf } from "../../document/formats.js";
import { loadParser } from "../../document/parser.js";
import type { Block } from "../../document/types.js";
import type { Assignment } from "../../translate/draft/parts.js";
import { isBroken, updatePage, type Workbench } from "../update/page.js";
import { findBehind } from "./assignments.js";
import { draftBlocks, ordersOf, type Task } from "./blocks.js";
import { CAPPED, planTask, type Desk, type Start } from "./plan.js";
import type { DraftedBlock, PageDraft } from "./types.js";
import { findUncommitted } from "./uncommitted.js";
import { comparisonOf, editOf, type Verified } from "./verify.js";

const LONGEST_EXCERPT = 60;

const MOST_PASSES = 3;

type Outcome = Omit<PageDraft, "path" | "locale" | "before" | "recordBefore">;

/** Updates a page, and drafts what is still behind. It writes nothing. */
export async function draftPage(start: Start, desk: Desk): Promise<Outcome> {
  let outcome = await draftOnce(start, desk.benchWith(start.record), desk);
  // Translated text aligns better than the source's did, which can give more blocks a place.
  for (
    let pass = 1;
    start.onlyAt === undefined && pass < MOST_PASSES && outcome.after && outcome.record && !desk.machine?.stopped;
    pass++
  ) {
    const { after: content, record } = outcome;
    const bench = desk.benchWith(record);
    const look: Workbench["look"] = (text) => bench.look(text ?? decodeText(content).text);
    const next = await draftOnce({ ...start, content, record, isNew: false }, { ...bench, look }, desk);
    if (!next.after) break;
    outcome = {
      after: next.after,
      record: next.record ?? record,
      carried: outcome.carried + next.carried,
      blocks: [...outcome.blocks.filter((block) => block.outcome !== "left"), ...next.blocks],
      replacesUncommitted: outcome.replacesUncommitted || next.replacesUncommitted,
    };
  }
  return outcome;
}

async function draftOnce(start: Start, bench: Workbench, desk: Desk): Promise<Outcome> {
  const { memory, machine, dryRun } = desk;
  if (!isMarkdown(syntaxOf(start.path))) return { carried: 0, blocks: [], declined: "Only Markdown is drafted" };
  const { isNew, onlyAt } = start;
  const update = isNew || onlyAt !== undefined ? undefined : await updatePage(start.content, bench);
  if (update?.declined)
    return { carried: 0, blocks: [], declined: "It is too far from its source, so its blocks do not pair" };
  const [updated, carried] = [update?.after ?? start.content, update?.taken.length ?? 0];
  const state = await bench.look(isNew || onlyAt !== undefined || carried > 0 ? decodeText(updated).text : undefined);
  const comparison = comparisonOf(state);
  if (!comparison || isBroken(state))
    return { carried, blocks: [], declined: "It has an error that `transdrift check` shows" };
  memory.learn(comparison);
  const behind = findBehind(comparison, (text) => state.compared.source.hadText(text)).filter(
    ({ assignment }) => onlyAt === undefined || assignment?.target.line === onlyAt,
  );
  // Nothing is sent for a page that cannot be saved.
  if (desk.refusal !== undefined && (carried > 0 || behind.some(({ assignment }) => assignment)))
    return { carried: 0, blocks: [], declined: desk.refusal.replace(/\.$/, ""), isRefused: true };
  if (machine?.isModel && behind.length > 0) await memory.studyAround(comparison.source.text, start.sourcePath);

  const edited =
    behind.length > 0 ? findUncommitted(desk.found, comparison.translation, await loadParser()) : undefined;
  // A copy of the source, as `new` and `update` leave it, holds nobody's words.
  const isUncommitted = ({ source, target }: Assignment): boolean =>
    edited?.has(target) === true && target.prose !== source.prose;
  const blocks: DraftedBlock[] = [];
  const tasks: Task[] = [];
  for (const { title, source, assignment, reason } of behind) {
    const excerpt =
      source.text.length > LONGEST_EXCERPT ? `${[...source.text].slice(0, LONGEST_EXCERPT).join("")}…` : source.text;
    const block: DraftedBlock = {
      title,
      line: assignment?.target.line ?? source.line,
      excerpt,
      outcome: "left",
      reason,
    };
    blocks.push(block);
    if (assignment && !desk.force && isUncommitted(assignment))
      block.reason = "It has edits that are not committed. Commit them, or add --force to replace them";
    else if (assignment)
      tasks.push(await planTask({ assignment, block }, tasks, comparison, start, { ...desk, bench }));
  }
  if (dryRun) {
    for (const task of tasks.filter(({ reused, parts }) => reused !== undefined || parts)) {
      const orders = task.reused === undefined ? ordersOf(task) : [];
      Object.assign(task.block, {
        outcome: task.reused === undefined ? "planned" : "reused",
        reason: undefined,
        characters: machine?.costOf(orders) ?? 0,
      });
      machine?.pretend(orders);
    }
    return { carried, blocks };
  }

  const wordsIn = (some: { source: Block }[]): number => some.reduce((sum, { source }) => sum + source.words, 0);
  const ready = tasks.flatMap(({ assignment, reused, parts }) => (reused !== undefined || parts ? assignment : []));
  if (desk.isOneOff && start.isNew && 2 * wordsIn(ready) < wordsIn(behind)) {
    const isCapped = blocks.some(({ reason }) => reason === CAPPED);
    return { carried, blocks: [], declined: isCapped ? CAPPED : "Less than half of it can be drafted" };
  }

  const verified = await draftBlocks(state, tasks, machine, bench.look);
  const done = [...verified.placed.keys()];
  for (const [{ target }, { line }] of verified.placed) {
    const task = tasks.find(({ assignment }) => assignment.target === target);
    if (task) task.block.line = line;
  }
  if (start.isNew && (done.length === 0 || 2 * wordsIn(done) < wordsIn(behind)))
    return {
      carried,
      blocks: blocks.filter(({ outcome }) => outcome === "left"),
      declined: "Less than half of it could be drafted, so it was not created",
    };
  return {
    carried,
    blocks: blocks.filter(({ outcome }) => outcome !== "same"),
    after: done.length + carried > 0 ? editBytes(updated, done.map(editOf)) : undefined,
    record: done.length > 0 ? withMarks(start.record, verified) : undefined,
    replacesUncommitted: done.some(isUncommitted),
  };
}

/** Marks that have lapsed are dropped. */
function withMarks(record: PageRecord | undefined, { state, placed }: Verified): PageRecord {
  const { source, translation } = comparisonOf(state) as Comparison;
  const renewed = new Set(placed.values());
  const kept = [...findDrafts(translation, record?.drafts)].flatMap(([block, marks]) =>
    renewed.has(block) ? [] : marks,
  );
  const added = Array.from(placed, ([candidate, block]) => markOf([source, candidate.source], [translation, block]));
  return { version: 1, sections: [], ...record, drafts: [...new Set(kept), ...added] };
}
