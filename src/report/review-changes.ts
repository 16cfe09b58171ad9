import type { Waiver } from "../compare/waiver.js";
import type { Review, SourceChange } from "../tasks/review/types.js";
import { sourceName } from "../text/source-name.js";
import { count } from "./text.js";
import { diffByWord, type Run } from "./word-diff.js";

// What the comment and the terminal both say of a branch's source changes and waivers. Commands are in backticks.

/** Words on each side of a change. */
const CONTEXT = 3;

export interface ChangesSummary {
  lead: string;
  /** Only those that have a change. Minor changes are counted in the lead. */
  groups: { title: string; changes: SourceChange[] }[];
  advice?: string;
}

export function describeChanges({ sourceChanges, sourceLocale, base }: Review): ChangesSummary | undefined {
  if (sourceChanges.length === 0) return undefined;
  const major = sourceChanges.filter(({ isMinor }) => !isMinor);
  const minor = sourceChanges.length - major.length;
  const amounts = [major.length > 0 && count(major.length, "change"), minor > 0 && count(minor, "minor change")];
  const groups = Object.entries({
    Facts: major.filter(({ facts }) => facts.length > 0),
    Wording: major.filter(({ facts, texts }) => facts.length === 0 && texts),
    "Sections added, removed or reordered": major.filter(({ texts }) => !texts),
  });
  const ways =
    "If the meaning is the same, waive the change for every locale: someone with write access comments `/transdrift waive`, " +
    `or you run \`transdrift waive --base ${base.slice(0, 7)}\`, or add \`Translations: unaffected\` as the last line of your commit's message.`;
  const forFacts = major.some(({ facts }) => facts.length > 0)
    ? " A fact is waived only in a terminal, with `--force`."
    : "";
  return {
    lead: `The ${sourceName(sourceLocale)} has ${amounts.filter(Boolean).join(" and ")} to translate. That does not block.`,
    groups: groups.flatMap(([title, changes]) => (changes.length > 0 ? { title, changes } : [])),
    advice: major.some(({ texts }) => texts) ? ways + forFacts : undefined,
  };
}

export function describeWaivers({ waivers }: Review): string {
  const forced = waivers.filter(({ facts }) => facts.length > 0).length;
  return `Waives ${count(waivers.length, "change")} for every locale${forced > 0 ? `, ${forced} of them forced` : ""}`;
}

export function describeWaivingCommits({ waivingCommits }: Review): string {
  return `Waives by the message of ${count(waivingCommits.length, "commit")}, except numbers, negations and code`;
}

/** A change on one line. `show` marks up each run of words. */
export function inlineChange(
  { oldSource, newSource }: Pick<Waiver, "oldSource" | "newSource">,
  show: Record<"same" | "removed" | "added", (words: string) => string>,
): string {
  const partsOf = (run: Run): [keyof typeof show, string[]][] =>
    "same" in run
      ? [["same", run.same]]
      : [
          ["removed", run.removed],
          ["added", run.added],
        ];
  return diffByWord(oldSource, newSource, CONTEXT)
    .flatMap(partsOf)
    .flatMap(([kind, words]) => (words.length > 0 ? show[kind](words.join(" ")) : []))
    .join(" ");
}
