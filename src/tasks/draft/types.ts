import type { PageRecord } from "../../compare/record.js";

/** What became of one block that is behind. */
export interface DraftedBlock {
  /** Of its section. */
  title: string;
  /** In the translation, or in the source for a block that has no place yet. */
  line: number;
  /** The start of its source. */
  excerpt: string;
  /** `planned` is for a dry run. A name may be the `same` in both languages. */
  outcome: "drafted" | "reused" | "planned" | "same" | "left";
  /** Why it was left, as a sentence with no full stop. */
  reason?: string;
  /** What a dry run would send for it. */
  characters?: number;
}

export interface PageDraft {
  path: string;
  locale: string;
  /** Null for a page that is new. */
  before: Uint8Array | null;
  /** Absent when nothing is to be written. */
  after?: Uint8Array;
  /** Absent when the record stays as it is. */
  record?: PageRecord;
  /** The record that `record` was worked out from. */
  recordBefore?: PageRecord;
  /** How many changes `update` carried over. */
  carried: number;
  blocks: DraftedBlock[];
  /** Why the whole page was left alone. */
  declined?: string;
  /** It needs a draft, and may not be written. `declined` says why. */
  isRefused?: boolean;
  /** It replaces blocks with edits that are not committed. */
  replacesUncommitted?: boolean;
}
