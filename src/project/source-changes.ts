import { matchLayout } from "../layout/layout.js";
import { folderOf } from "../layout/patterns.js";
import type { Collection } from "../config/config.js";
import { snapshotAt, type Snapshot } from "../storage/files/snapshot.js";
import { findMergeBase, listChanges } from "../storage/git/changes.js";
import { resolveCommit } from "../storage/git/repository.js";
import { UserError } from "../support/errors.js";
import type { Project } from "./project.js";
import { PathSelection } from "./selection.js";
import { surveyProject } from "./survey.js";

/** With neither `commit` nor `base`, the changes that are not committed. */
export interface SourceRange {
  /** Source pages or folders, absolute or from the root. */
  paths?: string[];
  /** Alone, it stands for its own changes. */
  commit?: string;
  /** All that `commit`, or else HEAD, has changed since it left this branch. */
  base?: string;
}

export interface EditedPage {
  path: string;
  collection: Collection;
  before: Uint8Array;
  after: Uint8Array;
}

/** The source pages that are there at both ends of a range, and differ. */
export async function findEditedPages(project: Project, range: SourceRange): Promise<EditedPage[]> {
  const { config, files, sourceFiles } = project;
  const { older, newer, movedFrom } = await endsOf(project, range);
  const scan = await newer.scan(config.collections.map(({ source }) => folderOf(source)));
  const oldScan = await older.scan([]);
  const selection = new PathSelection(project, range.paths);
  const pages: EditedPage[] = [];
  for (const { collection, sources } of await matchLayout(
    config,
    scan.files,
    files === sourceFiles ? scan.files : [],
  )) {
    for (const entry of sources.values()) {
      const oldPath = movedFrom.get(entry.realPath) ?? entry.realPath;
      if (!selection.has(entry.path, []) || oldScan.committedBlob(oldPath) === scan.blobOf(entry)) continue;
      const [before, after] = await Promise.all([older.read(oldPath), newer.read(entry.path)]);
      if (before && after) pages.push({ path: entry.path, collection, before, after });
    }
  }
  selection.assertAllUsed("a source page or a folder of them");
  return pages;
}

async function endsOf(
  project: Project,
  { commit, base }: SourceRange,
): Promise<{ older: Snapshot; newer: Snapshot; movedFrom: Map<string, string> }> {
  const { root, repository } = project.sourceFiles;
  const tip = await snapshotAt(root, repository, commit ?? repository?.head ?? "HEAD");
  if (commit === undefined && base === undefined)
    return { older: tip, newer: project.sourceFiles, movedFrom: (await surveyProject(project)).source.movedFrom };
  const head = tip.repository?.head ?? "HEAD";
  const start = base === undefined ? await resolveCommit(root, `${head}^`) : await findMergeBase(root, base, head);
  if (!start) {
    throw new UserError(
      `"${commit}" has no earlier commit here to compare it with. In a shallow clone, run \`git fetch --unshallow\`.`,
    );
  }
  const changes = await listChanges(root, start, head);
  const movedFrom = new Map(changes.map(({ path, oldPath }) => [path, oldPath ?? ""]));
  return { older: await snapshotAt(root, repository, start), newer: tip, movedFrom };
}
