import type { Commit } from "../compare/types.js";
import { sourceName } from "../text/source-name.js";
import type { Rule } from "./types.js";

export const ORPHAN: Pick<Rule, "name" | "severity" | "summary"> = {
  name: "orphan",
  severity: "error",
  summary:
    "A translation with no English page. It is an error only where history shows that the English moved to another page, or was deleted and nobody has worked on the translation since. If the English moved, it says where, and `--fix` moves the translation after it.",
};

export interface Orphan {
  sourceLocale: string;
  /** Where its source would be. */
  sourcePath: string;
  /** Where the source went, if it was renamed and that page has a translation of its own. */
  sourceMovedTo?: string;
  /** The commit that deleted the source, if one did. */
  sourceDeletedBy?: Commit;
  /** Another source page has taken the place of its own. */
  isDisplaced?: true;
  /** The source pages that have the text of its own, which is gone. */
  textMovedTo?: string[];
}

export function describeOrphan(orphan: Orphan): string {
  const { sourceLocale, sourcePath, sourceMovedTo, sourceDeletedBy, isDisplaced, textMovedTo = [] } = orphan;
  if (sourceMovedTo) {
    return `The ${sourceName(sourceLocale)} moved to ${sourceMovedTo}. Merge this file into that page's translation, or delete it.`;
  }
  const replaced = `${sourcePath} is now another page than the one that this file translates.`;
  if (textMovedTo.length > 0) {
    const fate = isDisplaced ? replaced : `The ${sourceName(sourceLocale)} page ${sourcePath} is gone.`;
    return `${fate} Its text is now in ${textMovedTo.join(" and ")}. Move this file's text to the translation there.`;
  }
  if (isDisplaced) return `${replaced} Translate the new page in its place.`;
  if (sourceDeletedBy) {
    return `The ${sourceName(sourceLocale)} page ${sourcePath} was deleted in ${sourceDeletedBy.id.slice(0, 7)}. Delete this file, or move it to the page that took its place.`;
  }
  return `There is no ${sourceName(sourceLocale)} page ${sourcePath}. Name this file after its ${sourceName(sourceLocale)} page, or exclude it in the config.`;
}

export function describeMove(sourcePath: string, moveTo: string, sourceLocale: string | undefined): string {
  return `The ${sourceName(sourceLocale)} moved to ${sourcePath}. Move this file to ${moveTo}.`;
}
