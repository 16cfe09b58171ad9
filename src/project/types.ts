import type { PageRecord } from "../compare/record.js";
import type { Commit, HistoryGap } from "../compare/types.js";
import type { Waiver } from "../compare/waiver.js";
import type { Lesson } from "../lexicon/lexicon.js";
import type { RuleSettings } from "../rules/types.js";
import type { FileVersion } from "../storage/git/history.js";

export interface TranslationVersion extends FileVersion {
  /** The index of the newest source version that its author could see, or -1 for none. */
  sees: number;
  /** In a fork, for the first: the source version that it was written over. */
  copy?: number;
}

export interface TrackedFile<Version extends FileVersion = FileVersion> {
  /** As users see it: relative to its repository's project root, with `/`, in NFC. */
  path: string;
  /** Where to read the last version, or null when it comes from a commit. */
  diskPath: string | null;
  /** Oldest first and never empty. The last is today's. */
  versions: Version[];
}

/** The past that a page has by way of another page, from which both it and its translation took some passages. */
export interface Inheritance {
  /** Stands for all the rest, given the page's own versions. Reading the lists traces history. */
  stamp: string;
  /** The blob of the translation that the passages were taken from. */
  origin: string;
  /** The source commits that came after the translator took them. */
  laterCommits: string[];
  /** The other page's versions until the passages left it, and this page's from then on. */
  source: FileVersion[];
  translation: TranslationVersion[];
}

/** What a locale's lexicon is learned from. Nothing is read until it is asked for, and only its name survives JSON. */
export interface Lessons {
  name: string;
  /** Equal ids mean equal lessons. */
  id: () => Promise<string>;
  /** Empty when the locale has too few pages to learn from. */
  load: () => Promise<Lesson[]>;
}

export interface TranslationPlan {
  locale: string;
  /** Where the translation is, or would be. */
  path: string;
  file: TrackedFile<TranslationVersion> | null;
  /** Set when history cannot tell which source the first known version was translated from. */
  gap?: HistoryGap;
  /** Equal stamps mean equal versions of this file and its source, and an equal gap. Reading those traces history. */
  stamp?: string;
  inheritances?: Inheritance[];
  record?: PageRecord;
  lessons?: Lessons;
  /** Set when the source page moved and this file stayed behind: the path that it should move to. */
  moveTo?: string;
  rules: RuleSettings;
}

/** Survives JSON, so that it can go to a worker thread. */
export interface PagePlan {
  collection: string;
  /** The name of its generator, where that is known. */
  site?: string;
  sourceLocale: string;
  /** The value of `{path}`. */
  key: string;
  source: TrackedFile;
  waivers?: Waiver[];
  translations: TranslationPlan[];
}

/** A translation with no source page. */
export interface OrphanPlan {
  collection: string;
  locale: string;
  sourceLocale: string;
  path: string;
  /** Where its source would be. */
  sourcePath: string;
  /** Where the source went, if it was renamed and that page has a translation of its own. */
  sourceMovedTo?: string;
  /** The commit that deleted the source, if one did. */
  sourceDeletedBy?: Commit;
  /** Another source page has taken the place of its own. */
  isDisplaced?: true;
  /** Its source as it last was, if that is gone. */
  lastSource?: { path: string; blob: string };
  rules: RuleSettings;
}
