import type { HistoryGap } from "../compare/types.js";
import { once } from "../lazy.js";
import type { FileEntry, Scan } from "../storage/files/snapshot.js";
import type { History, Revision, FileVersion } from "../storage/git/history.js";
import type { TrackedFile, TranslationPlan } from "./types.js";

/** The English files or the translations, with what git knows of them. */
export interface Side {
  scan: Scan;
  /** Null with no git or no commit. Both sides have the same one when they share a repository. */
  history: History | null;
  /** The committed path of each file that has been moved since. */
  movedFrom: Map<string, string>;
}

/** A file with its history, which is traced only when it is read: a cached result needs just the stamp. */
export interface Lineage {
  file: TrackedFile;
  /** The committed versions. `file.versions` may hold an uncommitted one after them. */
  revisions: () => Revision[];
  isIgnored: boolean;
  stamp?: string;
}

export function traceSource(side: Side, entry: FileEntry): Lineage {
  // A translation that outlived its page still rests on the English from before the deletion.
  return trace(side, entry, true);
}

/** Completes a translation's plan with its versions, each with the English that its author could see. */
export function traceTranslation(
  sides: { source: Side; translation: Side },
  source: Lineage,
  entry: FileEntry | undefined,
  plan: Omit<TranslationPlan, "file">,
): TranslationPlan {
  if (!entry) return { ...plan, file: null, stamp: source.stamp };
  const { history } = sides.translation;
  const english = sides.source.history;
  const lineage = trace(sides.translation, entry, false);
  const seenBy = (revision: Revision | undefined): number => {
    if (!revision || !history) return source.file.versions.length - 1;
    if (!english) return -1;
    const { writtenIn } = revision;
    return source
      .revisions()
      .findLastIndex(({ commit }) =>
        history === english
          ? history.ancestry.contains(writtenIn, commit)
          : english.landedAt(commit) <= history.authoredAt(writtenIn),
      );
  };
  const file = trackedFile(entry, () =>
    lineage.file.versions.map((version, index) => ({ ...version, sees: seenBy(lineage.revisions()[index]) })),
  );
  return {
    ...plan,
    file,
    // Across repositories, what an author saw depends on when the English landed, which a later merge can change.
    stamp: history === english && source.stamp && lineage.stamp ? `${source.stamp}\n${lineage.stamp}` : undefined,
    get gap() {
      return history && english ? findGap(lineage, history, source, english, file.versions[0]?.sees === -1) : "no-git";
    },
  };
}

function trace({ scan, history, movedFrom }: Side, entry: FileEntry, acrossRewrites: boolean): Lineage {
  const { path, realPath } = entry;
  const committedPath = movedFrom.get(realPath) ?? realPath;
  const committed = scan.committedBlob(committedPath);
  const blob = scan.blobOf(entry);
  const revisions = once(() =>
    history && committed ? history.revisionsOf(committedPath, committed, { acrossRewrites }) : [],
  );
  const file = trackedFile(entry, () => {
    const versions = revisions().map(({ version }) => version);
    return versions.at(-1)?.blob === blob ? versions : [...versions, { blob, path, commit: null, bulk: false }];
  });
  const past = committed && history?.stampOf(committedPath, committed);
  return { file, revisions, isIgnored: scan.ignored.has(realPath), stamp: past && `${past} ${blob} ${path}` };
}

function trackedFile<Version extends FileVersion>(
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

function findGap(
  translation: Lineage,
  history: History,
  source: Lineage,
  english: History,
  isOlder: boolean,
): HistoryGap | undefined {
  const [first] = translation.revisions();
  const [firstEnglish] = source.revisions();
  if (translation.isIgnored) return "no-git";
  if (source.isIgnored || (first && !firstEnglish)) return "untracked-source";
  if (first && history.isCutAt(first.commit)) return "shallow";
  if (!isOlder) return undefined;
  return firstEnglish && english.isCutAt(firstEnglish.commit) ? "shallow" : "older-than-source";
}
