import type { PageUpdate } from "../tasks/update.js";
import type { Step } from "../update/types.js";
import { wrap } from "./layout.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";

const NOUNS: Record<Step["kind"], string> = {
  section: "missing part",
  block: "new passage",
  code: "code sample",
  link: "link or name",
  markup: "tag or import",
  field: "front matter value",
  order: "change of outline",
};

/** What `update` carried into one page, and what it left alone. */
export function formatUpdated(
  { path, taken, unsure, report }: PageUpdate,
  isDryRun: boolean,
  { colors, width, file }: View,
): string[] {
  const counts = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const amount = taken.filter((step) => step.kind === kind).length;
    return amount === 0 ? [] : `${noun}: ${amount}`;
  });
  const isBroken = report.findings.some(({ rule }) => /^(?:fence-broken|conflict-marker|unreadable)$/.test(rule));
  const summary = isBroken
    ? "Left alone, because it has an error that `transdrift check` shows. Mend that first."
    : taken.length === 0
      ? "Nothing to carry over."
      : `${isDryRun ? "Would carry" : "Carried"} over ${count(taken.length, "change")} (${counts.join(", ")}).`;
  return [
    colors.bold(location(file(path))),
    ...wrap(summary, width, "  "),
    ...[...new Map(unsure.map((step) => [step.kind + step.title, step])).values()].flatMap(({ kind, title }) =>
      wrap(colors.yellow(`Unsure, so left alone: a ${NOUNS[kind]}${title && ` in ${visible(title)}`}.`), width, "  "),
    ),
  ];
}
