import type { Comparison } from "../compare/types.js";
import type { Document, TextEdit } from "../document/types.js";

/** One thing carried over from the English. Its edits stand or fall together. */
export interface Step {
  kind: "section" | "block" | "code" | "link" | "markup" | "field" | "order";
  /** The English heading of its section. */
  title: string;
  edits: TextEdit[];
}

export interface UpdateContext extends Comparison {
  /** The translation's path, which tells its syntax. */
  path: string;
  /** English versions that the translator worked from, newest first. */
  earlier: Document[];
  /** An English link target or front matter value, as this locale writes it. */
  localizeLink: (url: string) => string;
  localizeField: (key: string, value: string) => string;
}
