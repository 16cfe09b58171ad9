import { languageName, languageOf } from "../text/locales.js";
import { posix } from "node:path";
import { readFork, type Fork } from "./fork/fork.js";
import { isFork, translationPatternsOf } from "../config/config.js";
import { extensionsOf, syntaxOf } from "../document/formats.js";
import { UserError } from "../support/errors.js";
import { matchLayout } from "../layout/layout.js";
import { folderOf } from "../layout/patterns.js";
import { spansExtensions } from "../layout/tidy.js";
import type { CollectionFiles } from "../layout/types.js";
import type { FileEntry, Scan, Snapshot } from "../storage/files/snapshot.js";
import { History } from "../storage/git/history.js";
import { readLog } from "../storage/git/log.js";
import { fetchPageHistory } from "../storage/git/partial-clone.js";
import { loadKinship } from "./lineage/kinship.js";
import type { Graft, Kinship, Stray } from "./lineage/types.js";
import { findRewritten, findUncommittedShuffles } from "./lineage/uncommitted-shuffles.js";
import type { Project } from "./project.js";
import { RECORDS_FOLDER } from "./records.js";
import { findUncommittedMoves } from "./uncommitted-moves.js";
import type { Side } from "./versions.js";

/** Every page of a project, before any is read. */
export interface Survey {
  layout: CollectionFiles[];
  source: Side;
  translation: Side;
  /** These three are by the translation's committed path. */
  strays: Map<string, Stray>;
  grafts: Map<string, Graft[]>;
  copies: Map<string, Kinship["copies"][number][1]>;
  /** The translations at a path that their source left, which have been written anew since the last commit. */
  rewritten: Set<FileEntry>;
  /** Set in a fork, where both sides have history. */
  fork?: Fork;
}

export async function surveyProject(project: Project): Promise<Survey> {
  const { config, files, sourceFiles } = project;
  const isShared = files === sourceFiles;
  const sourceFolders = config.collections.map(({ source }) => folderOf(source));
  const folders = [...config.collections.flatMap(translationPatternsOf).map(folderOf), RECORDS_FOLDER];
  project.onProgress?.("Reading history");
  const finding = Promise.all([
    files.scan(isShared ? [...folders, ...sourceFolders] : folders),
    isShared ? null : sourceFiles.scan(sourceFolders),
  ]).then(async ([scan, ownScan]) => {
    const sourceScan = ownScan ?? scan;
    return { scan, sourceScan, layout: await matchLayout(config, sourceScan.files, scan.files) };
  });
  // Where the patterns name every extension, history need not wait for the files.
  const extensions = historyExtensions(project, config.collections.some(spansExtensions) ? (await finding).layout : []);
  const [{ scan, sourceScan, layout }, history, ownHistory] = await Promise.all([
    finding,
    loadHistory(project, files, extensions),
    isShared ? null : loadHistory(project, sourceFiles, extensions),
  ]);
  reportEmptyPatterns(project, layout);

  const pages = pagesOf(layout);
  // Sorting the removed files in the same way keeps a move from pairing a source page with a translation.
  const goneLayout = await matchLayout(config, removedFiles(sourceScan), removedFiles(scan), { keepsStrays: true });
  const gone = pagesOf(goneLayout);
  const [sourceMoves, translationMoves] = await Promise.all([
    findUncommittedMoves(sourceFiles.root, sourceScan, pages.sources, gone.sources),
    findUncommittedMoves(files.root, scan, pages.translations, gone.translations),
  ]);
  for (const [path, old] of await findUncommittedShuffles(sourceFiles.root, sourceScan, pages.sources, gone.sources))
    sourceMoves.set(path, old);
  for (const locale of config.locales) {
    const [own, ownGone] = [pagesOf(layout, locale).translations, pagesOf(goneLayout, locale).translations];
    for (const [path, old] of await findUncommittedShuffles(files.root, scan, own, ownGone))
      translationMoves.set(path, old);
  }
  // A project that merely sits in some repository, with no page committed, has no history of its own.
  const hasHistory =
    [...pages.sources, ...gone.sources].some(({ realPath }) => sourceScan.committedBlob(realPath)) ||
    pages.translations.some(({ realPath }) => scan.committedBlob(realPath));
  const sourceHistory = hasHistory ? (isShared ? history : ownHistory) : null;
  const fork = isFork(config) && history && sourceHistory ? await readFork(project, history, sourceHistory) : undefined;
  const { kinship, stamp } = await loadKinship(project, sourceHistory, history);
  sourceHistory?.learn(kinship.sourceDescents);
  history?.learn(kinship.translationDescents);
  const strays = new Map(kinship.strays);
  const grafts = new Map<string, Graft[]>();
  for (const [path, graft] of kinship.grafts) grafts.set(path, [...(grafts.get(path) ?? []), graft]);
  const mayStray = pages.translations.filter(({ realPath }) => sourceMoves.size > 0 || strays.has(realPath));
  return {
    layout,
    source: { scan: sourceScan, history: sourceHistory, movedFrom: sourceMoves, stamp },
    translation: { scan, history, movedFrom: translationMoves, stamp },
    fork,
    strays,
    grafts,
    copies: new Map(kinship.copies),
    rewritten: new Set(await findRewritten(files.root, scan, mayStray)),
  };
}

function pagesOf(layout: CollectionFiles[], only?: string): { sources: FileEntry[]; translations: FileEntry[] } {
  return {
    sources: layout.flatMap(({ sources }) => [...sources.values()]),
    translations: layout.flatMap(({ locales }) =>
      locales.flatMap(({ locale, translations }) => ((only ?? locale) === locale ? [...translations.values()] : [])),
    ),
  };
}

function removedFiles({ removed }: Scan): FileEntry[] {
  return removed.map((path) => ({ path, realPath: path, diskPath: null }));
}

/** History covers all Markdown, so that a page is followed into its folder or from another extension. */
function historyExtensions({ config }: Project, layout: CollectionFiles[]): string[] {
  const patterns = config.collections.flatMap((each) => [each.source, ...translationPatternsOf(each)]);
  const named = patterns.map((pattern) => posix.extname(pattern).slice(1).toLowerCase());
  const { sources, translations } = pagesOf(layout);
  const syntaxes = new Set([...sources, ...translations].flatMap(({ path }) => syntaxOf(path) ?? []));
  named.push(...[...syntaxes].sort().flatMap(extensionsOf));
  return [...new Set(["md", "mdx", "mdoc", "markdown", ...named.filter((extension) => /^\w+$/.test(extension))])];
}

async function loadHistory(project: Project, snapshot: Snapshot, extensions: string[]): Promise<History | null> {
  const { repository } = snapshot;
  if (!repository?.head) return null;
  await fetchPageHistory(repository, extensions, project);
  const branch = snapshot === project.files ? "" : "source";
  const wanted = { extensions, keywords: project.config.ignoredKeywords ?? [] };
  return new History(repository, await readLog(repository, repository.head, wanted, project.cache, branch));
}

function reportEmptyPatterns(
  { root, sourceRoot, config, warnings, isDetected }: Project,
  layout: CollectionFiles[],
): void {
  const problems = layout.flatMap(({ collection, sources, locales }, index) => {
    const describe = (key: "source" | "translation", folder: string): string =>
      `"collections[${index}].${key}" is "${collection[key]}", which matches no page in ${folder}.`;
    if (isDetected) return [];
    if (sources.size === 0) return describe("source", sourceRoot);
    return locales.some(({ translations }) => translations.size > 0) ? [] : describe("translation", root);
  });
  if (layout.every(({ sources }) => sources.size === 0)) {
    const remedy = isDetected
      ? "Check --source, or run `transdrift init` and correct the config that it writes."
      : 'Correct the pattern or "exclude" in the config. For example: "source": "docs/en/{path}.md"';
    throw new UserError(
      [`No ${languageName(languageOf(config.sourceLocale))} page was found.`, ...problems, remedy].join("\n"),
    );
  }
  warnings.push(...problems.filter((problem) => !warnings.includes(problem)));
}
