import type { Change, SectionState } from "../../compare/types.js";
import type { Finding } from "../../rules/types.js";
import type { PageReport } from "../../analyze/types.js";

/** What one branch does to the translations, from its merge base to its head. */
export interface Review {
  base: string;
  head: string;
  /** Of the pages in `staled`, when it is not English. */
  sourceLocale?: string;
  /** Translations that the branch edits, or whose findings it changes. */
  pages: PageReview[];
  /** English sections that the branch changes, and the locales that fall behind. */
  staled: { sourcePath: string; title: string; line: number; locales: string[] }[];
  progress: LocaleProgress[];
  /** Changed files that are no page and no record. */
  otherFiles: string[];
  /** Set when the branch seems to hold other people's work. */
  strayCommits?: { commits: number; locales: string[] };
}

export interface PageReview {
  report: PageReport;
  /** `affected` is a page that is not edited itself. */
  edit: "added" | "edited" | "moved" | "deleted" | "affected";
  oldPath?: string;
  introduced: Finding[];
  mended: Finding[];
  previews: SectionPreview[];
}

export interface SectionPreview {
  title: string;
  state: SectionState;
  rows: PreviewRow[];
  /** English changes that a record now vouches for, with no edit to the translation. */
  accepted: Change[];
}

export interface PreviewRow {
  isCode: boolean;
  /** Null where only the translation has the block. */
  english: { text: string; line: number } | null;
  /** Empty for a new block. */
  before: string;
  /** Empty for a removed block. */
  after: string;
  line: number | null;
  hasProse: boolean;
}

export interface LocaleProgress {
  locale: string;
  sectionsUpdated: number;
  /** Whether the words are those of the whole locale, or only of the pages that the branch touches. */
  isWhole: boolean;
  before: { current: number; total: number };
  after: { current: number; total: number };
}
