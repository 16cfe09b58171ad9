import type { Block, Document, Section, Span } from "../document/types.js";
import type { BlockPair } from "../document/block-pair.js";
import type { FenceFault } from "../document/fences/types.js";
import type { Leftover } from "../untranslated/find.js";

export type SectionState = "current" | "stale" | "untranslated" | "missing" | "extra" | "unverified";
export type PageState = "current" | "stale" | "untranslated" | "missing" | "orphaned" | "unverified";

/** Why a section is `unverified`. Each has its own remedy. */
export type HistoryGap =
  | "no-git"
  | "shallow"
  | "untracked-source"
  | "older-than-source"
  | "late-import"
  | "unknown-pin"
  | "partial-clone"
  | "git-missing"
  | "git-refused";

/**
 * In a fork, what became of an upstream commit that a translation lacks. It is not taken in yet, or `sync` took it in and
 * left its words to a person, or another merge took it in and dropped them.
 */
export type SyncState = "unsynced" | "synced" | "lost";

export interface Commit {
  id: string;
  /** Seconds since the epoch. */
  time: number;
  subject: string;
  sync?: SyncState;
  /** Its message has the trailer `Translations: unaffected`, or one of the `ignoredKeywords`. */
  isUnaffected?: true;
}

/**
 * What is wrong where no old wording tells: the translation lacks the block or a sentence of it, has it in the old order, or
 * has it as text where the source has a heading.
 */
export type Gap = "omitted" | "cut-short" | "reordered" | "made-heading";

/** The worst thing that a change does. After an `addition` the old text is still true, and a `detail` is minor. */
export type ChangeKind = "negation" | "number" | "code" | "order" | "removal" | "wording" | "addition" | "detail";

/** Why a block has its state. Each is a row of the table in docs/staleness.md. */
export type Reason =
  | "settled"
  | "unchanged"
  | "says-new"
  | "updated"
  | "caught-up"
  | "written-first"
  | "waived"
  | "unaffected"
  | "partly-waived"
  | "minor"
  | "copy-edit"
  | "says-old"
  | "changed"
  | "lacks"
  | "accepted";

/** One source block that the translation does not reflect. */
export interface Change {
  /** Empty for a new block; null when only a record shows the change, so the old text is not known. */
  before: string | null;
  /** Empty for a removed block. */
  after: string;
  /** The same two as they stand in the page, where it is Markdown. */
  written?: { before: string | null; after: string };
  cause?: Gap;
  isCode: boolean;
  minor: boolean;
  reason: Reason;
  kind: ChangeKind;
  /** Where the block is in today's source. */
  source: Span | null;
  /** The translation's lines to edit, and their text. */
  translation: (Span & { text: string }) | null;
  /** For a block with no translation: the translation's line before which it belongs. */
  insertAt?: number;
  /** The commits that made the change, oldest first. Null stands for uncommitted work. */
  commits: (Commit | null)[];
  /** On a removed block: the source page that has it now. */
  movedTo?: string;
}

/** What came of one edit to a block's translation. Only `updates` closes the source edits that its author could see. */
export type AttemptOutcome =
  "updates" | "undoes" | "unseen" | "old-copy" | "pasted" | "sweep" | "sync" | "too-small" | "touch-up";

/** One source edit, and what became of it. A null commit stands for uncommitted work. */
export interface ExplainedEdit {
  commit: Commit | null;
  /** Where its blocks are today. Empty for one that is gone. */
  lines: number[];
  before: string;
  after: string;
  reason: Reason;
  /** For `updated`: the commit that did it. */
  by?: Commit | null;
  /** For an open edit: the later edits to its translation. */
  attempts?: { commit: Commit | null; outcome: AttemptOutcome }[];
}

export interface Explanation {
  /** Where the translation started from. `content` is another source than its first commit saw. */
  origin?: { basis: "record" | "pin" | "first-commit" | "content"; source?: Commit | null; translation: Commit | null };
  edits: ExplainedEdit[];
  /** For a section with no translation: when the source gained it. */
  added?: Commit | null;
}

export interface ComparedPair extends BlockPair {
  /** Set where the source has changed since: the blocks that were translated, or none if the source is new. */
  baseline?: Block[];
  /** A machine wrote its translation, and nobody has edited or accepted that. */
  isDraft?: true;
  /** Source sentences that the translation may leave out, with too little proof to make it stale. */
  maybeOmitted?: string;
}

export interface ComparedSection {
  source: Section | null;
  translation: Section | null;
  state: SectionState;
  /** On an unverified section: it holds machine text that nobody has reviewed. */
  draft?: true;
  /** On an extra section: the source had it and dropped it. */
  removed: boolean;
  /** On a removed section: its source as it last was, where history shows it. */
  formerSource?: Section;
  changes: Change[];
  /** Empty unless both sides have the section. */
  pairs: ComparedPair[];
  /** Worked out on demand, since it reads more history than a state needs. */
  explain?: () => Explanation;
}

/** A translation beside today's source. */
export interface Comparison {
  source: Document;
  /** Read as the translator meant it, with its broken fences mended. */
  translation: Document;
  /** In the source order, with each extra section after the one that it follows. */
  sections: ComparedSection[];
  fenceFaults: FenceFault[];
  leftovers: Leftover[];
  /** The translation only holds a place: it has no body, and its source has one. */
  isStub: boolean;
  /** Set when history leaves any section unverified. */
  gap?: HistoryGap;
}
