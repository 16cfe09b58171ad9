import { UserError } from "../../support/errors.js";
import type { PageReport } from "../../analyze/types.js";
import { decodeText } from "../../document/decode.js";
import { loadParser } from "../../document/parser.js";
import { readDocument } from "../../document/read.js";
import type { Fork } from "../../project/fork/fork.js";
import { planSurveyed } from "../../project/plan.js";
import type { Project } from "../../project/project.js";
import type { Survey } from "../../project/survey.js";
import type { OrphanPlan, PagePlan } from "../../project/types.js";
import { siteOf } from "../../site/site.js";
import type { FileVersion } from "../../storage/git/history.js";
import { sizeOf } from "../rank.js";
import { keepsLineNumbers } from "./line-numbers.js";
import { mergeTranslations } from "./threads.js";
import type { SyncedPage, WorkLeft } from "./types.js";

const NO_WORK: WorkLeft = { stale: 0, untranslated: 0, removed: 0, errors: 0, words: 0 };

/**
 * Decides what becomes of each page. One that the upstream has left alone since the last sync is left alone. So is one
 * with an `unclear` path, whose content and history may be another file's.
 */
export async function syncPages(
  project: Project,
  survey: Survey,
  fork: Fork,
  unclear: Record<"own" | "upstream", (path: string) => boolean>,
): Promise<SyncedPage[]> {
  const { pages, orphans } = await planSurveyed(project, survey, {});
  const isNew = ({ commit }: FileVersion): boolean => fork.base === undefined || commit?.sync === "unsynced";
  const synced: SyncedPage[] = [];
  const translated: PagePlan[] = [];
  for (const page of pages) {
    const [{ path, moveTo, file } = { path: "" }] = page.translations;
    const { versions } = page.source;
    const sourcePath = page.source.path;
    const place = { path: moveTo ?? path, sourcePath, ...(moveTo && { movedFrom: path }) };
    if (unclear.upstream(sourcePath) || unclear.own(place.path)) continue;
    const copy = versions.findLastIndex(({ blob }) => blob === file?.versions.at(-1)?.blob);
    if (unclear.own(path)) {
      synced.push({ fate: "added", path: place.path, sourcePath, ...(await readCopy(project, page)) });
    } else if (!file) {
      // A page that the fork has deleted stays deleted.
      if (!wasDeleted(fork, sourcePath, path))
        synced.push({ fate: "added", ...place, ...(await readCopy(project, page)) });
    } else if (copy !== -1) {
      if (moveTo || copy < versions.length - 1)
        synced.push({ fate: "replaced", ...place, ...(await readCopy(project, page)) });
    } else if (versions.some(isNew)) translated.push(page);
    else if (moveTo) synced.push({ fate: "merged", ...place, left: NO_WORK });
  }
  const sync = { keepsLineNumbers: await keepsLineNumbers(project, pages) };
  for (const { before, after, report, taken, unsure, declined } of await mergeTranslations(
    project,
    survey,
    translated,
    sync,
  )) {
    const { path, moveTo, sourcePath } = report;
    synced.push({
      fate: "merged",
      path: moveTo ?? path,
      ...(moveTo && { movedFrom: path, sourcePath }),
      ...(Buffer.compare(before, after) !== 0 && { content: after }),
      taken,
      unsure,
      declined,
      left: workLeftOn(report),
    });
  }
  return [
    ...synced,
    ...orphans.flatMap((orphan) => (unclear.own(orphan.path) ? [] : syncOrphan(orphan, survey, fork))),
  ];
}

function wasDeleted({ base, own, upstream }: Fork, sourcePath: string, path: string): boolean {
  if (base === undefined) return own.events.of(path).length > 0;
  const then = upstream.events.findLast(sourcePath, base);
  return then?.path === sourcePath && then.blob !== "";
}

function syncOrphan({ path, sourcePath }: OrphanPlan, { translation }: Survey, fork: Fork): SyncedPage | [] {
  const events = fork.upstream.events.of(sourcePath);
  const blob = translation.scan.committedBlob(path);
  if (fork.base !== undefined && fork.stateOf(events.at(-1)?.commit ?? 0) !== "unsynced") return [];
  return { fate: events.some((event) => event.blob === blob) ? "deleted" : "kept", path, left: NO_WORK };
}

async function readCopy({ sourceFiles }: Project, page: PagePlan): Promise<Pick<SyncedPage, "content" | "left">> {
  const { path } = page.source;
  const content = await sourceFiles.read(path);
  if (!content) throw new UserError(`Git lacks the upstream's ${path}. Fetch the upstream in full, and try again.`);
  const { text } = decodeText(content);
  const { sections } = readDocument(path, text, await loadParser(), { site: siteOf(page.site, text) });
  const worded = sections.filter(({ words }) => words > 0);
  return { content, left: { ...NO_WORK, untranslated: worded.length, words: sum(worded.map(({ words }) => words)) } };
}

function workLeftOn({ sections, findings }: PageReport): WorkLeft {
  const stale = sections.filter(({ state, minor }) => state === "stale" && !minor);
  const untranslated = sections.filter(({ state }) => state === "untranslated" || state === "missing");
  return {
    stale: stale.length,
    untranslated: untranslated.length,
    removed: sections.filter(({ removed }) => removed).length,
    errors: findings.filter(({ severity }) => severity === "error").length,
    words: sum([...stale, ...untranslated].map(sizeOf)),
  };
}

function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}
