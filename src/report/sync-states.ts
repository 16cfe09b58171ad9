import type { SectionReport } from "../analyze/types.js";
import type { Change, SyncState } from "../compare/types.js";

export const SYNC_LABELS: Record<SyncState, string> = {
  unsynced: "not synced yet",
  synced: "synced, and waits for a translator",
  lost: "lost in an earlier sync",
};

/** That of its oldest commit, since a later sync does not bring back what an earlier one lost. */
export function syncStateOf({ commits }: Change): SyncState | undefined {
  return commits.find((commit) => commit?.sync)?.sync;
}

export function hasUnsynced({ sync, changes = [] }: SectionReport): boolean {
  return sync === "unsynced" || changes.some(({ commits }) => commits.some((commit) => commit?.sync === "unsynced"));
}
