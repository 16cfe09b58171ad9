import { dirname } from "node:path";
import { withDrafts, type CompareDraft } from "../analyze/draft.js";
import { printOfChange, type PageRecord } from "../compare/record.js";
import type { ComparedSection } from "../compare/types.js";
import { planPages } from "../project/plan.js";
import type { Project } from "../project/project.js";
import { recordPath } from "../project/records.js";
import { saveRecord, saveWaiver } from "../project/save.js";
import type { PagePlan, TranslationPlan } from "../project/types.js";
import { writerOf } from "../project/writer.js";
import { findOnDisk } from "../storage/files/walk.js";
import { UserError } from "../support/errors.js";
import { titleOf, updateRecord } from "./accept.js";
import { sourcesOf, type Place, type TriageItem } from "./triage.js";
import { waiverFor } from "./waive.js";

/** A file that an answer wrote. `before` is null for a new one. */
export interface Written {
  path: string;
  before: Uint8Array | null;
  after: Uint8Array;
}

/** Records that the translations are still right for this change, and for no other. It saves all of them, or none. */
export async function acceptChange(project: Project, { sourcePath, places }: TriageItem): Promise<Written[]> {
  const { pages } = await planPages(project, { paths: places.map(({ path }) => path) });
  const page = pages.find(({ source }) => source.path === sourcePath);
  const written: Written[] = [];
  try {
    await withDrafts(project, async (compare) => {
      for (const path of new Set(places.map((place) => place.path))) {
        const plan = page?.translations.find((each) => each.path === path);
        const own = places.filter((place) => place.path === path);
        const after = page && plan && (await recordWith(own, page, plan, compare));
        if (!after) throw new UserError(`${path} or its source changed after it was shown, so nothing was saved.`);
        const save = (): Promise<void> => saveRecord(project, path, { before: plan.record, after });
        written.push(...(await watchWrite(project, recordPath(path), save)));
      }
    });
  } catch (error) {
    await takeBack(project, written);
    throw error;
  }
  return written;
}

/** Records that no locale needs this change. */
export async function waiveChange(project: Project, item: TriageItem): Promise<Written[]> {
  const waiver = await waiverFor({ sourcePath: item.sourcePath, ...sourcesOf(item) }, project);
  if ("reason" in waiver) throw new UserError(`This cannot be waived here. ${waiver.reason}`);
  return watchWrite(project, waiver.path, () => saveWaiver(project, waiver));
}

/** Puts files back as they were, unless someone has changed one since. */
export async function takeBack(project: Project, files: Written[]): Promise<void> {
  for (const { path, after } of files) {
    const now = await project.files.read(path);
    if (!now || Buffer.compare(now, after) !== 0)
      throw new UserError(`${path} has changed since that answer, so it was left alone.`);
  }
  const writer = writerOf(project);
  for (const { path, before } of files) {
    const file = findOnDisk(project.root, path);
    await (before ? writer.write(file, before) : writer.remove(file));
    await writer.prune(dirname(file));
  }
}

async function watchWrite(project: Project, path: string, write: () => Promise<void>): Promise<Written[]> {
  const before = await project.files.read(path);
  await write();
  const after = await project.files.read(path);
  return after ? [{ path, before, after }] : [];
}

/** Undefined when the page is no longer as the person saw it. */
async function recordWith(
  places: Place[],
  page: PagePlan,
  plan: TranslationPlan,
  compare: CompareDraft,
): Promise<PageRecord | undefined> {
  const now = (await compare(page, plan)).translations[0]?.comparison;
  const indexes = places.map((place) => now?.sections.findIndex((section) => holds(section, place)) ?? -1);
  if (indexes.includes(-1)) return undefined;
  const marks = places.flatMap(({ title, change, isDropped }) =>
    isDropped ? [] : { title, change: printOfChange(change) },
  );
  const record: PageRecord = { version: 1, sections: [], ...plan.record };
  record.accepted = [...(record.accepted ?? []), ...marks];
  const then = (await compare(page, { ...plan, record })).translations[0]?.comparison;
  if (!then) return undefined;
  // A whole section's record outlasts a shallow clone. But it vouches for all of it, so nothing else may be in doubt.
  const done = then.sections.filter(
    ({ state, removed }, at) => indexes.includes(at) && (state === "current" || removed),
  );
  return done.length > 0 ? updateRecord(record, then, new Set(done)) : record;
}

function holds(section: ComparedSection, { title, line, change: shown, isDropped }: Place): boolean {
  if (titleOf(section) !== title) return false;
  if (isDropped) return section.removed && section.translation?.line === line;
  return section.changes.some(
    (change) =>
      printOfChange(change) === printOfChange(shown) &&
      change.source?.line === shown.source?.line &&
      change.translation?.text === shown.translation?.text,
  );
}
