import type { PageRecord } from "../compare/record.js";
import { decodeText } from "../document/decode.js";
import { UserError } from "../support/errors.js";
import type { Project } from "./project.js";
import { isWaiverPath } from "./waivers.js";

export const RECORDS_FOLDER = ".transdrift";
export const SYNC_RECORD = `${RECORDS_FOLDER}/sync.json`;

export function recordPath(translationPath: string): string {
  return `${RECORDS_FOLDER}/${translationPath}.json`;
}

/** The translation that a path under the records folder belongs to. */
export function pageOfRecord(path: string): string | undefined {
  return path === SYNC_RECORD || isWaiverPath(path) ? undefined : /^\.transdrift\/(.+)\.json$/s.exec(path)?.[1];
}

/** A record that cannot be used gives a warning, and counts as absent. */
export async function readRecord(project: Project, translationPath: string): Promise<PageRecord | undefined> {
  try {
    return await loadRecord(project, recordPath(translationPath));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    project.warnings.push(`${error.message} Until then it is ignored.`);
    return undefined;
  }
}

/** Throws for a record that cannot be used. */
export async function loadRecord(project: Project, path: string): Promise<PageRecord | undefined> {
  const bytes = await project.files.read(path);
  if (!bytes) return undefined;
  const { text, problem, likelyText } = decodeText(bytes);
  if (likelyText !== undefined) throw new UserError(`${path}: ${problem}`);
  const { parseRecord, recordSchema } = await import("./record-schema.js");
  const record = parseRecord(recordSchema, path, text);
  if (record) return record;
  throw new UserError(`${path} is damaged. Restore it from git, or delete it and run \`transdrift accept\` again.`);
}
