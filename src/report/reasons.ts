import type { PageReport, SectionReport } from "../analyze/types.js";
import type {
  Change,
  Commit,
  ExplainedEdit,
  Explanation,
  Gap,
  Reason as Why,
  AttemptOutcome,
} from "../compare/types.js";
import { collapseSpace } from "../text/words.js";
import { DRAFT_MEANING, DRAFT_REMEDY, lacksHistory } from "./drafts.js";
import { gapRemedy } from "./progress.js";
import { diffByWord } from "./word-diff.js";

/** A statement, with those that bear on it. The text may hold a page's or a commit's own. */
export interface Reason {
  text: string;
  details: string[];
  /** It says which source the translation starts from. */
  isOrigin?: boolean;
}

const GAPS: Record<Gap, string> = {
  omitted: "The translation leaves this out.",
  "cut-short": "The translation leaves out a part of this.",
  reordered: "This step has moved, and the translation has the old order.",
  "made-heading": "This is a heading, and the translation has it as a line of text.",
};

const ATTEMPTS: Record<AttemptOutcome, string> = {
  updates: "edited its translation, but that update does not stand",
  undoes: "undid the update",
  unseen: "edited its translation on a branch that did not have this change",
  "old-copy": "translated an older copy of the text",
  pasted: "pasted the text in, untranslated",
  sweep: "changed a few words of it, as of many pages at once",
  sync: "synced the page, which translates nothing",
  "too-small": "edited its translation, but too little for this change",
  "touch-up": "corrected something else in its translation",
};
/** The reasons of `judge`, in words. */
const REASONS: Record<Why, string> = {
  settled: "Needs no update: the machine draft was made from today's text.",
  unchanged: "Needs no update: it was undone, or the same text only moved.",
  "says-new": "Needs no update: the translation has it already, or has no part that it touches.",
  updated: "Needs no update: nothing of it is left in the translation.",
  "caught-up": "Needs no update: it is a rewording, and a translator has since caught up with the page.",
  "written-first": "May need no update: the translation had a passage of this size here before the source did.",
  waived: "Needs no update: a waiver in .transdrift/waivers says so.",
  unaffected: "Needs no update: the message of its commit says that translations are unaffected.",
  "partly-waived": "Its wording is waived. A link, a setting or another minor change is not updated.",
  minor: "Not updated, but it misleads no reader.",
  "copy-edit": "Not updated, but it is a rewording, and its commit or later work shows that only the language changed.",
  "says-old": "Not updated: the translation still has the words, code, link or number that this replaced.",
  changed: "Not updated.",
  lacks: "Not updated: the translation lacks it.",
  accepted: "Needs no update: a person said in `triage` that the translation is still right.",
};
const CONTEXT_WORDS = 3;
const LONGEST_EXCERPT = 160;

/** Why a section has its state, in plain words. */
export function reasonsFor(section: SectionReport, page: PageReport, explanation: Explanation | undefined): Reason[] {
  const say = (text: string): Reason => ({ text, details: [] });
  const { origin, edits = [], added } = explanation ?? {};
  const drafted = section.draft ? [say(`It holds ${DRAFT_MEANING}, so it is not current. ${DRAFT_REMEDY}`)] : [];
  if (!origin) return section.draft ? drafted : [say(describeUnpaired(section, page, added))];
  const gaps = (section.changes ?? []).flatMap(({ cause, before, after, source }) => {
    const why = cause
      ? GAPS[cause]
      : before === null
        ? "It differs from the record, and history lacks the old text."
        : "";
    const isTold =
      why === "" &&
      edits.some(
        ({ attempts, lines }) => (source ? lines.includes(source.line) : lines.length === 0) && attempts !== undefined,
      );
    const text = source
      ? `Line ${source.line} of the source: ${excerpt(cause === "cut-short" ? (before ?? after) : after, after)}`
      : `A passage was removed: ${excerpt(before ?? "", before ?? "")}`;
    return isTold
      ? []
      : { text, details: [why || "It came here or left with other text, and the translation has not followed."] };
  });
  const isUnchanged = edits.length === 0 && gaps.length === 0 && section.state === "current";
  return [
    { ...say(describeOrigin(origin)), isOrigin: true },
    ...edits.map(describeEdit),
    ...drafted,
    ...gaps,
    ...(isUnchanged ? [say("The source has not changed here since.")] : []),
    ...(lacksHistory(section) && page.gap ? [say(gapRemedy(page.gap, page.sourceLocale))] : []),
  ];
}

/** What a diff of the two texts does not show. */
export function noteOn({ before, after, cause, movedTo }: Change): string | undefined {
  if (cause) return GAPS[cause];
  if (movedTo) return `This is now in ${movedTo}. Move its translation there.`;
  if (before !== null) return undefined;
  return after === "" ? "A passage was removed." : "The old wording is not in the history. It now reads:";
}

/** Says so if someone edited the translation after this change, and that was not taken for its update. */
export function uncountedEdit({ source, minor }: Change, explanation: Explanation | undefined): string[] {
  const edits = explanation?.edits.filter(({ lines }) => source && lines.includes(source.line)) ?? [];
  const last = edits.flatMap(({ attempts = [] }) => attempts).at(-1);
  return last && !minor ? [`This edit did not count: ${nameOf(last.commit)} ${ATTEMPTS[last.outcome]}.`] : [];
}

export function commitLine(commit: Commit | null): string {
  if (commit === null) return "Not committed yet";
  const day = new Date(commit.time * 1000).toJSON()?.slice(0, 10) ?? "";
  return `${day} ${commit.id.slice(0, 7)} ${commit.subject}`;
}

function nameOf(commit: Commit | null): string {
  return commit ? commitLine({ ...commit, subject: `"${commit.subject}"` }) : "uncommitted work";
}

function describeUnpaired(
  { state, removed, movedTo }: SectionReport,
  page: PageReport,
  added: Commit | null | undefined,
): string {
  if (state === "untranslated") return "Most of its prose is still in the source language.";
  if (state === "unverified") return page.findings[0]?.message ?? "The page could not be compared.";
  if (state === "current") return "The translation lacks it, and it holds nothing that a reader would miss.";
  if (state === "missing") {
    return `No part of the translation matches it.${added === undefined ? "" : ` The source has had it since ${nameOf(added)}.`}`;
  }
  if (movedTo) return `It translates a section that the source has moved to ${movedTo}.`;
  return removed
    ? "It translates a section that the source has dropped."
    : "No version of the source had it, so it is the translator's own.";
}

function describeOrigin({ basis, source, translation }: NonNullable<Explanation["origin"]>): string {
  if (source === undefined) return "Its record tells which source it matched.";
  const why = {
    record: "as its record says",
    pin: "which its front matter names",
    "first-commit": `the newest that its translator could see in ${nameOf(translation)}`,
    content: `whose code and links it had when it arrived in ${nameOf(translation)}`,
  };
  return `The translation starts from the source of ${nameOf(source)}, ${why[basis]}.`;
}

function describeEdit({ commit, lines: [line], before, after, reason, by, attempts = [] }: ExplainedEdit): Reason {
  const deed = before === "" ? "added" : after === "" ? "removed" : before === after ? "moved" : "changed";
  const place = line === undefined ? "a passage" : `the text at line ${line}`;
  const tried = attempts.map((attempt) => `${nameOf(attempt.commit)} ${ATTEMPTS[attempt.outcome]}.`);
  return {
    text: `Then ${nameOf(commit)} ${deed} ${place}: ${excerpt(before, after)}`,
    details: [by === undefined ? REASONS[reason] : `Updated by ${nameOf(by)}.`, ...tried],
  };
}

/** A change on one line, with the words that came and went marked. */
export function excerpt(before: string, after: string): string {
  const runs = before === after || before === "" || after === "" ? undefined : diffByWord(before, after, CONTEXT_WORDS);
  const marked = (open: string, words: string[], close: string): string =>
    words.length > 0 ? open + words.join(" ") + close : "";
  const pieces = runs?.map((run) =>
    "same" in run ? run.same.join(" ") : marked("[-", run.removed, "-]") + marked("{+", run.added, "+}"),
  );
  const characters = Array.from(collapseSpace(pieces?.join(" ") ?? (after || before)).slice(0, 2 * LONGEST_EXCERPT));
  return characters.slice(0, LONGEST_EXCERPT).join("") + (characters.length > LONGEST_EXCERPT ? "…" : "");
}
