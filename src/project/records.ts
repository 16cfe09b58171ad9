import type { PageRecord } from "../compare/record.js";
import { decodeText } from "../document/decode.js";
import { UserError } from "../support/errors.js";
import { writeAtomically } from "../storage/files/atomic-write.js";
import type { Project } from "./project.js";
import { fileIn } from "../storage/files/walk.js";

export const RECORDS_FOLDER = ".transdrift";
export const SYNC_RECORD = `${RECORDS_FOLDER}/sync.json`;

export function recordPath(translationPath: string): string {
  return `${RECORDS_FOLDER}/${translationPath}.json`;
}

/** The translation that a path under the records folder belongs to. */
export function pageOfRecord(path: string): string | undefined {
  return path === SYNC_RECORD ? undefined : /^\.transdrift\/(.+)\.json$/s.exec(path)?.[1];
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

/** Refuses to replace a record that it cannot read, which may hold someone's work. */
export async function writeRecord(project: Project, translationPath: string, record: PageRecord): Promise<void> {
  const path = recordPath(translationPath);
  const file = fileIn(project.root, path);
  await loadRecord(project, path);
  await writeAtomically(file, `${JSON.stringify(record, null, 2)}\n`);
}

async function loadRecord(project: Project, path: string): Promise<PageRecord | undefined> {
  const bytes = await project.files.read(path);
  if (!bytes) return undefined;
  const { text, problem, likelyText } = decodeText(bytes);
  if (likelyText !== undefined) throw new UserError(`${path}: ${problem}`);
  const { parseRecord, recordSchema } = await import("./record-schema.js");
  const record = parseRecord(recordSchema, path, text);
  if (record) return record;
  throw new UserError(`${path} is damaged. Restore it from git, or delete it and run \`transdrift accept\` again.`);
}
