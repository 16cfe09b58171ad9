import type { Config } from "../../config/config.js";
import { matchLayout } from "../../layout/layout.js";
import type { FileEntry } from "../../storage/files/snapshot.js";
import type { History } from "../../storage/git/history.js";

/** The layout of every path in history, whether or not a page is there today. */
export interface Places {
  sources: string[];
  /** A source path's translation paths, by locale. */
  translationsOf(sourcePath: string): Map<string, string>;
  /** The same, with the paths that those files had before the site's folders became what they are. */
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
  const translationsOf = (path: string): Map<string, string> => pages.get(path) ?? new Map<string, string>();
  return {
    sources: [...pages.keys()].flatMap((path) => [path, ...(formerSources.get(path) ?? [])]),
    translationsOf,
    allTranslationsOf(sourcePath) {
      const all = new Map<string, string[]>();
      for (const page of new Set([sourcePath, source.fateOf(sourcePath).path])) {
        for (const [locale, path] of translationsOf(page))
          all.set(locale, [...(all.get(locale) ?? []), path, ...(formerTranslations.get(path) ?? [])]);
      }
      return all;
    },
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
