import type { Block, Document, Section, Span } from "../document/types.js";
import type { BlockPair } from "./align/blocks.js";
import type { FenceFault } from "./fences/types.js";
import type { Leftover } from "./untranslated/find.js";

export type SectionState = "current" | "stale" | "untranslated" | "missing" | "extra" | "unverified";
export type PageState = "current" | "stale" | "untranslated" | "missing" | "orphaned" | "unverified";

/** Why a section is `unverified`. Each has its own remedy. */
export type HistoryGap =
  "no-git" | "shallow" | "untracked-source" | "older-than-source" | "late-import" | "unknown-pin";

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
  /** On a removed block: the English page that has it now. */
  movedTo?: string;
}

export interface ComparedPair extends BlockPair {
  /** Set where the English has changed since: the blocks that were translated, or none if the English is new. */
  baseline?: Block[];
}

export interface ComparedSection {
  source: Section | null;
  translation: Section | null;
  state: SectionState;
  /** On an extra section: the English had it and dropped it. */
  removed: boolean;
  /** On a removed section: its English as it last was, where history shows it. */
  formerSource?: Section;
  changes: Change[];
  /** Empty unless both sides have the section. */
  pairs: ComparedPair[];
}

/** A translation beside today's English. */
export interface Comparison {
  source: Document;
  /** Read as the translator meant it, with its broken fences mended. */
  translation: Document;
  /** In the English order, with each extra section after the one that it follows. */
  sections: ComparedSection[];
  fenceFaults: FenceFault[];
  leftovers: Leftover[];
  /** Set when any section is unverified. */
  gap?: HistoryGap;
}
