import type { Edit } from "./edit.js";
import type { Version } from "./source-page.js";

/** Whether someone who had version `had` of a file before them saw the edits that made `version`. */
export function saw(versions: readonly Version[], had: number, version: number): boolean {
  return version <= had && !versions[had]?.unseen?.includes(version);
}

/** `had`, or else the version before the first of these edits that was on another branch at the time. */
export function lastInSight(versions: readonly Version[], had: number, edits: readonly Edit[]): number {
  const hidden = edits.find(({ version }) => version <= had && !saw(versions, had, version));
  return hidden ? hidden.version - 1 : had;
}

/** The newest version that `had` contains with all those before it. */
export function lastInLine(versions: readonly Version[], had: number): number {
  return (versions[had]?.unseen?.[0] ?? had + 1) - 1;
}
