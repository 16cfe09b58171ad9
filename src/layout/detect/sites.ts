import type { Listing } from "./list.js";
import { isLocaleCode } from "./locales.js";
import type { Site } from "./types.js";

const MARKERS: [Site["kind"], RegExp][] = [
  ["Docusaurus", /(?<=^|\/)docusaurus\.config\.\w+$/],
  ["VitePress", /(?<=^|\/)\.vitepress\/config(\/index)?\.\w+$/],
  ["MkDocs", /(?<=^|\/)mkdocs\.ya?ml$/],
  ["Hugo", /(?<=^|\/)(config\/_default\/(hugo|config)\.\w+|hugo\.(toml|ya?ml|json)|config\.toml)$/],
  ["Starlight", /(?<=^|\/)astro\.config\.\w+$/],
  ["Starlight", /(?<=^|\/)src\/content\/docs\//],
  ["Docusaurus", /(?<=^|\/)i18n\/[^/]+\/docusaurus-plugin-content-/],
];
const DEFAULT_LOCALE =
  /^[ \t]*(?:defaultLocale|defaultContentLanguage|default_language)[ \t]*[:=][ \t]*["']?([\w-]+)/im;

/** Finds sites by the names of their files. A site's config is only searched as text, and never run. */
export async function findSites(listing: Listing): Promise<Site[]> {
  const sites = new Map<string, Site>();
  for (const [kind, marker] of MARKERS) {
    for (const path of listing.paths) {
      const match = marker.exec(path);
      const folder = path.slice(0, match?.index);
      if (!match || sites.has(folder)) continue;
      const isConfig = path === folder + match[0];
      const text = isConfig ? await listing.textOf(path) : "";
      if (match[0] === "config.toml" && !/^baseURL/im.test(text)) continue;
      if (match[0].startsWith("astro") && !text.includes("starlight")) continue;
      const stated = DEFAULT_LOCALE.exec(text)?.[1];
      sites.set(folder, { kind, folder, sourceLocale: stated && isLocaleCode(stated) ? stated : undefined });
    }
  }
  return [...sites.values()].sort((a, b) => b.folder.length - a.folder.length);
}

/** The nearest site around a folder. */
export function siteOf(sites: Site[], folder: string): Site | undefined {
  return sites.find((site) => folder.startsWith(site.folder));
}
