import type { FileEntry } from "../../storage/files/snapshot.js";
import type { FileEvent } from "../../storage/git/events.js";
import type { FileVersion } from "../../storage/git/history.js";
import { couldSee } from "../lineage/sides.js";
import type { TrackedFile, TranslationPlan, TranslationVersion } from "../types.js";
import { findGap, findLastSeen, trace, trackedFile, type Lineage, type Side } from "../versions.js";
import type { Fork } from "./fork.js";

interface Page {
  source: Lineage;
  entry: FileEntry;
  /** Where the fork keeps one of the upstream's paths. */
  ownPathOf: (sourcePath: string) => string | undefined;
}

/** The versions of a fork's page. The upstream's own are left out, as they are nobody's translation. */
export function traceForked(
  fork: Fork,
  side: Side,
  { source, entry, ownPathOf }: Page,
  plan: Omit<TranslationPlan, "file">,
): TranslationPlan {
  const { own, upstream } = fork;
  const originals = source.file.versions;
  const indexOf = (blob: string | undefined): number => originals.findLastIndex((each) => each.blob === blob);
  const isForeign = ({ commit, blob }: FileEvent): boolean => fork.isUpstreams(commit) || indexOf(blob) !== -1;
  // A path that has another page today tells nothing of this one.
  const formerPaths = [...new Set(originals.flatMap(({ path }) => ownPathOf(path) ?? []))].filter(
    (path) => !side.scan.committedBlob(path),
  );
  const lineage = trace(side, entry, { acrossRewrites: false, isForeign, skipsForeign: { formerPaths } });
  const isMerge = (index: number): boolean => own.parentOf(lineage.revisions()[index]?.commit ?? -1, 1) !== undefined;
  const withSight = (version: FileVersion, index: number): TranslationVersion => {
    const revision = lineage.revisions()[index];
    if (indexOf(version.blob) !== -1) return { ...version, bulk: false, sees: indexOf(version.blob) };
    if (!revision) return { ...version, sees: originals.length - 1 };
    const isSync = fork.syncs.has(version.commit?.id ?? "");
    const sees = findLastSeen(source.revisions(), ({ commit }) => couldSee(own, revision.writtenIn, upstream, commit));
    const copy = originals.findLastIndex(({ blob }, at) => at <= sees && blob === revision.writtenOver);
    // A merge and the commit that resolves it touch many pages, yet are no search and replace.
    const bulk = version.bulk && !isSync && !isMerge(index) && !isMerge(index - 1);
    return { ...version, sees, bulk, ...(copy !== -1 && { copy }), ...(isSync && { isSync }) };
  };
  const file = trackedFile(entry, () => lineage.file.versions.map(withSight));
  return { ...plan, file, gap: findGap(lineage, own, source, upstream, file.versions[0]?.sees === -1) };
}

/** The source page, with what became of each of its commits. */
export function withSyncStates(fork: Fork, source: Lineage, translation: TrackedFile | null | undefined): TrackedFile {
  const lastEdit = translation?.versions.findLast(({ commit }) => commit)?.commit?.time ?? 0;
  const versions = source.file.versions.map((version, index): FileVersion => {
    const commit = source.revisions()[index]?.commit;
    // With no merge and no record, people port changes by hand, and only a date shows that one is still to come.
    if (
      commit === undefined ||
      !version.commit ||
      (fork.base === undefined && fork.upstream.landedAt(commit) <= lastEdit)
    )
      return version;
    return { ...version, commit: { ...version.commit, sync: fork.stateOf(commit) } };
  });
  return { ...source.file, versions };
}
