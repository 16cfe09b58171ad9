import { groupBy } from "../support/group-by.js";
import type { DraftedBlock, PageDraft } from "../tasks/draft/types.js";
import { wrap } from "./layout.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";

const BAR_WIDTH = 20;
const MOST_LINES_NAMED = 12;

export function progressBar(done: number, total: number): string {
  const filled = Math.round((BAR_WIDTH * done) / Math.max(1, total));
  return "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
}

export function describeBlocks(blocks: DraftedBlock[]): string[] {
  const amountOf = (wanted: DraftedBlock["outcome"]): number =>
    blocks.filter(({ outcome }) => outcome === wanted).length;
  const phrases = {
    planned: "to send",
    drafted: "drafted",
    reused: "reused from people's translations",
    left: "left for a person",
  };
  return Object.entries(phrases).flatMap(([outcome, phrase]) => {
    const amount = amountOf(outcome as DraftedBlock["outcome"]);
    return amount > 0 ? `${count(amount, "block")} ${phrase}` : [];
  });
}

/** Empty for a page that needed nothing. */
export function formatDrafted(
  { path, before, carried, blocks, declined }: PageDraft,
  isDryRun: boolean,
  view: View,
): string[] {
  const { colors, width } = view;
  if (carried + blocks.length === 0 && !declined) return [];
  const summary = declined
    ? `Left alone. ${declined}`
    : [
        ...(before ? [] : ["New page"]),
        ...(carried > 0 ? [`${count(carried, "change")} ${isDryRun ? "to carry" : "carried"} over`] : []),
        ...describeBlocks(blocks),
      ].join(", ");
  const planned = blocks.filter(({ outcome }) => outcome === "planned");
  const left = groupBy(
    blocks.filter(({ outcome }) => outcome === "left"),
    ({ reason }) => reason ?? "It got no sound reply",
  );
  return [
    colors.bold(location(view.file(path))),
    ...wrap(visible(`${summary}.`), width, "  "),
    ...planned.flatMap(({ line, excerpt, characters = 0 }) =>
      wrap(
        `${visible(excerpt)} ${colors.dim(`(${count(characters, "character")})`)}`,
        width,
        `  ${String(line).padStart(4)}  `,
        " ".repeat(8),
      ),
    ),
    ...[...left].flatMap(([reason, some]) => {
      const places = some.slice(0, MOST_LINES_NAMED).map(({ title }) => visible(title));
      const where = [...new Set(places)].join("; ") + (some.length > places.length ? " and more" : "");
      return wrap(
        colors.yellow(`${visible(reason)}: ${count(some.length, "block")}, in ${where}`),
        width,
        "  - ",
        "    ",
      );
    }),
  ];
}
