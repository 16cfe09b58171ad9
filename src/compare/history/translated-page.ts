import { Memo } from "../../memo.js";
import type { Document } from "../../document/types.js";
import type { PageRecord } from "../record.js";
import type { HistoryGap } from "../types.js";
import type { TranslationVersion, Versions } from "./answers.js";
import { findStartingVersion } from "./evidence.js";
import { Ledger } from "./ledger.js";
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
  /** The English version that its front matter names. */
  pin?: number;
}

/** All that is known of how a translation followed its English. */
export interface PageHistory {
  source: SourcePage;
  versions: Versions;
  asks: Ledger;
  replies: Ledger;
  replyTrace: Trace;
  /** The English version that the page was translated from. */
  start: number;
  /** Below `start` for an import, which may rest on any version from this one on. */
  earliestStart: number;
  /** A person has vouched for the English up to this version, so its edits are never reopened. */
  floor: number;
  /** The last version of the translation that saw nothing newer than this English, and so answered nothing. */
  lastBlindTo: (version: number) => number;
  gap?: HistoryGap;
  record?: PageRecord;
}

/** Translations that arrive in bulk were written earlier, but hardly by more than this. */
const LONGEST_IMPORT_DELAY = 365 * 24 * 3600;
const ledgers = new Memo<SourcePage, Ledger>();

export function readHistory(source: SourcePage, page: TranslatedPage): PageHistory {
  const { versions, record, pin } = page;
  const asks = ledgers.get(source) ?? new Ledger(source.document, source.trace);
  ledgers.set(source, asks);
  const replyTrace = new Trace(page.textOf, versions.length - 1, page.readPassages);
  return {
    source,
    versions: { source: source.versions, translation: versions, translationText: page.textOf },
    asks,
    replies: new Ledger(page.document, replyTrace),
    replyTrace,
    ...(pin === undefined ? findStart(source, page) : { start: pin, earliestStart: pin }),
    floor: pin ?? 0,
    lastBlindTo: (version) => {
      const firstToSee = versions.findIndex(({ sees }) => sees > version);
      return Math.max(0, (firstToSee === -1 ? versions.length : firstToSee) - 1);
    },
    gap: pin === undefined ? page.gap : undefined,
    record,
  };
}

function findStart(source: SourcePage, page: TranslatedPage): Pick<PageHistory, "start" | "earliestStart"> {
  const { sees = 0, bulk = false, commit = null } = page.versions[0] ?? {};
  const { start, proven } = findStartingVersion(
    source.trace,
    Math.max(0, sees),
    page.textOf(0),
    source.versions[sees]?.unseen,
  );
  if (!bulk || !commit) return { start, earliestStart: start };
  const isLongBefore = source.versions.findLastIndex(
    (version) => (version.commit?.time ?? Infinity) < commit.time - LONGEST_IMPORT_DELAY,
  );
  return { start, earliestStart: Math.min(start, Math.max(proven, isLongBefore)) };
}
