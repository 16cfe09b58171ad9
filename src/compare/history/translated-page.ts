import { findFirstTranslated } from "./copies.js";
import type { Block, Document, Section } from "../../document/types.js";
import { Memo } from "../../support/memo.js";
import { findDrafts, findRecorded, type DraftMark, type PageRecord, type RecordedSection } from "../record.js";
import type { HistoryGap } from "../types.js";
import type { TranslationVersion, Versions } from "./updates.js";
import { findStartingVersion } from "./evidence.js";
import { Ledger } from "./ledger.js";
import { findTrueStart } from "./misplaced.js";
import type { PassageReader } from "./passages.js";
import type { SourcePage } from "./source-page.js";
import { Trace } from "./trace.js";

export interface TranslatedPage {
  document: Document;
  versions: readonly TranslationVersion[];
  textOf: (version: number) => string;
  readPassages?: PassageReader;
  gap?: HistoryGap;
  record?: PageRecord;
  /** The source version that its front matter names. */
  pin?: number;
}

/** All that is known of how a translation followed its source. */
export interface PageHistory {
  source: SourcePage;
  translation: Document;
  versions: Versions;
  sourceEdits: Ledger;
  translationEdits: Ledger;
  translationTrace: Trace;
  /** The source version that the page was translated from. */
  start: number;
  /** What shows that. */
  startsFrom: "pin" | "first-commit" | "content";
  /** Below `start` for an import, which may rest on any version from this one on. */
  earliestStart: number;
  /** Edits up to this version are never reopened: a person has vouched for it, or the source begins there. */
  floor: number;
  /** The last version of the translation that saw nothing newer than this source version, and so updated nothing. */
  lastBlindTo: (version: number) => number;
  gap?: HistoryGap;
  record?: PageRecord;
  drafts: ReadonlyMap<Block, DraftMark[]>;
}

/** Translations that arrive in bulk were written earlier, but hardly by more than this. */
const LONGEST_IMPORT_DELAY = 365 * 24 * 3600;
/** An amended commit keeps its date, so it may have seen what was written a little later. */
const LONGEST_AMENDING = 14 * 24 * 3600;
/** A fork that is kept up takes in a change within this time. */
const LONGEST_SYNC_DELAY = 60 * 24 * 3600;
const ledgers = new Memo<SourcePage, Ledger>();

export function readHistory(source: SourcePage, committed: TranslatedPage): PageHistory {
  const page = { ...committed, versions: committed.versions.map((version) => asWritten(version, source)) };
  const { versions, record, pin } = page;
  const sourceEdits = ledgers.get(source) ?? new Ledger(source.document, source.trace);
  ledgers.set(source, sourceEdits);
  const translationTrace = new Trace(page.textOf, versions.length - 1, page.readPassages);
  return {
    source,
    translation: page.document,
    versions: {
      source: source.versions,
      translation: versions,
      translationText: page.textOf,
      sourceHad: (version, word) => source.hadWord(version, word),
    },
    sourceEdits,
    translationEdits: new Ledger(page.document, translationTrace),
    translationTrace,
    ...(pin === undefined
      ? findOrigin(source, page)
      : { start: pin, earliestStart: pin, startsFrom: "pin", floor: pin }),
    lastBlindTo: (version) => {
      const firstToSee = versions.findIndex(({ sees }) => sees > version);
      return Math.max(0, (firstToSee === -1 ? versions.length : firstToSee) - 1);
    },
    record,
    drafts: findDrafts(page.document, record?.drafts),
  };
}

/** A rebase puts a commit after source changes that were written later than it was, and that its author never saw. */
function asWritten(version: TranslationVersion, { versions }: SourcePage): TranslationVersion {
  const written = (version.commit?.time ?? Infinity) + LONGEST_AMENDING;
  let { sees } = version;
  while (sees > 0 && (versions[sees]?.commit?.time ?? 0) > written) sees--;
  return sees === version.sees ? version : { ...version, sees };
}

/** The same history, for the translation cut into other sections. */
export function withSections(history: PageHistory, sections: Section[]): PageHistory {
  if (sections === history.translation.sections) return history;
  const translation = { ...history.translation, sections };
  return { ...history, translation, translationEdits: new Ledger(translation, history.translationTrace) };
}

type Start = Pick<PageHistory, "start" | "earliestStart" | "startsFrom">;

function findOrigin(source: SourcePage, page: TranslatedPage): Start & Pick<PageHistory, "floor" | "gap"> {
  const { first, copy } = findFirstTranslated(source, page);
  const found = findStart(source, page, first, copy);
  const start = findTrueStart(source, found.start, page.textOf(first));
  if (start === undefined) return { ...found, floor: 0, gap: page.gap };
  return { start, earliestStart: start, startsFrom: "content", floor: start, gap: page.gap ?? "older-than-source" };
}

function findStart(source: SourcePage, page: TranslatedPage, first: number, copy: number | undefined): Start {
  const { sees = 0, bulk = false, commit = null } = page.versions[first] ?? {};
  const seen = Math.max(0, sees);
  const published = source.versions.findLastIndex(
    (version) => (version.commit?.time ?? Infinity) < (commit?.time ?? 0),
  );
  const { start, proven } = findStartingVersion(
    source.trace,
    { seen, published },
    page.textOf(first),
    source.versions[sees]?.unseen,
  );
  const startsFrom = start !== seen ? "content" : "first-commit";
  if (copy !== undefined && proven <= copy) {
    // People translate the copy where it lies, unless it is so old that they may have fetched a newer text.
    const lag = (commit?.time ?? 0) - (source.versions[copy + 1]?.commit?.time ?? Infinity);
    if (start < seen || lag < LONGEST_SYNC_DELAY)
      return { start: copy, earliestStart: copy, startsFrom: "first-commit" };
    return { start, earliestStart: copy, startsFrom };
  }
  if (!bulk || !commit || copy !== undefined) return { start, earliestStart: start, startsFrom };
  const isLongBefore = source.versions.findLastIndex(
    (version) => (version.commit?.time ?? Infinity) < commit.time - LONGEST_IMPORT_DELAY,
  );
  return { start, startsFrom, earliestStart: Math.min(start, Math.max(proven, isLongBefore)) };
}

/** The record's entry for a pair of sections. */
export function recordedFor(
  history: PageHistory,
  source: Section | null,
  translation: Section,
): RecordedSection | undefined {
  return (
    history.record &&
    findRecorded(history.record, [history.source.document, source], [history.translation, translation])
  );
}
