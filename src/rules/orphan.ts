import type { Commit } from "../compare/types.js";
import type { Rule } from "./types.js";

export const ORPHAN: Pick<Rule, "name" | "severity" | "summary"> = {
  name: "orphan",
  severity: "error",
  summary:
    "A translation with no English page. If the English moved, it says where, and `--fix` moves the translation after it.",
};

export interface Orphan {
  /** Where its English would be. */
  sourcePath: string;
  /** Where the English went, if it was renamed and that page has a translation of its own. */
  sourceMovedTo?: string;
  /** The commit that deleted the English, if one did. */
  sourceDeletedBy?: Commit;
}

export function describeOrphan({ sourcePath, sourceMovedTo, sourceDeletedBy }: Orphan): string {
  if (sourceMovedTo) {
    return `The English moved to ${sourceMovedTo}. Merge this file into that page's translation, or delete it.`;
  }
  if (sourceDeletedBy) {
    return `The English page ${sourcePath} was deleted in ${sourceDeletedBy.id.slice(0, 7)}. Delete this file, or move it to the page that took its place.`;
  }
  return `There is no English page ${sourcePath}. Name this file after its English page, or exclude it in the config.`;
}

export function describeMove(sourcePath: string, moveTo: string): string {
  return `The English moved to ${sourcePath}. Move this file to ${moveTo}.`;
}
