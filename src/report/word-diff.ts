import { diffArrays } from "diff";
import { endsSentence } from "../text/sentences.js";

/** Text that both versions share, or one replacement, of which either side may be empty. */
export type Run = { same: string[] } | { removed: string[]; added: string[] };

/** Past this many edits a diff is slow to find and no easier to read than the two texts. */
const MAX_EDITS = 1000;
const CONTEXT = { words: 8, lines: 2 };
const ELLIPSIS = "…";

export function diffByWord(before: string, after: string, context = CONTEXT.words): Run[] {
  const words = (text: string): string[] => text.split(/[ \t\n]+/).filter(Boolean);
  return elide(toSentenceStarts(bridge(runsOf(words(before), words(after)))), context);
}

export function diffByLine(before: string, after: string): Run[] {
  const lines = (text: string): string[] => (text === "" ? [] : text.split("\n"));
  return elide(runsOf(lines(before), lines(after)), CONTEXT.lines);
}

function runsOf(before: string[], after: string[]): Run[] {
  const parts = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  if (!parts) return [{ removed: before, added: after }];
  const runs: Run[] = [];
  for (const { value, added, removed } of parts) {
    const last = runs.at(-1);
    if (!added && !removed) runs.push({ same: value });
    else if (last && "added" in last) (added ? last.added : last.removed).push(...value);
    else runs.push(added ? { removed: [], added: value } : { removed: value, added: [] });
  }
  return runs;
}

/** A rewritten sentence shares a stray "the" with the old one. Reading it as one replacement is easier. */
function bridge(runs: Run[]): Run[] {
  const result: Run[] = [];
  for (const run of runs) {
    const [previous, between] = [result.at(-2), result.at(-1)];
    if ("added" in run && previous && "added" in previous && between && "same" in between && between.same.length < 2) {
      previous.removed.push(...between.same, ...run.removed);
      previous.added.push(...between.same, ...run.added);
      result.pop();
    } else result.push(run);
  }
  return result;
}

/** When two sentences start alike, "The {+one. The+} two." is as short a diff as "{+The one.+} The two.", but harder to read. */
function toSentenceStarts(runs: Run[]): Run[] {
  const result: Run[] = [{ same: [] }, ...runs, { same: [] }];
  result.forEach((run, at) => {
    const [previous, next] = [result[at - 1], result[at + 1]];
    if ("same" in run || !previous || !("same" in previous) || !next || !("same" in next)) return;
    if (run.added.length > 0 && run.removed.length > 0) return;
    const words = run.added.length > 0 ? run.added : run.removed;
    const start = words.slice(words.findLastIndex(endsSentence) + 1);
    const isShifted = start.length > 0 && start.length < words.length;
    if (!isShifted || previous.same.slice(-start.length).join(" ") !== start.join(" ")) return;
    next.same.unshift(...words.splice(-start.length));
    words.unshift(...previous.same.splice(-start.length));
  });
  return result.filter((run) => !("same" in run) || run.same.length > 0);
}

function elide(runs: Run[], context: number): Run[] {
  if (runs.length === 1) return runs;
  return runs.map((run, index) => {
    if (!("same" in run)) return run;
    const head = index === 0 ? [] : run.same.slice(0, context);
    const tail = index === runs.length - 1 ? [] : run.same.slice(-context);
    const hidden = run.same.length - head.length - tail.length;
    return hidden > context / 2 ? { same: [...head, ELLIPSIS, ...tail] } : run;
  });
}
