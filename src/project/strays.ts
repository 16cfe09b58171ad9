import type { Commit } from "../compare/types.js";
import { isFork, rulesFor } from "../config/config.js";
import type { RuleSettings } from "../rules/types.js";
import type { FileEntry } from "../storage/files/snapshot.js";
import type { Project } from "./project.js";
import type { Survey } from "./survey.js";
import type { OrphanPlan } from "./types.js";

/** The translations that are not at the path of the source page that they translate. */
export interface Strays {
  /** By `slotName` of the page that each belongs to. */
  leftBehind: Map<string, FileEntry>;
  orphans: OrphanPlan[];
  /** Those among them at whose path there is now another source page. */
  displaced: Set<FileEntry>;
}

export function slotName(locale: string, sourcePath: string): string {
  return `${locale} ${sourcePath}`;
}

/** A displaced translation still builds, and so does a fork's page that its upstream has moved or deleted. */
export function lenientRules(rules: RuleSettings): RuleSettings {
  return { ...rules, orphan: rules.orphan === "off" ? "off" : "warning" };
}

/** A translation whose source has left its path was left behind by a move, or is an orphan. */
export function placeStrays({ config }: Project, survey: Survey, locales: string[]): Strays {
  const { layout, source, translation } = survey;
  const movedTo = new Map([...source.movedFrom].map(([path, oldPath]) => [oldPath, path]));
  const homes = new Map(layout.flatMap((files) => [...files.sources].map(([key, { path }]) => [path, { files, key }])));
  const afterUncommittedMoves = (path: string): string | null =>
    movedTo.get(path) ?? (source.movedFrom.has(path) && source.scan.committedBlob(path) ? null : path);

  const strays = layout.flatMap((files) =>
    files.locales
      .filter(({ locale }) => locales.includes(locale))
      .flatMap(({ locale, translations }) =>
        [...translations].flatMap(([key, entry]) => {
          const own = files.sources.get(key)?.path;
          // Whoever has just moved or written a translation had today's source before them.
          const isJustPlaced = translation.movedFrom.has(entry.realPath) || survey.rewritten.has(entry);
          if (own && (isJustPlaced || !translation.scan.committedBlob(entry.realPath))) return [];
          const sourcePath = own ?? files.sourcePathOf(key);
          const stray = isJustPlaced ? undefined : survey.strays.get(entry.realPath);
          const fate = own ? undefined : source.history?.fateOf(sourcePath);
          const committedHome = stray ? stray.home : (fate?.path ?? sourcePath);
          const newPath = committedHome === null ? null : afterUncommittedMoves(committedHome);
          if (own === newPath) return [];
          return { files, locale, entry, sourcePath, newPath, fate, stray, isDisplaced: Boolean(own) };
        }),
      ),
  );

  const displaced = new Set(strays.flatMap(({ entry, isDisplaced }) => (isDisplaced ? entry : [])));
  const leftBehind = new Map<string, FileEntry>();
  const orphans: OrphanPlan[] = [];
  for (const { files, locale, entry, sourcePath, newPath, fate, stray, isDisplaced } of strays) {
    const home = homes.get(newPath ?? "");
    const occupant = home?.files.locales.find((each) => each.locale === locale)?.translations.get(home.key);
    const slot = slotName(locale, newPath ?? "");
    if (home && (!occupant || displaced.has(occupant)) && !leftBehind.has(slot)) {
      leftBehind.set(slot, entry);
      continue;
    }
    const rules = rulesFor(config, files.collection, locale);
    // A fork has pages of its own, such as its guide for translators.
    if (isFork(config) && (source.history?.events.of(sourcePath).length ?? 0) === 0) continue;
    const hasMoved = newPath !== null && newPath !== sourcePath && (home ?? source.scan.committedBlob(newPath));
    const lastPath = stray ? sourcePath : (fate?.path ?? sourcePath);
    const blob = hasMoved ? undefined : (stray?.source ?? source.history?.events.writesTo(lastPath).at(-1)?.blob);
    // A page may work on its own: its name is translated, or its source lives on outside the docs, or the locale keeps it.
    const isDeleted = fate?.deletedBy ?? source.scan.removed.includes(sourcePath);
    const isLeft = hasMoved ? home : isDeleted && !isKeptSince(fate?.deletedBy, entry, survey);
    const graded: RuleSettings = isLeft ? rules : { ...rules, orphan: rules.orphan ?? "warning" };
    orphans.push({
      collection: files.name,
      locale,
      sourceLocale: files.collection.sourceLocale ?? config.sourceLocale,
      path: entry.path,
      sourcePath,
      ...(hasMoved ? { sourceMovedTo: newPath } : fate?.deletedBy && { sourceDeletedBy: fate.deletedBy }),
      ...(blob && { lastSource: { path: lastPath, blob } }),
      ...(isDisplaced && { isDisplaced }),
      rules: isDisplaced || isFork(config) ? lenientRules(rules) : graded,
    });
  }
  return { leftBehind, orphans, displaced };
}

/** Whether someone has worked on a translation since its source was deleted. A sweep or a move is no such work. */
function isKeptSince(
  deletion: Commit | undefined,
  { realPath }: FileEntry,
  { translation: { history } }: Survey,
): boolean {
  if (!deletion || !history) return false;
  return history.events
    .writesTo(realPath)
    .filter(({ commit, blob, before }) => !history.isBulk(commit) && before.every((old) => old.blob !== blob))
    .some(({ commit }) => history.describe(commit).time > deletion.time);
}
