import type { HistoryGap } from "../compare/types.js";
import { lastPassing } from "./git/ancestry.js";
import type { History, Revision } from "./git/history.js";
import type { FileEntry, Scan } from "./files/snapshot.js";
import type { TrackedFile, TranslationPlan } from "./types.js";

/** The English files or the translations, with what git knows of them. */
export interface Side {
  scan: Scan;
  /** Null with no git or no commit. Both sides have the same one when they share a repository. */
  history: History | null;
  /** The committed path of each file that has been moved since. */
  movedFrom: Map<string, string>;
}

export interface Lineage {
  file: TrackedFile;
  /** The committed versions. `file.versions` may hold an uncommitted one after them. */
  revisions: Revision[];
  isIgnored: boolean;
}

export function traceSource(side: Side, entry: FileEntry): Lineage {
  // A translation that outlived its page still rests on the English from before the deletion.
  return trace(side, entry, true);
}

/** A translation's versions, each with the English that its author could see. */
export function traceTranslation(
  sides: { source: Side; translation: Side },
  source: Lineage,
  entry: FileEntry,
): Pick<TranslationPlan, "file" | "gap"> {
  const { history } = sides.translation;
  const english = sides.source.history;
  const lineage = trace(sides.translation, entry, false);
  const seenBy = (revision: Revision | undefined): number => {
    if (!revision || !history) return source.file.versions.length - 1;
    if (!english) return -1;
    const { writtenIn } = revision;
    return lastPassing(source.revisions, ({ commit }) =>
      history === english
        ? history.ancestry.contains(writtenIn, commit)
        : english.landedAt(commit) <= history.authoredAt(writtenIn),
    );
  };
  const versions = lineage.file.versions.map(({ blob, path, commit, bulk }, index) => {
    return { blob, path, commit, bulk, sees: seenBy(lineage.revisions[index]) };
  });
  const gap = history && english ? findGap(lineage, history, source, english, versions[0]?.sees === -1) : "no-git";
  return { file: { ...lineage.file, versions }, ...(gap && { gap }) };
}

function trace({ scan, history, movedFrom }: Side, entry: FileEntry, acrossRewrites: boolean): Lineage {
  const { path, realPath, diskPath } = entry;
  const committedPath = movedFrom.get(realPath) ?? realPath;
  const committed = scan.committedBlob(committedPath);
  const revisions = history && committed ? history.revisionsOf(committedPath, committed, acrossRewrites) : [];
  const versions = revisions.map(({ version }) => version);
  const blob = scan.blobOf(entry);
  if (versions.at(-1)?.blob !== blob) versions.push({ blob, path, commit: null, bulk: false });
  return { file: { path, diskPath, versions }, revisions, isIgnored: scan.ignored.has(realPath) };
}

function findGap(
  translation: Lineage,
  history: History,
  source: Lineage,
  english: History,
  isOlder: boolean,
): HistoryGap | undefined {
  const [first] = translation.revisions;
  const [firstEnglish] = source.revisions;
  if (translation.isIgnored) return "no-git";
  if (source.isIgnored || (first && !firstEnglish)) return "untracked-source";
  if (first && history.isCutAt(first.commit)) return "shallow";
  if (!isOlder) return undefined;
  return firstEnglish && english.isCutAt(firstEnglish.commit) ? "shallow" : "older-than-source";
}
