import { resolve } from "node:path";
import { isFork } from "../../config/config.js";
import { UserError } from "../../support/errors.js";
import type { Fork } from "../../project/fork/fork.js";
import { readSyncRecord, type SyncRecord } from "../../project/fork/sync-record.js";
import type { Project } from "../../project/project.js";
import { SYNC_RECORD } from "../../project/records.js";
import { surveyProject } from "../../project/survey.js";
import { byPath, commitSnapshot } from "../../storage/files/snapshot.js";
import { countCommits } from "../../storage/git/changes.js";
import { findUnclear, pathOf, speller, type Name } from "../../storage/git/names.js";
import { Objects, type TreeMerge } from "../../storage/git/objects.js";
import type { Repository } from "../../storage/git/repository.js";
import { mergeFiles } from "./merged-files.js";
import { syncPages } from "./pages.js";
import { portFiles } from "./ported-files.js";
import { sortFiles } from "./sorted-files.js";
import { findTaken, overlay, withPages } from "./tree.js";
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
  const [ours, theirs] = await Promise.all([objects.readTree(head), new Objects(upstream.root).readTree(source)]);
  const [ourUnclear, theirUnclear] = [findUnclear(ours.keys()), findUnclear(theirs.keys())];
  const planned = await syncPages(project, survey, fork, {
    own: (path) => ourUnclear.has(own.prefix + path),
    upstream: (path) => theirUnclear.has(upstream.prefix + path),
  });
  const merged = isMerge
    ? await mergeFiles(objects, fork, { head, source, ours, theirs })
    : await portFiles(project, fork, { objects, ours, theirs });
  const [spell, spellTheirs, isTaken] = [speller(merged.tree.keys()), speller(theirs.keys()), findTaken(merged.tree)];
  const blocked = planned.filter(
    ({ fate, path, movedFrom }) => (fate === "added" || movedFrom) && isTaken(spell(own.prefix + path)),
  );
  const pages = planned.filter((page) => !blocked.includes(page));
  const others = await sortFiles(project, fork, { ours, merged, pages, isUnattended });
  const skipped = [...[...others.held, ...merged.skipped].map(pathOf), ...blocked.map(({ path }) => own.prefix + path)];
  // The upstream may be a monorepo, most of whose commits touch nothing that the fork has.
  if (!isMerge && fork.record && pages.length + others.changed.length + skipped.length === 0) return undefined;

  const since = fork.record ? fork.record.since : base;
  const record: SyncRecord = { ...fork.record, version: 1, source, since };
  const files: [string, Uint8Array][] = [[SYNC_RECORD, Buffer.from(`${JSON.stringify(record, null, 2)}\n`)]];
  const sourceName = (path: string): Name => spellTheirs(upstream.prefix + path);
  const synced = await withPages(objects, ours, { prefix: own.prefix, pages, files, sourceName });
  return {
    top,
    head,
    source,
    base,
    commits: base === undefined ? undefined : await countCommits(upstream.root, base, source),
    isMerge,
    pages: pages.sort(byPath),
    others: {
      changed: others.changed.map(pathOf),
      conflicted: others.conflicted.map(pathOf),
      skipped: [...new Set(skipped)].sort(),
    },
    tree: await objects.writeTree(overlay(merged.tree, synced, others.isKept)),
    conflicts: merged.conflicts.filter(({ name }) => !others.isKept(name)),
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
