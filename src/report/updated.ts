import type { PageUpdate } from "../tasks/update/page.js";
import type { Misfit } from "../update/fit.js";
import type { Hold, Step } from "../update/types.js";
import { wrap } from "./layout.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";
import { sourceName } from "../text/source-name.js";

const NOUNS: Record<Step["kind"], string> = {
  section: "missing part",
  block: "new passage",
  code: "code sample",
  link: "link, name or setting",
  markup: "tag or import",
  field: "front matter value",
  id: "heading id",
  order: "change of outline",
  copy: "untranslated passage",
};

const HOLDS: Record<Hold, string> = {
  "look-alike": "Text there may be its translation already.",
  parent: "It would come under the wrong heading.",
  described: "Translated text may still describe the old one.",
  harm: "It would add a finding, repeat or lose text, or hide work.",
};

function misfitNotes(source: string): Record<Misfit, string> {
  return {
    unaligned: `Left alone, because most of it matches nothing in its ${source} page, which was rewritten or replaced. Bring it up to date by hand.`,
    part: `Left alone, because its title now stands for only one section of its ${source} page. Bring it up to date by hand.`,
  };
}

/** What `update` carried into one page, and what it left alone. */
export function formatUpdated(
  { path, taken, unsure, declined, report }: PageUpdate,
  isDryRun: boolean,
  { colors, width, file, sourceLocale }: View,
): string[] {
  const counts = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const amount = taken.filter((step) => step.kind === kind).length;
    return amount === 0 ? [] : `${noun}: ${amount}`;
  });
  const isBroken = report.findings.some(({ rule }) => /^(?:fence-broken|conflict-marker|unreadable)$/.test(rule));
  const summary = isBroken
    ? "Left alone, because it has an error that `transdrift check` shows. Mend that first."
    : declined
      ? misfitNotes(sourceName(sourceLocale))[declined]
      : taken.length === 0
        ? "Nothing to carry over."
        : `${isDryRun ? "Would carry" : "Carried"} over ${count(taken.length, "change")} (${counts.join(", ")}).`;
  return [
    colors.bold(location(file(path))),
    ...wrap(summary, width, "  "),
    ...[...new Map(unsure.map((step) => [step.kind + step.title, step])).values()].flatMap(
      ({ kind, title, held = "harm" }) =>
        wrap(
          colors.yellow(`Unsure, so left alone: a ${NOUNS[kind]}${title && ` in ${visible(title)}`}. ${HOLDS[held]}`),
          width,
          "  ",
        ),
    ),
  ];
}
