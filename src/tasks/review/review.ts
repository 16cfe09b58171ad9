import { countCommits, findMergeBase, listChanges, type ChangedFile } from "../../storage/git/changes.js";
import { projectAt, type Project } from "../../project/project.js";
import { pageOfRecord, SYNC_RECORD } from "../../project/records.js";
import { analyzeAt, byConventionsOf, diffFindings, earlierSelf } from "../../analyze/since.js";
import { findLaterSources } from "./later-source.js";
import { listNewLocales, withNewLocales } from "./new-locales.js";
import { measureProgress, type PagePair } from "./progress.js";
import { readPages } from "./read-pages.js";
import { findSourceChanges } from "./source-changes.js";
import type { Branch, PageReview, Review } from "./types.js";
import { findSyncedSource } from "./upstream.js";
import { readCommits, readNewWaivers } from "./waivers.js";
import { isEnglishSource, sharedSourceLocale } from "../../text/source-name.js";

/** Translators work in one locale, in a few commits. More than this is a branch that has merged the wrong thing. */
const STRAY = { commits: 30, locales: 2 };

/** Reads both commits as data. The config is the project's, and never the head's. A locale that it lacks is read too. */
export async function reviewBranch(project: Project, branch: Branch): Promise<Review> {
  const baseId = await findMergeBase(project.root, branch.base, branch.head);
  const [base, head] = await Promise.all([projectAt(project, baseId), projectAt(project, branch.head)]);
  const headId = head.files.repository?.head ?? branch.head;
  const changes = await listChanges(project.root, baseId, headId);
  const present = changes.flatMap(({ path, isDeleted }) => (isDeleted ? [] : path));
  base.config = head.config = await withNewLocales(head, present);
  const touched = new Set(
    changes.flatMap(({ path, oldPath }) => [path, oldPath ?? path]).map((path) => pageOfRecord(path) ?? path),
  );
  // A sync answers for the upstream that it took in, and not for what came later.
  const synced = await findSyncedSource(head, touched);
  if (synced) base.sourceFiles = head.sourceFiles = synced;
  const after = await analyzeAt(head, [...touched]);
  const before = await analyzeAt(base, [...touched, ...after.keys()]);
  project.warnings.push(...head.warnings);

  const judged = await byConventionsOf(base, [...after.values()]);
  const pairs: PagePair[] = judged.map((page) => ({ before: earlierSelf(before, page), after: page }));
  const paired = new Set(pairs.map((pair) => pair.before));
  for (const page of before.values()) if (!paired.has(page)) pairs.push({ before: page });
  const changeAt = new Map(changes.map((change) => [change.path, change]));
  const pages = pairs.flatMap((pair) => reviewPage(pair, changeAt, touched));
  await readPages({ base, head }, pages, pairs, synced !== undefined);

  const edited = [...new Set(pages.filter(({ edit }) => edit !== "affected").map(({ report }) => report.locale))];
  // A source page with no translation is compared with nothing.
  const known = new Set(
    [...before.values(), ...after.values()].flatMap(({ path, sourcePath, state, isStub }) =>
      state === "missing" && !isStub ? [path] : [path, sourcePath],
    ),
  );
  if (synced) known.add(SYNC_RECORD);
  const commits = await countCommits(project.root, baseId, headId);
  const isSourceEdited = ({ after: page }: PagePair): boolean =>
    head.sourceFiles === head.files && changeAt.has(page?.sourcePath ?? "");
  const sourceEdited = pairs.filter(isSourceEdited);
  const sourceLocale = sharedSourceLocale(sourceEdited.flatMap((pair) => pair.after ?? []));
  const sources = new Set(sourceEdited.flatMap((pair) => pair.after?.sourcePath ?? []));
  const own = await readCommits(project, `${baseId}..${headId}`, sources);
  const waivers = await readNewWaivers(head, present);
  for (const { path } of waivers) known.add(path);
  return {
    ...(!isEnglishSource(sourceLocale) && { sourceLocale }),
    base: baseId,
    head: headId,
    pages,
    sourceChanges: await findSourceChanges({ base, head }, sourceEdited, own, waivers),
    waivers,
    waivingCommits: own.filter(({ waives }) => waives),
    progress: await measureProgress(head, pairs, edited),
    newLocales: listNewLocales(project, edited),
    otherFiles: changes.map(({ path }) => path).filter((path) => !known.has(pageOfRecord(path) ?? path)),
    laterSources: synced ? [] : await findLaterSources(project, branch, { base: baseId, head: headId, pages }),
    ...(synced?.repository?.head && { synced: synced.repository.head }),
    ...(commits >= STRAY.commits && edited.length >= STRAY.locales && { strayCommits: { commits, locales: edited } }),
  };
}

function reviewPage(
  { before, after }: PagePair,
  changeAt: Map<string, ChangedFile>,
  touched: Set<string>,
): PageReview | [] {
  const report = after ?? before;
  if (!report) return [];
  const change = changeAt.get(report.path);
  const oldPath = change?.oldPath ?? undefined;
  const { introduced, mended } = diffFindings(before, after ?? { ...report, findings: [], followed: [] });
  const page = { report, introduced, mended, hosts: [], commands: [], previews: [] };
  if (change?.isDeleted) return { ...page, edit: "deleted", mended: mended.filter(({ rule }) => rule === "orphan") };
  if (!after) return [];
  if (change)
    return { ...page, oldPath, edit: oldPath === undefined ? "added" : oldPath === report.path ? "edited" : "moved" };
  if (touched.has(report.path) && report.state !== "missing") return { ...page, oldPath: report.path, edit: "edited" };
  // A change to the source never blocks, though it may strand a translation.
  const warnings = introduced.map((finding) => ({ ...finding, severity: "warning" as const }));
  return warnings.length > 0 ? { ...page, introduced: warnings, mended: [], edit: "affected" } : [];
}
