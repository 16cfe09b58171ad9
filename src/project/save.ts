import { existsSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { PageRecord } from "../compare/record.js";
import { findOnDisk } from "../storage/files/walk.js";
import { refuse } from "../storage/files/writer.js";
import { UserError } from "../support/errors.js";
import type { Project } from "./project.js";
import { loadRecord, recordPath } from "./records.js";
import type { WaiverFile } from "./waivers.js";
import { writerOf } from "./writer.js";

export interface FileChange {
  path: string;
  before: Uint8Array;
  after: Uint8Array;
  moveTo?: string;
}

export interface RecordChange {
  /** The record that the new one was worked out from. */
  before: PageRecord | undefined;
  after: PageRecord;
}

/** Why one of some files may not be written, for a task that asks before it does the work. */
export async function refusalOf(project: Project, ...paths: string[]): Promise<string | undefined> {
  const refusals = paths.map((path) => writerOf(project).refusalOf(findOnDisk(project.root, path)));
  return (await Promise.all(refusals)).find(Boolean);
}

/** Why a page may not be moved with its record. */
export async function refusalOfMove(project: Project, from: string, to: string): Promise<string | undefined> {
  const refusals = movesOf(project, from, to).map((move) => writerOf(project).refusalOfMove(...move));
  return (await Promise.all(refusals)).find(Boolean);
}

/** Writes a change to a page, unless someone has saved the page since it was read. A move takes its record along. */
export async function saveChange(project: Project, change: FileChange): Promise<void> {
  const { path, before, after, moveTo } = change;
  await checkChange(project, change);
  if (Buffer.compare(before, after) !== 0) await write(project, path, after);
  for (const move of moveTo === undefined ? [] : movesOf(project, path, moveTo)) await writerOf(project).move(...move);
}

/** Throws what would stop a change, and writes nothing. */
export async function checkChange(project: Project, { path, before, moveTo }: FileChange): Promise<void> {
  refuse(await (moveTo === undefined ? refusalOf(project, path) : refusalOfMove(project, path, moveTo)));
  if (Buffer.compare((await project.files.read(path)) ?? new Uint8Array(), before) !== 0) throw changedMeanwhile(path);
}

/** Never replaces a record that it cannot read, or that has changed since it was read: each may hold someone's work. */
export async function saveRecord(project: Project, page: string, { before, after }: RecordChange): Promise<void> {
  const path = recordPath(page);
  refuse(await refusalOf(project, path));
  const present = await loadRecord(project, path);
  if (present && !isDeepStrictEqual(present, before)) throw changedMeanwhile(`The record of ${page}`);
  await write(project, path, `${JSON.stringify(after, null, 2)}\n`);
}

export function saveWaiver(project: Project, { path, text }: WaiverFile): Promise<void> {
  return write(project, path, text);
}

/** Writes a page and its record, or neither. */
export async function saveWithRecord(project: Project, change: FileChange, record: RecordChange): Promise<void> {
  await checkChange(project, change);
  await afterRecord(project, change.path, record, () => saveChange(project, change));
}

/** Creates a page whole and with its record, or not at all, and never over another. */
export async function createFile(
  project: Project,
  path: string,
  content: Uint8Array,
  record: PageRecord,
): Promise<void> {
  refuse(await refusalOf(project, path, recordPath(path)));
  if (existsSync(findOnDisk(project.root, path))) throw new UserError(`${path} exists, and is left as it is.`);
  const before = await loadRecord(project, recordPath(path));
  await afterRecord(project, path, { before, after: record }, () => write(project, path, content));
}

/** The record goes first: alone it means nothing, while machine text must never be there without its marks. */
async function afterRecord(
  project: Project,
  page: string,
  record: RecordChange,
  savePage: () => Promise<void>,
): Promise<void> {
  const [writer, file] = [writerOf(project), findOnDisk(project.root, recordPath(page))];
  const old = await project.files.read(recordPath(page));
  await saveRecord(project, page, record);
  try {
    await savePage();
  } catch (error) {
    await (old ? writer.write(file, old) : writer.remove(file)).catch(() => undefined);
    throw error;
  }
}

function movesOf({ root }: Project, from: string, to: string): [from: string, to: string][] {
  const page: [string, string] = [findOnDisk(root, from), findOnDisk(root, to)];
  const record: [string, string] = [findOnDisk(root, recordPath(from)), findOnDisk(root, recordPath(to))];
  return existsSync(record[0]) ? [page, record] : [page];
}

function write(project: Project, path: string, content: string | Uint8Array): Promise<void> {
  return writerOf(project).write(findOnDisk(project.root, path), content);
}

function changedMeanwhile(what: string): UserError {
  return new UserError(`${what} changed while transdrift worked on it, so it was left alone. Run the command again.`);
}
