import type { BlockPair } from "../../document/block-pair.js";
import type { Block } from "../../document/types.js";
import type { Reading } from "../../lexicon/reading.js";
import type { Language } from "../../text/language.js";
import { SourceIndex } from "../../untranslated/source-index.js";
import { isAccepted } from "../changes/accepted.js";
import { findWrittenFirst } from "../changes/written-first.js";
import { withDraftChanges } from "../changes/from-drafts.js";
import { findOpenChanges, type OpenChange } from "../changes/from-history.js";
import { withMovedText } from "../changes/moved.js";
import { findReorderedSteps } from "../changes/order.js";
import { findWaived, findWaivedSinceRecord, isRestUpdated } from "../changes/waived.js";
import { findBaselines, type AlignedSection, type Baselines, type JudgedHistory } from "../history/baselines.js";
import { findBasis, type Basis } from "../history/basis.js";
import { findCatchUps, type CatchUps } from "../history/catch-ups.js";
import { areCopyEdits, areKeptTogether } from "../history/copy-edits.js";
import type { Edit } from "../history/edit.js";
import { olderThanSource } from "../history/imported.js";
import type { PageHistory } from "../history/translated-page.js";
import type { ChangeKind, HistoryGap, Reason } from "../types.js";
import type { Waiver } from "../waiver.js";
import { coverageOf, isSaidNearby } from "./coverage.js";
import { diffOf } from "./diff.js";
import { findOmittedBlocks, findUnheaded } from "./gaps.js";
import { importanceOf, kindOf, showsNothing } from "./importance.js";
import { findSentenceGaps, paceOf, type SentenceGap } from "./sentence-gaps.js";
import { judge, type Verdict } from "./verdict.js";

export type JudgedChange = OpenChange & Verdict & { kind: ChangeKind };

export interface JudgedSection {
  /** Every change since the section's baselines, with those that need nothing. */
  changes: JudgedChange[];
  /** Sentences that may be left out, with too little proof for a verdict. */
  doubts: SentenceGap[];
  /** With nothing open: why the section still cannot be called current. */
  gap?: HistoryGap;
  basis: Basis;
}

export interface Readers {
  reading: Reading;
  /** The translation's. */
  language: Language;
  /** The translation's blocks that are still in the source's language. */
  leftovers: Set<Block>;
  waivers: Waiver[];
}

interface Page extends Readers {
  history: JudgedHistory;
  sections: AlignedSection[];
  catchUps: CatchUps;
  pace: number;
  isOlder: (pairs: BlockPair[]) => boolean;
}

/** Gathers the facts on each block of a page, and has `judge` decide. */
export function judgeSections(
  known: PageHistory,
  sections: AlignedSection[],
  readers: Readers,
): Map<AlignedSection, JudgedSection> {
  const history = { ...known, leftovers: readers.leftovers, reading: readers.reading };
  const bases = new Map(sections.map((section) => [section, findBasis(history, section)]));
  const catchUps = findCatchUps(history, [...bases.values()]);
  const { source, start, translation, versions } = history;
  const isOlder = olderThanSource({
    sourceText: source.textOf(start),
    translation,
    cameTogether: start === 0 && versions.source[0]?.commit?.id === versions.translation[0]?.commit?.id,
  });
  const pace = paceOf(sections.flatMap(({ pairs }) => pairs));
  const page = { ...readers, history, sections, catchUps, pace, isOlder };
  return new Map(Array.from(bases, ([section, basis]) => [section, judgeSection(page, section, basis)]));
}

export function isOpen({ state }: Verdict): boolean {
  return state !== "current";
}

function judgeSection(page: Page, section: AlignedSection, basis: Basis): JudgedSection {
  const { history } = page;
  const judgeOne = (change: OpenChange): JudgedChange => {
    const judged = judgeChange(page, section, change);
    const isAnswered = isOpen(judged) && isAccepted(history.record, section.source.title, judged);
    return isAnswered ? { ...judged, state: "current", reason: "accepted", kind: "detail" } : judged;
  };
  const since = (baselines: Baselines): JudgedChange[] =>
    findOpenChanges(history.source, section, baselines, page.leftovers).map((change) =>
      judgeOne(withMovedText(change, history.source, section.source, page.reading.language)),
    );
  if (basis.kind === "settled")
    return { changes: withDraftChanges(history, section, basis.changes.map(judgeOne), judgeOne), doubts: [], basis };

  let changes = since(basis.baselines);
  const writtenFirst = findWrittenFirst(history, section, changes.filter(isOpen));
  changes = changes.flatMap((change): JudgedChange[] => {
    const rest = writtenFirst.get(change);
    return rest ? [{ ...change, state: "current", reason: "written-first" }, ...rest.map(judgeOne)] : [change];
  });
  // Whoever accepted the section has seen what it leaves out.
  const gaps = basis.kind === "record" ? { lacks: [], doubts: [] } : findGaps(page, section);
  for (const lack of [...findReorderedSteps(history, section, basis.start), ...gaps.lacks].map(judgeOne)) {
    // A block that is behind in a small way may also be out of order, or cut short.
    const covers = ({ after, state, regrouped }: JudgedChange): boolean =>
      after === lack.after && (state === "stale" || state === lack.state || regrouped !== undefined);
    if (!changes.some(covers)) changes.push(lack);
  }
  changes = withDraftChanges(history, section, changes, judgeOne);

  // Nothing shows that the source came to say what the translation said.
  let gap = basis.gap ?? (writtenFirst.size > 0 ? "older-than-source" : undefined);
  if (!gap && basis.kind === "history" && history.earliestStart < basis.start && !changes.some(isOpen)) {
    const ifOlder = since(findBaselines(history, section, history.earliestStart));
    if (ifOlder.some(({ state }) => state === "stale")) gap = "late-import";
  }
  if (basis.kind === "history" && history.startsFrom !== "pin" && page.isOlder(section.pairs))
    gap ??= "older-than-source";
  return { changes, doubts: gaps.doubts, gap, basis };
}

function findGaps(page: Page, section: AlignedSection): { lacks: OpenChange[]; doubts: SentenceGap[] } {
  const languages = { source: page.reading.language, translation: page.language };
  const found = findSentenceGaps(section.pairs, page.pace, page.reading, languages).filter(
    ({ pair }) => !isPasted(page, pair),
  );
  const cutShort = found.flatMap(({ pair, block, rest, isSure }): OpenChange | [] =>
    isSure ? { before: block, after: block, pair, versions: [], cause: "cut-short", translatedText: rest } : [],
  );
  return {
    lacks: [...findOmittedBlocks(section.pairs), ...cutShort, ...findUnheaded(section, page.sections)],
    doubts: found.filter(({ isSure }) => !isSure),
  };
}

/** `whole` is set when the change is the part of another that is not waived. */
function judgeChange(page: Page, section: AlignedSection, change: OpenChange, whole?: OpenChange): JudgedChange {
  const { history, reading, catchUps, waivers } = page;
  const { before, after, pair, versions, cause, regrouped, isSettled } = change;
  if (change.isBlind && !isSettled) {
    const waived = findWaivedSinceRecord(history, section, change, waivers);
    if (waived) return judgeChange(page, section, { ...change, before: waived.before, isBlind: false });
    return { ...change, state: "stale", reason: "changed", kind: "wording" };
  }
  const waiver = (): { by: Reason; rest?: Verdict } | undefined => {
    const found = findWaived(history, section.source, change, { waivers, language: reading.language });
    if (!found?.rest || isRestUpdated(history, change, found.rest)) return found && { by: found.by };
    return { by: found.by, rest: judgeChange(page, section, found.rest, change) };
  };
  if (cause === "omitted" && after && isSaidNearby(after, section.pairs, reading))
    return { ...change, state: "current", reason: "says-new", kind: "detail" };
  if (cause && !isSettled) {
    const waived = cause === "omitted" || cause === "cut-short" ? waiver() : undefined;
    if (waived && !waived.rest) return { ...change, state: "current", reason: waived.by, kind: "detail" };
    const isMinor = cause === "made-heading" || (after !== undefined && showsNothing(after));
    const kind = isMinor ? "detail" : cause === "reordered" ? "order" : "addition";
    return { ...change, state: isMinor ? "minor" : "stale", reason: "lacks", kind };
  }
  const last = versions.at(-1) ?? -1;
  const diff = diffOf(
    { before: regrouped ? (regrouped.words > 0 ? regrouped : undefined) : before, after },
    {
      language: reading.language,
      isTerm: (word) => SourceIndex.of(history.source.document).hasWord(word),
      time: history.source.versions[last]?.commit?.time,
    },
  );
  const translation = after ? (pair?.translation ?? []) : section.translation.blocks;
  // A copy of the source shows no work on the change, however well it matches.
  const isRead = isSettled === undefined && !(pair && isPasted(page, pair));
  // In a short string any word may be the one that matters, and only grammar tells a rewording from a "not".
  const mayBeReworded =
    (section.source.kind !== "key" && reading.language.grammar !== undefined) || importanceOf(diff) !== "major";
  const hasCounterpart = before !== undefined || pair?.source.length === pair?.translation.length;
  const today = (whole ?? change).after;
  const edits = (): Edit[] =>
    history.sourceEdits
      .editsOf(today ? [today] : [], (versions[0] ?? Infinity) - 1)
      .filter(({ version }) => !whole || version <= last);
  const verdict = judge({
    isSettled,
    diff,
    translation,
    coverage: isRead ? coverageOf(diff, { source: pair?.source ?? [], translation }, reading) : "unknown",
    blocksUpdated: isRead && mayBeReworded && hasCounterpart ? () => catchUps.blocksUpdatedAfter(last) : undefined,
    isCopyEdit: () =>
      areKeptTogether(history.versions, last) || areCopyEdits(edits(), history.source.versions, reading.language),
    waiver: whole ? undefined : waiver,
  });
  const kind = verdict.state === "stale" ? kindOf(diff) : "detail";
  // What is minor counts as reliable, which machine text is not.
  if (verdict.state === "minor" && pair?.translation.some((block) => history.drafts.has(block)))
    return { ...change, state: "stale", reason: "changed", kind: "wording" };
  return { ...change, ...verdict, kind };
}

function isPasted({ leftovers }: Page, { translation }: BlockPair): boolean {
  return translation.some((block) => leftovers.has(block));
}
