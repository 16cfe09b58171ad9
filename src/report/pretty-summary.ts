import type { PageReport } from "../analyze/types.js";
import { padEnd, padStart, widest, wrap } from "./layout.js";
import { gapRemedy, unverifiedByGap, type Progress } from "./progress.js";
import { count, visible } from "./text.js";
import type { View } from "./view.js";
import { sourceName } from "../text/source-name.js";

const BAR_WIDTH = { least: 10, most: 24 };

/** A row for each locale: a bar by words, then what is left by sections. */
export function summaryTable(locales: Progress[], view: View): string[] {
  const { colors } = view;
  const hasDrafts = locales.some(({ sections }) => sections.draft > 0);
  const headings = ["Reliable", "Minor", ...(hasDrafts ? ["Draft"] : []), "Stale", "Untranslated", "Missing", "Errors"];
  const nameWidth = widest(["Locale", ...locales.map(({ locale }) => visible(locale))]);
  const room = view.width - nameWidth - headings.join("  ").length - 4;
  const barWidth = Math.max(BAR_WIDTH.least, Math.min(BAR_WIDTH.most, room));
  const row = (name: string, middle: string, cells: string[]): string =>
    [
      padEnd(name, nameWidth),
      padEnd(middle, barWidth),
      ...cells.map((cell, index) => padStart(cell, headings[index]?.length ?? 0)),
    ].join("  ");
  const amount = (value: number, paint: (text: string) => string = String): string =>
    value === 0 ? colors.dim("0") : paint(String(value));

  const rows = locales.map((progress) => {
    const { minor, draft, stale, untranslated, missing } = progress.sections;
    return row(colors.bold(visible(progress.locale)), bar(progress, barWidth, view), [
      progress.percent,
      amount(minor),
      ...(hasDrafts ? [amount(draft, colors.cyan)] : []),
      amount(stale, colors.yellow),
      amount(untranslated),
      amount(missing),
      amount(progress.errors, colors.red),
    ]);
  });
  const key = [
    `${colors.green("█")} current`,
    `${colors.green("▓")} minor`,
    `${colors.yellow("▒")} stale`,
    `${colors.dim("░")} to translate`,
  ];
  if (hasDrafts) key.push(`${colors.cyan("~")} machine draft`);
  if (locales.some(({ words }) => words.unverified > (words.draft ?? 0))) key.push(`${colors.blue("?")} unverified`);
  return [
    colors.dim(row("Locale", "Words", headings)),
    ...rows,
    "",
    key.join("  "),
    ...wrap(
      colors.dim(
        "Reliable is the share of words that are current, or have only minor changes. Minor to missing are counts of sections.",
      ),
      view.width,
    ),
  ];
}

export function unverifiedNotes(pages: PageReport[], { colors, width, sourceLocale }: View): string[][] {
  // What "unverified" means is said once.
  const meaning = `: nothing looks wrong, but the ${sourceName(sourceLocale)} may have changed`;
  return Array.from(unverifiedByGap(pages), ([gap, amount], index) => [
    ...wrap(`${colors.blue(`${count(amount, "section")} unverified`)}${index === 0 ? meaning : ""}.`, width),
    ...wrap(gapRemedy(gap, sourceLocale), width, "  "),
  ]);
}

function bar({ words, percent }: Progress, width: number, { colors }: View): string {
  // Rounding running totals down keeps the parts adding up, and a bar is full only when the work is done.
  const cells = (amount: number): number => (words.total === 0 ? 0 : Math.floor((width * amount) / words.total));
  const most = percent === "100%" ? width : width - 1;
  const reliable = Math.min(cells(words.current + words.minor), most);
  const current = Math.min(cells(words.current), reliable);
  const draft = words.draft ? cells(words.current + words.minor + words.draft) : reliable;
  const unverified =
    words.unverified === (words.draft ?? 0) ? draft : cells(words.current + words.minor + words.unverified);
  const stale = words.stale === words.minor ? unverified : cells(words.current + words.unverified + words.stale);
  return (
    colors.green("█".repeat(current) + "▓".repeat(reliable - current)) +
    (draft > reliable ? colors.cyan("~".repeat(draft - reliable)) : "") +
    colors.blue("?".repeat(unverified - draft)) +
    colors.yellow("▒".repeat(stale - unverified)) +
    colors.dim("░".repeat(width - stale))
  );
}
