import { resolve } from "node:path";
import { isFork } from "../../config/config.js";
import { UserError } from "../../support/errors.js";
import type { Fork } from "../../project/fork/fork.js";
import { readSyncRecord, type SyncRecord } from "../../project/fork/sync-record.js";
import type { Project } from "../../project/project.js";
import { RECORDS_FOLDER, SYNC_RECORD } from "../../project/records.js";
import { surveyProject } from "../../project/survey.js";
import { byPath, commitSnapshot } from "../../storage/files/snapshot.js";
import { countCommits } from "../../storage/git/changes.js";
import { Objects, type TreeMerge } from "../../storage/git/objects.js";
import type { Repository } from "../../storage/git/repository.js";
import { mergeFiles } from "./merged-files.js";
import { syncPages } from "./pages.js";
import { portFiles } from "./ported-files.js";
import { findPagePlaces, overlay, withPages } from "./tree.js";
import type { Sync } from "./types.js";

/** A sync that exists only as git objects. */
export interface PlannedSync extends Sync, Pick<TreeMerge, "conflicts"> {
  /** The top of the repository. */
  top: string;
  head: string;
  tree: string;
}

export interface SyncOptions {
  /** With nobody there to settle a conflict, the file stays as the fork has it. So do workflows, which a bot may not push. */
  isUnattended?: boolean;
}

/** The repositories of a fork that can be synced. */
export function repositoriesOf({
  config,
  files,
  sourceFiles,
}: Project): Record<"own" | "upstream", Repository & { head: string }> & { top: string } {
  if (!isFork(config))
    throw new UserError(
      "sync is for a fork, which keeps one language in a repository of its own. Here, use `transdrift update`.",
    );
  const [own, upstream] = [files, sourceFiles].map(({ root, repository }) => {
    if (!repository?.head) throw new UserError(`sync needs git, and ${root} has no commit. Clone it with git.`);
    return { ...repository, head: repository.head };
  }) as [Repository & { head: string }, Repository & { head: string }];
  return { own, upstream, top: resolve(own.root, own.prefix.replace(/[^/]+/g, "..")) };
}

/** Works out a sync from the two last commits, and changes no file. Undefined when there is nothing to take in. */
export async function planSync(
  opened: Project,
  { isUnattended = false }: SyncOptions = {},
): Promise<PlannedSync | undefined> {
  const { own, upstream, top } = repositoriesOf(opened);
  const project = { ...opened, files: commitSnapshot(own), sourceFiles: commitSnapshot(upstream) };
  const [head, source] = [own.head, upstream.head];
  // A record that cannot be read must stop a sync, which would write over it.
  await readSyncRecord(project.files);
  const survey = await surveyProject(project);
  const fork = checked(survey.fork);
  const base = fork.base === undefined ? undefined : fork.upstream.describe(fork.base).id;
  if (base === source) return undefined;

  const objects = new Objects(top);
  const isMerge = fork.merged !== undefined;
  const [ours, pages] = await Promise.all([objects.readTree(head), syncPages(project, survey, fork)]);
  const ported = isMerge ? undefined : await portFiles(project, fork, { objects, ours });
  const merged = ported ? { tree: ported.tree, conflicts: [] } : await mergeFiles(objects, fork, { head, source });
  const isPage = await findPagePlaces(project, ours, merged);
  const written = new Set(pages.map(({ path }) => own.prefix + path));
  const isOurs = (path: string): boolean =>
    isPage(path) || written.has(path) || path.startsWith(`${own.prefix}${RECORDS_FOLDER}/`);
  const conflicts = merged.conflicts.filter(({ path }) => !isOurs(path));
  const conflicted = new Set(conflicts.map(({ path }) => path.normalize("NFC")));
  const differing = [...new Set([...ours.keys(), ...merged.tree.keys()])].filter(
    (path) => !isOurs(path) && !conflicted.has(path) && ours.get(path)?.blob !== merged.tree.get(path)?.blob,
  );
  const held = new Set(isUnattended ? differing.filter((path) => path.startsWith(".github/workflows/")) : []);
  const changed = differing.filter((path) => !held.has(path));
  // The upstream may be a monorepo, most of whose commits touch nothing that the fork has.
  if (!isMerge && fork.record && pages.length + changed.length + (ported?.skipped.length ?? 0) === 0) return undefined;

  const since = fork.record ? fork.record.since : base;
  const record: SyncRecord = { ...fork.record, version: 1, source, since };
  const files: [string, Uint8Array][] = [[SYNC_RECORD, Buffer.from(`${JSON.stringify(record, null, 2)}\n`)]];
  const synced = await withPages(objects, ours, { prefix: own.prefix, pages, files });
  const isKept = (path: string): boolean => isOurs(path) || held.has(path) || (isUnattended && conflicted.has(path));
  return {
    top,
    head,
    source,
    base,
    commits: base === undefined ? undefined : await countCommits(upstream.root, base, source),
    isMerge,
    pages: pages.sort(byPath),
    others: { changed, conflicted: [...conflicted], skipped: [...held, ...(ported?.skipped ?? [])].sort() },
    tree: await objects.writeTree(overlay(merged.tree, synced, isKept)),
    conflicts: isUnattended ? [] : conflicts,
  };
}

function checked(fork: Fork | undefined): Fork {
  if (!fork) throw new UserError("sync needs the history of the pages, and git has none. Commit them first.");
  for (const { log, repository } of [fork.own, fork.upstream]) {
    if (log.boundary.length > 0)
      throw new UserError(
        `sync needs all history, and ${repository.root} is shallow. Run \`git fetch --unshallow\` there.`,
      );
  }
  if (fork.record && fork.recorded === undefined) {
    const problem = `${SYNC_RECORD} names the commit ${fork.record.source.slice(0, 7)}, which this upstream does not contain.`;
    throw new UserError(`${problem} Update the upstream's clone. If its history was rewritten, delete that file.`);
  }
  return fork;
}
