import { GENERATORS } from "../../site/generators.js";
import type { Listing } from "./list.js";
import { isLocaleName } from "./locales.js";
import type { Site } from "./types.js";

const DEFAULT_LOCALE =
  /^[ \t]*(?:defaultLocale|defaultContentLanguage|default_language)[ \t]*[:=][ \t]*["']?([\w-]+)/im;

/** Finds the sites that list their own locales, by the names of their files. A config is only searched as text. */
export async function findSites(listing: Listing): Promise<Site[]> {
  const generators = GENERATORS.filter(({ hasLocales }) => hasLocales);
  const sites = new Map<string, Site>();
  for (const { title, markers } of generators) {
    for (const { files, holds } of markers) {
      for (const file of files) {
        for (const path of listing.paths.filter((each) => each.endsWith(file))) {
          const folder = path.slice(0, -file.length);
          if (sites.has(folder) || !/^$|\/$/.test(folder) || folder.endsWith("config/_default/")) continue;
          const text = await listing.textOf(path);
          const stated = DEFAULT_LOCALE.exec(text)?.[1];
          const sourceLocale = stated && isLocaleName(stated) ? stated : undefined;
          if (holds?.test(text) ?? true) sites.set(folder, { kind: title, folder, sourceLocale });
        }
      }
    }
  }
  for (const { title, pagePath } of generators) {
    for (const path of pagePath ? listing.paths : []) {
      const at = pagePath?.exec(path)?.index;
      if (at !== undefined && !sites.has(path.slice(0, at)))
        sites.set(path.slice(0, at), { kind: title, folder: path.slice(0, at) });
    }
  }
  return [...sites.values()].sort((a, b) => b.folder.length - a.folder.length);
}

/** The nearest site around a folder. */
export function siteOf(sites: Site[], folder: string): Site | undefined {
  return sites.find((site) => folder.startsWith(site.folder));
}
