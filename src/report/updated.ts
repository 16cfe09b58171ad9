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
  "old-name": "The translation still uses a name or number that it would remove.",
  "lead-in": "It belongs with the text or code next to it, which changed too.",
  label: "The text of the link changed too.",
  comment: "Its comment changed too, and you have translated the old one.",
  "own-code": "The translation has its own version of the lines that changed.",
  finding: "It would add a problem that `transdrift check` reports.",
  syntax: "The page or its front matter would no longer parse.",
  address: "It has a relative link, and this page needs another path than its source.",
  repeat: "It would repeat a passage.",
  loss: "It would change or remove translated words.",
  nesting: "It would change the nesting of a list.",
  unpaired: "A section would no longer match its source.",
  hidden: "Text that still needs a translator would count as done.",
  unsettled: "Its place in the translation is not clear.",
  overlap: "Another change touches the same lines.",
};

function misfitNotes(source: string): Record<Misfit, string> {
  return {
    unaligned: `Left alone, because most of it matches nothing in its ${source} page, which was rewritten or replaced. Bring it up to date by hand.`,
    part: `Left alone, because its title now stands for only one section of its ${source} page. Bring it up to date by hand.`,
  };
}

function describeHold({ kind, title, held }: PageUpdate["unsure"][number]): string | [] {
  return held ? `Unsure, so left alone: a ${NOUNS[kind]}${title && ` in ${visible(title)}`}. ${HOLDS[held]}` : [];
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
    ...[...new Set(unsure.flatMap(describeHold))].flatMap((line) => wrap(colors.yellow(line), width, "  ")),
  ];
}
