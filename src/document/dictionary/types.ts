import type { Range, ReadFault } from "../types.js";

/** A leaf of a dictionary, from its key to the end of its value. */
export interface Entry extends Range {
  path: string[];
  value: string;
  /** False for a number, a function or the like, whose `value` is its source text. */
  isText: boolean;
}

export interface Entries {
  /** Absent when the file cannot be read. */
  entries?: Entry[];
  fault?: ReadFault;
}
