import { findDrafts, markOf, type PageRecord } from "../../compare/record.js";
import type { Comparison } from "../../compare/types.js";
import { decodeText } from "../../document/decode.js";
import { editBytes } from "../../document/encode.js";
import { isMarkdown, syntaxOf } from "../../document/formats.js";
import type { Block } from "../../document/types.js";
import type { Machine, Order } from "../../translate/draft/machine.js";
import { partsOf, type Assignment, type Request } from "../../translate/draft/parts.js";
import { marginOf } from "../../update/lines.js";
import { isBroken, updatePage, type Workbench } from "../update/page.js";
import { findBehind } from "./assignments.js";
import { draftBlocks, ordersOf, type Task } from "./blocks.js";
import type { Memory } from "./memory.js";
import type { DraftedBlock, PageDraft } from "./types.js";
import { comparisonOf, editOf, type Verified } from "./verify.js";

/** What drafting one page needs. */
export interface Desk {
  bench: Workbench;
  memory: Memory;
  machine: Machine | undefined;
  /** Adds what a model is told about a block. */
  orderOf: (request: Request, source: Block) => Order;
  /** The page in the last commit. Empty where there is none. */
  committed: string;
  force: boolean;
  dryRun: boolean;
}

/** The page as it is, or as `new` would start it. */
export interface Start {
  path: string;
  sourcePath: string;
  content: Uint8Array;
  record: PageRecord | undefined;
  isNew: boolean;
}

export const CAPPED = "The cap on characters is reached";
const LONGEST_EXCERPT = 60;

/** Updates a page, and drafts what is still behind. It writes nothing. */
export async function draftPage(start: Start, desk: Desk): Promise<Omit<PageDraft, "path" | "locale" | "before">> {
  const { bench, memory, machine, dryRun } = desk;
  if (!isMarkdown(syntaxOf(start.path))) return { carried: 0, blocks: [], declined: "Only Markdown is drafted" };
  const update = start.isNew ? undefined : await updatePage(start.content, bench);
  if (update?.declined)
    return { carried: 0, blocks: [], declined: "It is too far from its source, so its blocks do not pair" };
  const [updated, carried] = [update?.after ?? start.content, update?.taken.length ?? 0];
  const state = await bench.look(start.isNew || carried > 0 ? decodeText(updated).text : undefined);
  const comparison = comparisonOf(state);
  if (!comparison || isBroken(state))
    return { carried, blocks: [], declined: "It has an error that `transdrift check` shows" };
  memory.learn(comparison);
  const behind = findBehind(comparison, (text) => state.compared.source.hadText(text));
  if (machine?.isModel && behind.length > 0) await memory.studyAround(comparison.source.text, start.sourcePath);

  const drafts = findDrafts(comparison.translation, start.record?.drafts);
  const isUncommitted = ({ isTranslated, target }: Assignment): boolean =>
    isTranslated &&
    !drafts.has(target) &&
    !desk.committed.includes(target.written ?? "") &&
    decodeText(start.content).text.includes(target.written ?? "");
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
    else if (assignment) tasks.push(await planTask({ assignment, block }, tasks, comparison, start, desk));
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

  const verified = await draftBlocks(state, tasks, machine, bench.look);
  const done = [...verified.placed.keys()];
  for (const [{ target }, { line }] of verified.placed) {
    const task = tasks.find(({ assignment }) => assignment.target === target);
    if (task) task.block.line = line;
  }
  const wordsIn = (some: { source: Block }[]): number => some.reduce((sum, { source }) => sum + source.words, 0);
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

async function planTask(
  task: Task,
  earlier: Task[],
  { translation }: Comparison,
  start: Start,
  desk: Desk,
): Promise<Task> {
  const { assignment, block } = task;
  const { machine, memory, bench, orderOf, dryRun } = desk;
  const precedent = (await memory.find(assignment.source, start.sourcePath))?.translation;
  const margin = marginOf(translation, assignment.target);
  if (precedent) task.reused = precedent.written.replaceAll(`\n${precedent.margin}`, `\n${margin}`);
  if (!machine) {
    block.reason = 'There is no provider. Set "drafts" in the config';
    return task;
  }

  const { localizeLink: localize, learnTargets } = await bench.localizers();
  const plan = (): ReturnType<typeof partsOf> => partsOf(assignment, { isModel: machine.isModel, localize });
  const firstTry = plan();
  const parts = ((await learnTargets()) ? plan() : firstTry)?.map((part) => ({
    ...part,
    items: part.items.map((item) => (typeof item === "string" ? item : orderOf(item, assignment.source))),
  }));
  const planned = { ...task, parts };
  const all = [...earlier, planned].flatMap((each) => (each.reused === undefined ? ordersOf(each) : []));
  if (!parts?.length) block.reason = "Its words cannot be told from its markup, or they did not change";
  else if (!ordersOf(planned).every((order) => machine.fits(order))) block.reason = "It is too long for one request";
  else if (!dryRun && machine.sent + machine.costOf(all) > machine.settings.maxCharacters) block.reason = CAPPED;
  else return planned;
  return task;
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
