import type { PageState } from "../../compare/types.js";
import type { LinkPrefixes } from "../../project/urls.js";
import type { Severity } from "../../rules/types.js";
import type { Progress } from "../progress.js";
import type { Task } from "../tasks.js";

/** All that the page's script is given. What locales share is stored once, and named by its index. */
export interface DashboardData {
  locales: Progress[];
  /** The standard tag of each locale. */
  tags: string[];
  /** The source's language. When the pages have several, its names are "source", "Source" and "the source language". */
  source: { name: string; label: string; language: string; tag: string };
  /** The folder that all source pages share. */
  sourceFolder: string;
  rows: Row[];
  diffs: Diff[];
  commits: CommitLine[];
  notes: string[];
  links: LinkPrefixes;
}

/** A source page, or an orphan, across the locales. */
export interface Row {
  /** The source path after `sourceFolder`, or an orphan's whole path. */
  name: string;
  /** In the order of `locales`. */
  cells: (Cell | null)[];
}

export interface Cell {
  path: string;
  state: PageState | "minor" | "draft";
  /** Source words to translate or to read again. */
  words?: number;
  sections?: SectionTask[];
  findings?: FindingLine[];
  /** In `notes`. */
  note?: number;
}

export interface SectionTask extends Task {
  /** In `commits`, oldest first. */
  commits?: number[];
  changes?: Passage[];
}

export interface Passage {
  /** In `diffs`. */
  diff: number;
  translation?: { line: number; text: string };
}

export interface Diff {
  pieces: Piece[];
  isCode: boolean;
  note?: string;
}

/** Words of prose, or one line of code, with the element that shows them. */
export type Piece = [tag: "span" | "del" | "ins", text: string];

export interface CommitLine {
  id?: string;
  day?: string;
  subject: string;
}

export interface FindingLine {
  severity: Severity;
  rule: string;
  message: string;
  line: number;
  lineText?: string;
  sourceText?: string;
}
