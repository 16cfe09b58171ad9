import type { PageRecord } from "../../compare/record.js";
import type { Comparison } from "../../compare/types.js";
import type { Block } from "../../document/types.js";
import type { Machine, Order } from "../../translate/draft/machine.js";
import { partsOf, type Request } from "../../translate/draft/parts.js";
import { marginOf } from "../../update/lines.js";
import type { Workbench } from "../update/page.js";
import { ordersOf, type Task } from "./blocks.js";
import type { Memory } from "./memory.js";
import type { Found } from "./uncommitted.js";

/** What drafting one page needs. */
export interface Desk {
  /** For the page with a record that is not saved yet. */
  benchWith: (record: PageRecord | undefined) => Workbench;
  memory: Memory;
  machine: Machine | undefined;
  /** Adds what a model is told about a block. */
  orderOf: (request: Request, source: Block) => Order;
  found: Found;
  /** Why the page or its record may not be written. */
  refusal: string | undefined;
  force: boolean;
  dryRun: boolean;
  /** No later run has this one's cache, so a reply that is not used now is paid for in vain. */
  isOneOff?: boolean;
}

/** The page as it is, or as `new` would start it. */
export interface Start {
  path: string;
  sourcePath: string;
  content: Uint8Array;
  record: PageRecord | undefined;
  isNew: boolean;
  /** Only the block at this line is drafted, and nothing is carried over. */
  onlyAt?: number;
}

export const CAPPED = "The cap on characters is reached";

/** Gives a task a translation to reuse and its orders, or the reason for having none. */
export async function planTask(
  task: Task,
  earlier: Task[],
  { translation }: Comparison,
  start: Start,
  desk: Desk & { bench: Workbench },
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
