import type { Span } from "../document/types.js";

export type SectionState = "current" | "stale" | "untranslated" | "missing" | "extra" | "unverified";
export type PageState = "current" | "stale" | "untranslated" | "missing" | "orphaned" | "unverified";

/** Why a section is `unverified`. Each has its own remedy. */
export type HistoryGap = "no-git" | "shallow" | "untracked-source" | "older-than-source" | "unknown-pin";

export interface Commit {
  id: string;
  /** Seconds since the epoch. */
  time: number;
  subject: string;
}

/** One English block that the translation does not reflect. */
export interface Change {
  /** Empty for a new block; null when only a record shows the change, so the old text is not known. */
  before: string | null;
  /** Empty for a removed block. */
  after: string;
  isCode: boolean;
  minor: boolean;
  /** Where the block is in today's English. */
  source: Span | null;
  /** The translation's lines to edit, and their text. */
  translation: (Span & { text: string }) | null;
  /** The commits that made the change, oldest first. Null stands for uncommitted work. */
  commits: (Commit | null)[];
}
