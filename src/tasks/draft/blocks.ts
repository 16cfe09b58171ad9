import { applyEdits } from "../../document/positions.js";
import type { Machine, Order } from "../../translate/draft/machine.js";
import type { Verdict } from "../../translate/draft/judge.js";
import type { Assignment, Part } from "../../translate/draft/parts.js";
import type { State, Workbench } from "../update/page.js";
import type { DraftedBlock } from "./types.js";
import { verify, type Candidate, type Verified } from "./verify.js";

/** One block on its way to a draft. */
export interface Task {
  assignment: Assignment;
  /** Its report, which is filled in as it goes. */
  block: DraftedBlock;
  /** What people wrote for the same source elsewhere. */
  reused?: string;
  parts?: (Omit<Part, "items"> & { items: (string | Order)[] })[];
}

export function ordersOf({ parts = [] }: Task): Order[] {
  return parts.flatMap(({ items }) => items.filter((item) => typeof item !== "string"));
}

/** Translates each task and tries it in the page. One that fails is translated once more, and then left. */
export async function draftBlocks(
  state: State,
  tasks: Task[],
  machine: Machine | undefined,
  look: Workbench["look"],
): Promise<Verified> {
  let verified: Verified = { state, placed: new Map(), faults: new Map() };
  const verdicts = new Map<Order, Verdict>();
  let pending = tasks;
  for (const isRetry of [false, true]) {
    const orders = pending.flatMap((task) => {
      const faulty = ordersOf(task).filter((order) => "fault" in (verdicts.get(order) ?? {}));
      return !isRetry && task.reused !== undefined ? [] : faulty.length > 0 ? faulty : ordersOf(task);
    });
    for (const [order, verdict] of (await machine?.translate(orders, isRetry)) ?? []) {
      // With no room left for a second try, the first one's fault stands.
      if (!("fault" in verdict) || verdict.fault !== "" || !verdicts.has(order)) verdicts.set(order, verdict);
    }
    const candidates = new Map<Candidate, Task>();
    const failed: Task[] = [];
    for (const task of pending) {
      const isReused = !isRetry && task.reused !== undefined;
      const result = isReused ? { raw: task.reused ?? "" } : assemble(task, verdicts);
      if ("fault" in result) {
        task.block.reason = result.fault || task.block.reason;
        failed.push(task);
      } else if (result.raw === task.assignment.target.written && !task.assignment.isTranslated) {
        task.block.outcome = "same";
      } else {
        candidates.set({ ...task.assignment, text: result.raw }, task);
        Object.assign(task.block, { outcome: isReused ? "reused" : "drafted", reason: undefined });
      }
    }
    if (candidates.size > 0) {
      const next = await verify(state, [...verified.placed.keys(), ...candidates.keys()], look);
      for (const [candidate, reason] of next.faults) {
        const task =
          candidates.get(candidate) ?? tasks.find(({ assignment }) => assignment.target === candidate.target);
        if (!task) continue;
        Object.assign(task.block, { outcome: "left", reason });
        failed.push(task);
      }
      verified = next;
    }
    pending = failed.filter(({ parts }) => parts);
  }
  return verified;
}

function assemble({ parts, assignment: { target } }: Task, verdicts: Map<Order, Verdict>): Verdict {
  if (!parts) return { fault: "" };
  const edits = [];
  for (const { start, end, items } of parts) {
    const results = items.map((item) =>
      typeof item === "string" ? { raw: item } : (verdicts.get(item) ?? { fault: "" }),
    );
    const fault = results.find((result) => "fault" in result);
    if (fault) return fault;
    const [only] = results;
    const own = { start: start - target.start, end: end - target.start };
    const text = results.map((result) => ("raw" in result ? result.raw : "")).join("");
    const isUnchanged =
      results.length === 1 && only && "isSame" in only && target.prose.includes(text.replace(/^"|"$/g, ""));
    if (!isUnchanged) edits.push({ ...own, text });
  }
  return { raw: applyEdits(target.written ?? "", edits) };
}
