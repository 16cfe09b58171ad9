import type { Config } from "../../config/config.js";
import { matchLayout } from "../../layout/layout.js";
import type { FileEntry } from "../../storage/files/snapshot.js";
import type { History } from "../../storage/git/history.js";

/** The layout of every path in history, whether or not a page is there today. */
export interface Places {
  sources: string[];
  /** By locale: a source path's translation path, then those that the file had before the layout became what it is. */
  translationsAt(sourcePath: string): Map<string, string[]>;
  /** The same, with those of the path that the source was since renamed to. */
  allTranslationsOf(sourcePath: string): Map<string, string[]>;
}

export async function findPlaces(config: Config, source: History, translation: History): Promise<Places> {
  const entriesOf = ({ events }: History): FileEntry[] =>
    events.paths.sort().map((path) => ({ path, realPath: path, diskPath: null }));
  const layout = await matchLayout(config, entriesOf(source), entriesOf(translation), { keepsStrays: true });
  const pages = new Map<string, Map<string, string>>();
  const placed = new Set<string>();
  for (const { sources, locales } of layout) {
    for (const [key, { path }] of sources) {
      const own = locales.flatMap(({ locale, translations }) => {
        const entry = translations.get(key);
        return entry ? [[locale, entry.path] as const] : [];
      });
      pages.set(path, new Map(own));
    }
    for (const { translations } of locales) for (const { path } of translations.values()) placed.add(path);
  }
  const formerSources = formerPathsIn(source, (path) => pages.has(path) || placed.has(path));
  const formerTranslations = formerPathsIn(translation, (path) => placed.has(path));
  const translationsOf = (...sourcePaths: string[]): Map<string, string[]> => {
    const all = new Map<string, string[]>();
    for (const [locale, path] of [...new Set(sourcePaths)].flatMap((page) => [...(pages.get(page) ?? [])]))
      all.set(locale, [...(all.get(locale) ?? []), path, ...(formerTranslations.get(path) ?? [])]);
    return all;
  };
  return {
    sources: [...pages.keys()].flatMap((path) => [path, ...(formerSources.get(path) ?? [])]),
    translationsAt: translationsOf,
    allTranslationsOf: (path) => translationsOf(path, source.fateOf(path).path),
  };
}

/** The paths outside the layout that were renamed away, by where they ended. */
function formerPathsIn(history: History, isPlaced: (path: string) => boolean): Map<string, string[]> {
  const former = new Map<string, string[]>();
  for (const path of history.events.paths.sort()) {
    if (isPlaced(path) || history.events.lastOf(path).blob) continue;
    const last = history.fateOf(path).path;
    if (last !== path) former.set(last, [...(former.get(last) ?? []), path]);
  }
  return former;
}
