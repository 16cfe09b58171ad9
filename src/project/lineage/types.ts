import type { FileEvent } from "../../storage/git/events.js";
import type { Descent } from "../../storage/git/history.js";

/** A source page's text went to another path: the whole page as a copy or a move, or only some passages. */
export interface Relocation {
  kind: "copy" | "move" | "passage";
  /** What wrote the text where it was. */
  from: FileEvent;
  /** What wrote it where it went. */
  to: FileEvent;
}

/** Passages that went from one page to another, first in the source and then in a translation. */
export interface Graft {
  source: Descent;
  translation: Descent;
  /** The blob of the translation that they were taken from. */
  origin: string;
}

/** A translation that stayed at its path while its source page left. */
export interface Stray {
  /** Where that source page is at the head. Null if it is gone. */
  home: string | null;
  /** The blob of the source that the translation was written from. */
  source: string;
}

/** What the content of pages shows of their past, and git's log does not. Paths that are keys are those of the head. */
export interface Kinship {
  sourceDescents: Descent[];
  translationDescents: Descent[];
  grafts: [translationPath: string, Graft][];
  strays: [translationPath: string, Stray][];
  copies: [translationPath: string, { path: string; commit: string }][];
}
