import { existsSync, lstatSync } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { dirname } from "node:path";
import type { PageRecord } from "../compare/record.js";
import { messageOf, UserError } from "../support/errors.js";
import { renamePatiently, writeAtomically } from "../storage/files/atomic-write.js";
import type { Project } from "./project.js";
import { recordPath, writeRecord } from "./records.js";
import { fileIn, findOnDisk } from "../storage/files/walk.js";

export interface FileChange {
  path: string;
  before: Uint8Array;
  after: Uint8Array;
  moveTo?: string;
}

/** Writes a change to a page, unless someone has saved the page since it was read. A move takes its record along. */
export async function saveChange(project: Project, { path, before, after, moveTo }: FileChange): Promise<void> {
  if (Buffer.compare((await project.files.read(path)) ?? new Uint8Array(), before) !== 0) {
    throw new UserError(`${path} changed while transdrift worked on it, so it was left alone. Run the command again.`);
  }
  if (Buffer.compare(before, after) !== 0) await writeAtomically(fileIn(project.root, path), after);
  if (moveTo === undefined) return;
  await move(project.root, path, moveTo);
  if (existsSync(findOnDisk(project.root, recordPath(path))))
    await move(project.root, recordPath(path), recordPath(moveTo));
}

/** Writes a page and its record. The record goes first, so that machine text is never there without its marks. */
export async function saveWithRecord(project: Project, change: FileChange, record: PageRecord): Promise<void> {
  await saveChange(project, { ...change, after: change.before });
  await writeRecord(project, change.path, record);
  await saveChange(project, change);
}

/** Creates a page whole and with its record, or not at all, and never over another. */
export async function createFile(
  project: Project,
  path: string,
  content: Uint8Array,
  record: PageRecord,
): Promise<void> {
  const [file, recordFile] = [fileIn(project.root, path), fileIn(project.root, recordPath(path))];
  // A link that leads nowhere is someone's file too.
  if (lstatSync(file, { throwIfNoEntry: false })) throw new UserError(`${path} exists, and is left as it is.`);
  const oldRecord = await project.files.read(recordPath(path));
  // The record goes first: alone it means nothing, while a page alone would stop the next attempt.
  await writeRecord(project, path, record);
  try {
    await writeAtomically(file, content);
  } catch (error) {
    await (oldRecord ? writeAtomically(recordFile, oldRecord) : rm(recordFile)).catch(() => undefined);
    throw error;
  }
}

async function move(root: string, from: string, to: string): Promise<void> {
  const target = fileIn(root, to);
  if (existsSync(target)) throw new UserError(`${from} was not moved, because ${to} exists. Merge the two by hand.`);
  try {
    await mkdir(dirname(target), { recursive: true });
    await renamePatiently(findOnDisk(root, from), target);
  } catch (error) {
    throw new UserError(`${from} could not be moved to ${to} (${messageOf(error)}). Check the folders' permissions.`);
  }
}
