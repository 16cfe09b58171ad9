import { decodeText } from "../../document/decode.js";
import { UserError } from "../../support/errors.js";
import type { Snapshot } from "../../storage/files/snapshot.js";
import { SYNC_RECORD } from "../records.js";

/** How far `sync` has got. A commit that changes it is a sync, also after a squash. */
export interface SyncRecord {
  version: 1;
  /** The upstream commit that was last taken in. */
  source: string;
  /** The one that the fork had merged before its first sync, if any. */
  since?: string;
}

export async function readSyncRecord(files: Snapshot): Promise<SyncRecord | undefined> {
  const bytes = await files.read(SYNC_RECORD);
  if (!bytes) return undefined;
  const { parseRecord, syncRecordSchema } = await import("../record-schema.js");
  const record = parseRecord(syncRecordSchema, SYNC_RECORD, decodeText(bytes).text);
  if (record) return record;
  throw new UserError(`${SYNC_RECORD} is damaged. Restore it from git, or delete it.`);
}
