import type { Comparison } from "../compare/types.js";
import type { Document, TextEdit } from "../document/types.js";
import type { Reading } from "../lexicon/reading.js";
import type { SlugStyle } from "../site/slugs.js";

/** One thing carried over from the source. Its edits stand or fall together. */
export interface Step {
  kind: "section" | "block" | "code" | "link" | "markup" | "field" | "id" | "order" | "copy";
  /** The source heading of its section. */
  title: string;
  edits: TextEdit[];
  /** Set when it takes a person to tell whether the edits are right. They are not made then. */
  held?: Hold;
}

/** How a page would be worse with an edit than without. */
export type Harm =
  "syntax" | "finding" | "address" | "repeat" | "loss" | "nesting" | "unpaired" | "hidden" | "unsettled" | "overlap";

/** Why a step is left to a person. `src/report/updated.ts` has the words for each. */
export type Hold =
  Harm | "look-alike" | "parent" | "described" | "old-name" | "lead-in" | "label" | "comment" | "own-code";

/** A locale may keep the ids that the source writes, and may pin those that the site makes of a title or a heading. */
export type IdKind = "written" | "title" | "heading";

export interface IdHabit {
  kept: Set<IdKind>;
  slugs: SlugStyle;
  /** What the locale puts after a heading, with `ID` for the id. */
  form?: string;
}

export interface UpdateContext extends Comparison {
  /** The translation's path, which tells its syntax. */
  path: string;
  /** Source versions that the translator worked from, newest first. */
  earlier: Document[];
  /** A source link target or front matter value, as this locale writes it. */
  localizeLink: (url: string) => string;
  localizeField: (key: string, value: string) => string;
  idHabit: IdHabit;
  reading: Reading;
  /** Given in a fork: whether some version of the source had a passage, word for word. */
  isSourceText?: (passage: string) => boolean;
}
