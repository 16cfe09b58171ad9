import type { Change, SectionState } from "../../compare/types.js";
import type { Fact, Waiver } from "../../compare/waiver.js";
import type { Finding } from "../../rules/types.js";
import type { PageReport } from "../../analyze/types.js";

export interface Branch {
  base: string;
  head: string;
  /** When its pull request was opened. */
  openedAt?: Date;
}

/** What one branch does to the translations, from its merge base to its head. */
export interface Review {
  base: string;
  head: string;
  /** Of the pages in `sourceChanges`, when it is not English. */
  sourceLocale?: string;
  /** Translations that the branch edits, or whose findings it changes. */
  pages: PageReview[];
  sourceChanges: SourceChange[];
  /** The waiver files that the branch adds, the forced ones first. */
  waivers: (Waiver & { path: string; facts: Fact[] })[];
  /** Its commits to source pages whose message says that they need no translation. */
  waivingCommits: { id: string; subject: string }[];
  progress: LocaleProgress[];
  newLocales: NewLocale[];
  /** Changed files that are no translation, no source of one and no record. */
  otherFiles: string[];
  laterSources: LaterSource[];
  /** For a fork's sync, the upstream commit that it takes in. */
  synced?: string;
  /** Set when the branch seems to hold other people's work. */
  strayCommits?: { commits: number; locales: string[] };
}

/** A source section that an edit changes, and the locales that fall behind. */
export interface StaledSection {
  sourcePath: string;
  title: string;
  line: number;
  locales: string[];
}

/** One change that the branch makes to the source, and the locales that lack it. */
export interface SourceChange extends StaledSection {
  /** Absent for a whole section. */
  texts?: Pick<Waiver, "oldSource" | "newSource">;
  facts: Fact[];
  isMinor: boolean;
}

/** A locale that the branch has pages in, and that the base's config lacks. */
export interface NewLocale {
  locale: string;
  /** There is no config file to add it to. */
  isDetected: boolean;
  /** The config's name for the same language. */
  listedAs?: string;
}

export interface PageReview {
  report: PageReport;
  /** `affected` is a page that is not edited itself. */
  edit: "added" | "edited" | "moved" | "deleted" | "affected";
  oldPath?: string;
  introduced: Finding[];
  mended: Finding[];
  hosts: NewHost[];
  commands: ChangedCommand[];
  previews: SectionPreview[];
  /** How many blocks of machine text the branch brings in, and how many it vouches for. */
  machineText?: Record<MachineText, number>;
}

/** `vouched` is still as the machine wrote it, and the branch takes its mark away. */
export type MachineText = "draft" | "vouched";

/** A host that the branch makes a translation lead to, and that its source does not. */
export interface NewHost {
  host: string;
  line: number;
}

/** A command that the branch gives a translation, and that its source lacks. */
export interface ChangedCommand {
  text: string;
  line: number;
  /** The source's command that it seems to replace. */
  original?: string;
}

/** A source page that changed after the pull request was opened, or else after the branch began. */
export interface LaterSource {
  path: string;
  since: "opened" | "begun";
  /** A commit that has the change. */
  tip: string;
}

export interface SectionPreview {
  title: string;
  state: SectionState;
  rows: PreviewRow[];
  /** Source changes that a record now vouches for, with no edit to the translation. */
  accepted: Change[];
}

export interface PreviewRow {
  isCode: boolean;
  /** Null where only the translation has the block. */
  source: { text: string; line: number } | null;
  machineText?: MachineText;
  /** For machine text: the source that the old translation was made from, where that differs from today's. */
  formerSource?: string;
  /** Source sentences that the translation may leave out. */
  maybeOmitted?: string;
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
