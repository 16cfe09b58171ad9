import { CONFIG_FILE } from "../config/config.js";
import { languageName } from "../text/locales.js";
import { sourceName } from "../text/source-name.js";
import type {
  ChangedCommand,
  LaterSource,
  LocaleProgress,
  MachineText,
  NewHost,
  Review,
} from "../tasks/review/types.js";
import { count } from "./text.js";

// What the comment and the terminal both say of a review, as plain text.

export type Placed<Item> = Item & { path: string };

export function countErrors({ pages }: Review): number {
  return pages.flatMap(({ introduced }) => introduced).filter(({ severity }) => severity === "error").length;
}

/** The branch bears on no translation. */
export function isEmpty({ pages, sourceChanges, waivers, waivingCommits }: Review): boolean {
  return [pages, sourceChanges, waivers, waivingCommits].every(({ length }) => length === 0);
}

/** Each host once, at its first place. */
export function newHosts({ pages }: Review): Placed<NewHost>[] {
  const all = pages.flatMap(({ report: { path }, hosts }) => hosts.map((each) => ({ ...each, path })));
  return firstOfEach(all, ({ host }) => host);
}

export function changedCommands({ pages }: Review): Placed<ChangedCommand>[] {
  const all = pages.flatMap(({ report: { path }, commands }) => commands.map((each) => ({ ...each, path })));
  return firstOfEach(all, ({ text }) => text);
}

export function verdictOf(review: Review): { level: "error" | "warning" | "clean"; words: string } {
  const errors = countErrors(review);
  const amounts = {
    warning: review.pages.flatMap(({ introduced }) => introduced).length - errors,
    "machine draft": machineBlocks(review, "draft").blocks,
    "new host": newHosts(review).length,
    "changed command": changedCommands(review).length,
    "forced waiver": review.waivers.filter(({ facts }) => facts.length > 0).length,
  };
  const rest = Object.entries(amounts)
    .flatMap(([noun, amount]) => (amount > 0 ? count(amount, noun) : []))
    .join(", ")
    .replace(/, (?!.*, )/, " and ");
  if (errors > 0) return { level: "error", words: `${count(errors, "error")} to mend${rest && `, and ${rest}`}` };
  return rest ? { level: "warning", words: `No new errors, but ${rest}` } : { level: "clean", words: "No new faults" };
}

export function describeProgress({ locale, sectionsUpdated, isWhole, before, after }: LocaleProgress): string {
  const percent = ({ current, total }: LocaleProgress["after"], digits: number): string =>
    `${Math.floor((current / Math.max(1, total)) * 100 * 10 ** digits) / 10 ** digits}%`;
  const digits = percent(before, 0) === percent(after, 0) && percent(before, 1) !== percent(after, 1) ? 1 : 0;
  const [from, to] = [percent(before, digits), percent(after, digits)];
  const share = `${locale} ${from === to ? `stays at ${to}` : `${from} → ${to}`}${isWhole ? "" : " on these pages"}.`;
  return sectionsUpdated > 0 ? `${count(sectionsUpdated, "section")} brought up to date, ${share}` : share;
}

/** The name of the language that the review's pages are translated from. */
export function sourceOf({ pages, sourceLocale }: Review): string {
  return sourceName(sourceLocale ?? pages[0]?.report.sourceLocale);
}

export function laterSources(review: Review): { lead: string; sources: LaterSource[] }[] {
  return Object.entries({ opened: "this pull request was opened", begun: "this branch began" })
    .map(([moment, words]) => ({
      lead: `The ${sourceOf(review)} changed after ${words}`,
      sources: review.laterSources.filter(({ since }) => since === moment),
    }))
    .filter(({ sources }) => sources.length > 0);
}

/** What the author and the reviewer must be told first: a lead, and what it means for them. */
export function notesOn(review: Review): { lead: string; advice: string }[] {
  return [...describeNewLocales(review), ...describeMachineText(review)];
}

function describeNewLocales({ newLocales }: Review): { lead: string; advice: string }[] {
  const misnamed = newLocales.flatMap(({ locale, listedAs }) =>
    listedAs === undefined
      ? []
      : {
          lead: `This site calls ${languageName(locale)} "${listedAs}", not "${locale}".`,
          advice: `Your pages were checked. Next, please rename them to use "${listedAs}".`,
        },
  );
  const fresh = newLocales.filter(({ listedAs }) => listedAs === undefined);
  if (!fresh[0]) return misnamed;
  const names = fresh.map(({ locale }) => `${languageName(locale)} ("${locale}")`).join(", ");
  const step = fresh[0].isDetected ? "" : `adds it to "locales" in ${CONFIG_FILE}, and `;
  const advice = `Your pages were checked like any others. Next, a maintainer decides whether to take the language. If so, the maintainer ${step}names its owners in CODEOWNERS. Then an owner can approve your pages.`;
  return [...misnamed, { lead: `New language for this site: ${names}.`, advice }];
}

function describeMachineText(review: Review): { lead: string; advice: string }[] {
  const wording = {
    draft: ["Holds machine drafts", "They count as unverified until a person edits or accepts them."],
    vouched: ["Vouches for machine text", "Its draft marks are removed, so it will pass for a person's work."],
  } as const;
  return (["draft", "vouched"] as const).flatMap((kind) => {
    const [{ blocks, pages }, [lead, advice]] = [machineBlocks(review, kind), wording[kind]];
    return blocks > 0 ? { lead: `${lead}: ${count(blocks, "block")} in ${count(pages, "page")}.`, advice } : [];
  });
}

export const MACHINE_LABELS: Record<MachineText, string> = {
  draft: "Machine draft",
  vouched: "Machine text, vouched for with no edit",
};

function machineBlocks({ pages }: Review, kind: MachineText): { blocks: number; pages: number } {
  const amounts = pages.map(({ machineText }) => machineText?.[kind] ?? 0).filter((amount) => amount > 0);
  return { blocks: amounts.reduce((sum, amount) => sum + amount, 0), pages: amounts.length };
}

export function describeSync({ synced, pages }: Review): string | undefined {
  const changed = count(pages.filter(({ edit }) => edit !== "affected").length, "page");
  return synced && `Syncs ${changed} with the upstream at ${synced.slice(0, 7)}. What the upstream wrote is not shown.`;
}

function firstOfEach<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}
