import { isSameLocale } from "../../config/locales.js";
import type { Listing } from "./list.js";
import { isEnglish, isLocaleCode, isTranslation } from "./locales.js";
import { extensionsIn, Groups } from "./pages.js";
import { siteOf } from "./sites.js";
import type { Candidate, Site } from "./types.js";

/** Finds layouts such as `guide.ko.md` or `README_ko.md`, beside `guide.md` or `guide.en.md`. */
export async function findSuffixes(listing: Listing, pages: Set<string>, sites: Site[]): Promise<Candidate[]> {
  const found: Candidate[] = [];
  for (const separator of ".-_") {
    const more = await findWith(separator, listing, pages, sites);
    found.push(...more.filter(({ folder }) => !found.some((other) => other.folder === folder)));
  }
  return found;
}

async function findWith(separator: string, listing: Listing, pages: Set<string>, sites: Site[]): Promise<Candidate[]> {
  const suffixed = new RegExp(`[${separator}]([a-z]{2,3}(?:[-_][a-z\\d]{2,4}){0,2})(\\.\\w+)$`, "i");
  const groups = new Groups<{ path: string; stem: string; extension: string }>();
  for (const path of pages) {
    const [ending = "", code, extension = ""] = suffixed.exec(path) ?? [];
    if (code && isLocaleCode(code))
      groups.add(contentFolder(path, sites), code, { path, stem: path.slice(0, -ending.length), extension });
  }
  const found: Candidate[] = [];
  for (const [folder, filesByCode] of groups) {
    const site = siteOf(sites, folder);
    const stated = site?.sourceLocale;
    const codes = [...filesByCode.keys()];
    const own = stated ? codes.find((code) => isSameLocale(code, stated)) : codes.find(isEnglish);
    const others = codes.filter((code) => code !== own);
    const mirrored = (code: string, suffix: string): string[] =>
      (filesByCode.get(code) ?? [])
        .filter(({ stem, extension }) => pages.has(stem + suffix + extension))
        .map(({ path }) => path);
    const count = (suffix: string): number => others.flatMap((code) => mirrored(code, suffix)).length;
    const suffix = own && count(separator + own) > count("") ? separator + own : "";
    const locales: string[] = [];
    for (const code of others) {
      const evidence = {
        mirrored: mirrored(code, suffix),
        total: filesByCode.get(code)?.length ?? 0,
        // `how-to.md` may stand beside `how.md`, so there the text must decide.
        isDoubtful: separator !== ".",
      };
      if (await isTranslation(code, evidence, listing)) locales.push(code);
    }
    if (locales.length === 0) continue;
    found.push({
      style: "suffixes",
      folder,
      source: `${folder}{path}${suffix}`,
      translation: `${folder}{path}${separator}{locale}`,
      extensions: extensionsIn(folder ? pages : [...pages].filter((path) => !path.includes("/")), folder),
      // A translated README does not make every page of the repository a source.
      exclude: folder ? undefined : ["*/**/*"],
      sourceLocale: own ?? stated ?? "en",
      locales,
      rejected: separator === "." ? others.filter((code) => !locales.includes(code)) : [],
      site,
    });
  }
  return found;
}

/** The folder that holds a page and its untranslated fellows: the site's content, or else the outermost. */
function contentFolder(path: string, sites: Site[]): string {
  const site = siteOf(sites, path);
  if (site?.kind === "VitePress" && site.folder) return site.folder;
  const start = site?.folder ?? "";
  const rest = path.slice(start.length);
  const named = /(?<=^|\/)(content\/docs|docs?|content)\//.exec(rest);
  if (named?.[0] === "content/docs/" && site?.kind === "Hugo") return `${start}${rest.slice(0, named.index)}content/`;
  return start + rest.slice(0, named ? named.index + named[0].length : rest.indexOf("/") + 1);
}
