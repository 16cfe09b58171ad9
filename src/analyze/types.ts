import type { Change, HistoryGap, PageState, SectionState, SyncState } from "../compare/types.js";
import type { Span } from "../document/types.js";
import type { SiteLink } from "../rules/anchors/links.js";
import type { Targets } from "../rules/anchors/targets.js";
import type { FileLink } from "../rules/files/links.js";
import type { ConventionName, Finding, Severity } from "../rules/types.js";

export interface SectionReport {
  /** The source heading. "(front matter)" and "(introduction)" stand for the sections that have none. */
  title: string;
  state: SectionState;
  /** On a stale section: the change misleads no reader. */
  minor?: true;
  /** On an unverified section: it holds machine text that nobody has reviewed. */
  draft?: true;
  /** On an extra section: the source had it and dropped it. Otherwise it is the translator's own. */
  removed?: true;
  /** On a removed section: the text of its source as it last was. */
  formerSource?: string;
  /** On a removed section: the source page that has its text now. */
  movedTo?: string;
  /** In a fork, on a missing section: what became of the commit that added it. */
  sync?: SyncState;
  /** Source words of prose. */
  words: number;
  source: Span | null;
  translation: Span | null;
  /** On a stale section. */
  changes?: Change[];
}

export interface PageReport {
  locale: string;
  collection: string;
  path: string;
  /** Null for an orphan. */
  sourcePath: string | null;
  /** Set when the source is not English. */
  sourceLocale?: string;
  state: PageState;
  /** On a stale page: all that is behind is minor. */
  minor?: true;
  /** On a missing page: its file is there, with no body. */
  isStub?: true;
  /** Set when any section is unverified. */
  gap?: HistoryGap;
  /** Set when the source page moved and this file stayed behind: where it belongs. */
  moveTo?: string;
  /** The other paths that the translation has had, oldest first. */
  formerPaths?: string[];
  sections: SectionReport[];
  findings: Finding[];
  /** The warnings that were set aside, because the locale does the same everywhere. */
  followed?: FollowedConvention[];
  /** The page says that a tool writes it. */
  isGenerated?: true;
  /** Only on request, and for a translation that could be compared. */
  notices?: PageNotices;
}

export interface FollowedConvention {
  name: ConventionName;
  finding: Finding;
  /** The config asks for no word of it. */
  isHidden: boolean;
}

/** Where a section is on the built pages. An anchor is null for the top of a page, and where the source has no such section. */
export interface SectionPlace {
  anchor: string | null;
  /** The translation's heading, as plain text. */
  heading: string | null;
  /** How many earlier headings of the page read the same. */
  repeat?: number;
  sourceAnchor: string | null;
}

/** What a site may tell the readers of a translation. */
export interface PageNotices {
  /** The value of `{path}`. */
  key: string;
  /** The time of the newest source version that all of it reflects, where history shows that. */
  sourceTime?: number;
  misleading: (SectionPlace & { state: "stale" | "removed" })[];
  drafts: SectionPlace[];
  /** The source's anchors of the sections that it lacks. */
  missing: string[];
  /** History is cut short, and a stale section is left out because the rest might clear it. */
  isPartial?: true;
}

/** A page's report, before its links into other pages are checked, with what that takes. */
export interface PageResult {
  report: PageReport;
  targets?: Targets;
  links: SiteLink[];
  linkSeverity?: Severity;
  fileLinks?: FileLink[];
  /** What the page asked its locale's lexicon, and the id of the last lexicon that gave those answers. */
  readingNotes?: string;
  lexiconId?: string;
}

export interface LocaleReport {
  locale: string;
  /** Source words of prose: in all, and by the state of their section. `minor` is a part of `stale`. */
  words: Record<"total" | "minor" | Exclude<SectionState, "extra">, number> & {
    /** A part of `unverified`. Set when the locale has drafts. */
    draft?: number;
  };
}

export interface Report {
  locales: LocaleReport[];
  /** By locale in the config's order, then by path. */
  pages: PageReport[];
  /** Problems with the run rather than with a translation, each with its remedy. */
  warnings: string[];
}
