// The package ships these types, so this file imports nothing.

/** What `--format json` prints and the library returns. */
export interface JsonReport {
  version: 1;
  locales: JsonLocale[];
  /** Present when a locale repeats a warning. */
  patterns?: JsonPattern[];
  pages: JsonPage[];
}

/** One warning that a locale has in many places, counted over the pages of this report. */
export interface JsonPattern {
  locale: string;
  /** The warnings of a convention are left out of `findings`. Those of a job are there. */
  kind: "convention" | "job";
  /** The convention's name in the config, or the job's rule. */
  name: string;
  count: number;
  pages: number;
  example: JsonFinding & { path: string };
  /** Config keys that silence it. */
  silence: Record<string, unknown>;
}

export interface JsonLocale {
  locale: string;
  /** Source words of prose: in all, and by the state of their section. `minor` is a part of `stale`. */
  words: Record<"total" | "current" | "stale" | "minor" | "untranslated" | "missing" | "unverified", number> & {
    /** The part of `unverified` that is in machine drafts. Present when the locale has any. */
    draft?: number;
  };
}

export interface JsonPage {
  locale: string;
  path: string;
  /** Null for an orphan. */
  sourcePath: string | null;
  state: "current" | "stale" | "untranslated" | "missing" | "orphaned" | "unverified";
  /** On a stale page: all that is behind is minor. */
  minor?: true;
  /** Why history leaves a section unverified, when it does. */
  gap?:
    | "no-git"
    | "shallow"
    | "untracked-source"
    | "older-than-source"
    | "late-import"
    | "unknown-pin"
    | "partial-clone"
    | "git-missing"
    | "git-refused";
  sections: JsonSection[];
  findings: JsonFinding[];
}

export interface JsonSection {
  /** The source heading. "(front matter)" and "(introduction)" stand for the sections that have none. */
  title: string;
  state: "current" | "stale" | "untranslated" | "missing" | "extra" | "unverified";
  /** On a stale section: the change misleads no reader. */
  minor?: true;
  /** On an unverified section: it holds machine text that nobody has reviewed. */
  draft?: true;
  /** On an extra section: the source had it and dropped it. Otherwise it is the translator's own. */
  removed?: true;
  /** On a removed section: the path of the source page that has its text now. */
  movedTo?: string;
  /** Source words of prose. */
  words: number;
  source: { line: number; endLine: number } | null;
  translation: { line: number; endLine: number } | null;
}

export interface JsonFinding {
  rule: string;
  severity: "error" | "warning";
  line: number;
  endLine: number;
  /** 1-based, in UTF-16 units. */
  column: number;
  /** The line of the source page to compare with. */
  sourceLine?: number;
  message: string;
  /** The text of `line`. A finding about a whole file has none. */
  lineText?: string;
  /** Up to four lines of the source page, from `sourceLine` on. */
  sourceText?: string;
}

/** What `diff --format json` prints. */
export interface JsonDiff {
  version: 1;
  pages: (Pick<JsonPage, "locale" | "path" | "sourcePath" | "state"> & { sections: JsonDiffSection[] })[];
}

export interface JsonDiffSection extends JsonSection {
  changes: JsonChange[];
  /** With `--explain`: sentences for people, whose wording may change. */
  why?: string[];
}

export interface JsonChange {
  kind:
    "changed" | "added" | "removed" | "untranslated" | "omitted" | "cut-short" | "reordered" | "made-heading" | "draft";
  minor: boolean;
  isCode: boolean;
  /** The text that was translated. Empty for new text, and null where it is not known. */
  oldSource: string | null;
  /** Empty for removed text. */
  newSource: string;
  source: { line: number; endLine: number } | null;
  translation: { line: number; endLine: number; text: string } | null;
  /** Where there is no translation yet: the line before which it belongs. */
  insertAt?: number;
  /** For removed text: the source page that has it now. */
  movedTo?: string;
  /** In a fork: not taken in yet, taken in by `sync` and left to a person, or dropped by an earlier merge. */
  sync?: "unsynced" | "synced" | "lost";
  /** Oldest first, with `time` in seconds since the epoch. Null stands for uncommitted work. */
  commits: ({ id: string; time: number; subject: string } | null)[];
}
