import type { FileEvent } from "../storage/git/events.js";
import type { HistoryGap } from "../compare/types.js";
import { once } from "../support/lazy.js";
import type { FileEntry, Scan } from "../storage/files/snapshot.js";
import type { History, Revision, FileVersion, TraceOptions } from "../storage/git/history.js";
import { couldSee } from "./lineage/sides.js";
import type { Graft } from "./lineage/types.js";
import type { Inheritance, TrackedFile, TranslationPlan, TranslationVersion } from "./types.js";

/** The source files or the translations, with what git knows of them. */
export interface Side {
  scan: Scan;
  /** Null with no git or no commit. Both sides have the same one when they share a repository. */
  history: History | null;
  /** The committed path of each file that has been moved since. It is empty for a new page in a moved one's place. */
  movedFrom: Map<string, string>;
  /** Stands for all that decides, besides history, which files continue which. Undefined if that is not fully known. */
  stamp?: string;
}

/** A file with its history, which is traced only when it is read: a cached result needs just the stamp. */
export interface Lineage {
  entry: FileEntry;
  file: TrackedFile;
  /** The committed versions. `file.versions` may hold an uncommitted one after them. */
  revisions: () => Revision[];
  isIgnored: boolean;
  stamp?: string;
}

export function traceSource(side: Side, entry: FileEntry): Lineage {
  // A translation that outlived its page still rests on the source from before the deletion.
  return trace(side, entry, { acrossRewrites: true });
}

/** Completes a translation's plan with its versions, each with the source that its author could see. */
export function traceTranslation(
  sides: { source: Side; translation: Side; grafts: Map<string, Graft[]> },
  source: Lineage,
  entry: FileEntry | undefined,
  plan: Pick<TranslationPlan, "locale" | "path" | "moveTo" | "rules">,
): TranslationPlan {
  const { locale, path, moveTo, rules } = plan;
  if (!entry) return { locale, path, moveTo, rules, file: null, stamp: source.stamp };
  const { history, movedFrom } = sides.translation;
  const sourceHistory = sides.source.history;
  const isSeenBy = (writtenIn: number) => (revision: Revision) =>
    history !== null && sourceHistory !== null && couldSee(history, writtenIn, sourceHistory, revision.commit);
  const withSight = (own: Lineage, original: Lineage): TranslationVersion[] =>
    own.file.versions.map((version, index) => {
      const revision = own.revisions()[index];
      if (!revision || !history) return { ...version, sees: original.file.versions.length - 1 };
      return { ...version, sees: findLastSeen(original.revisions(), isSeenBy(revision.writtenIn)) };
    });
  const inherit = (graft: Graft): Inheritance => {
    const original = once(() => trace(sides.source, source.entry, { acrossRewrites: true, descent: graft.source }));
    const own = (): Lineage => trace(sides.translation, entry, { acrossRewrites: false, descent: graft.translation });
    const versions = once(() => withSight(own(), original()));
    return {
      stamp: [sourceHistory?.nameOf(graft.source), history?.nameOf(graft.translation)].join(),
      origin: graft.origin,
      get laterCommits() {
        const isSeen = isSeenBy(graft.translation.commit);
        return source.revisions().flatMap((revision) => (isSeen(revision) ? [] : (revision.version.commit?.id ?? [])));
      },
      get source() {
        return original().file.versions;
      },
      get translation() {
        return versions();
      },
    };
  };
  // A repository that merges its source's commits has the source at the translation's path on those branches.
  const isForeign = ({ blob }: FileEvent): boolean =>
    history !== sourceHistory && source.revisions().some(({ version }) => version.blob === blob);
  const lineage = trace(sides.translation, entry, { acrossRewrites: false, isForeign });
  const file = trackedFile(entry, () => withSight(lineage, source));
  return {
    locale,
    path,
    moveTo,
    rules,
    file,
    inheritances: sides.grafts.get(movedFrom.get(entry.realPath) ?? entry.realPath)?.map(inherit),
    // Across repositories, what an author saw depends on when the source landed, which a later merge can change.
    stamp: history === sourceHistory && source.stamp && lineage.stamp ? `${source.stamp}\n${lineage.stamp}` : undefined,
    get gap() {
      return history && sourceHistory
        ? findGap(lineage, history, source, sourceHistory, file.versions[0]?.sees === -1)
        : "no-git";
    },
  };
}

/** Having seen two branches and no version that joins them means that a merge kept one whole: as a rule the later. */
export function findLastSeen(revisions: Revision[], isSeen: (revision: Revision) => boolean): number {
  const last = revisions.findLastIndex(isSeen);
  const rival = revisions[last]?.version.unseen?.findLast((index) => revisions[index] && isSeen(revisions[index]));
  const timeOf = (index: number): number => revisions[index]?.version.commit?.time ?? 0;
  return rival !== undefined && timeOf(rival) > timeOf(last) ? rival : last;
}

export function trace({ scan, history, movedFrom, stamp }: Side, entry: FileEntry, options: TraceOptions): Lineage {
  const { path, realPath } = entry;
  const committedPath = movedFrom.get(realPath) ?? realPath;
  const committed = scan.committedBlob(committedPath);
  const blob = scan.blobOf(entry);
  const revisions = once(() => (history && committed ? history.revisionsOf(committedPath, committed, options) : []));
  const file = trackedFile(entry, () => {
    const versions = revisions().map(({ version }) => version);
    return versions.at(-1)?.blob === blob ? versions : [...versions, { blob, path, commit: null, bulk: false }];
  });
  const past = stamp && committed && history?.stampOf(committedPath, committed);
  const isIgnored = scan.ignored.has(realPath);
  return { entry, file, revisions, isIgnored, stamp: past && `${stamp} ${past} ${blob} ${path}` };
}

export function trackedFile<Version extends FileVersion>(
  { path, diskPath }: FileEntry,
  list: () => Version[],
): TrackedFile<Version> {
  const versions = once(list);
  return {
    path,
    diskPath,
    get versions() {
      return versions();
    },
  };
}

export function findGap(
  translation: Lineage,
  history: History,
  source: Lineage,
  sourceHistory: History,
  isOlder: boolean,
): HistoryGap | undefined {
  const [first] = translation.revisions();
  const [firstSource] = source.revisions();
  if (translation.isIgnored) return "no-git";
  if (source.isIgnored || (first && !firstSource)) return "untracked-source";
  if (first && history.isCutAt(first.commit)) return "shallow";
  if (!isOlder) return undefined;
  return firstSource && sourceHistory.isCutAt(firstSource.commit) ? "shallow" : "older-than-source";
}
