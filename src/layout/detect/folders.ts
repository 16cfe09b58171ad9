import { isSameLocale } from "../../config/locales.js";
import type { Listing } from "./list.js";
import { isEnglish, isIndexPage, isLocaleCode, isTranslation } from "./locales.js";
import { extensionsIn, Groups, parentOf } from "./pages.js";
import { siteOf } from "./sites.js";
import type { Candidate, Site } from "./types.js";

const TRANSLATIONS_FOLDER = /(^|\/)(i18n|l10n|locales?|translations?)\/$/i;

/** Finds layouts with a folder for each locale. */
export async function findFolders(listing: Listing, pages: Set<string>, sites: Site[]): Promise<Candidate[]> {
  const groups = new Groups<string>();
  for (const path of pages) {
    let folder = "";
    for (const name of path.split("/").slice(0, -1)) {
      if (isLocaleCode(name)) groups.add(folder, name, path.slice(folder.length + name.length + 1));
      folder += `${name}/`;
    }
  }
  const found: Candidate[] = [];
  for (const [folder, keysByCode] of [...groups].sort(([a], [b]) => a.length - b.length)) {
    if (found.some((outer) => covers(outer, folder))) continue;
    const candidate = await judge(folder, keysByCode, { listing, pages, sites });
    if (candidate) found.push(candidate);
  }
  return found;
}

/** Whether a folder is among a candidate's English pages or translations. */
export function covers({ source, translation, locales }: Candidate, folder: string): boolean {
  const patterns = [source, ...locales.map((code) => translation.replace("{locale}", code))];
  return patterns.some((pattern) => folder.startsWith(pattern.slice(0, pattern.indexOf("{path}"))));
}

async function judge(
  folder: string,
  keysByCode: Map<string, string[]>,
  { listing, pages, sites }: { listing: Listing; pages: Set<string>; sites: Site[] },
): Promise<Candidate | undefined> {
  const codes = [...keysByCode.keys()];
  const stated = siteOf(sites, folder)?.sourceLocale;
  const own = stated ? codes.find((code) => isSameLocale(code, stated)) : codes.find(isEnglish);
  const mirrored = (code: string, source: string): string[] =>
    (keysByCode.get(code) ?? []).filter((key) => pages.has(source + key));
  const matching = (source: string): string[] =>
    codes.filter((code) => source !== `${folder}${code}/` && mirrored(code, source).length > 0);
  const candidate = (source: string, sourceLocale: string, locales: string[], doubt?: string): Candidate => ({
    style: "folders",
    folder: source.startsWith(folder) ? folder : parentOf(folder),
    source: `${source}{path}`,
    translation: `${folder}{locale}/{path}`,
    extensions: extensionsIn(pages, source),
    sourceLocale,
    locales,
    rejected: codes.filter((code) => code !== sourceLocale && !locales.includes(code)),
    site: siteOf(sites, source),
    doubt,
  });

  if (own) {
    const source = `${folder}${own}/`;
    const twins = mirrored(own, folder).filter((key) => !isIndexPage(key));
    if (twins.length * 2 >= (keysByCode.get(own)?.length ?? 0)) {
      const doubt = `${source} and ${folder || "the top folder"} hold the same pages, so either could be the source. If it is not English, set "sourceLocale" too.`;
      return candidate(source, own, codes.length > 1 ? codes.filter((code) => code !== own) : ["ko"], doubt);
    }
    const locales = matching(source);
    return locales.length > 0 ? candidate(source, own, locales) : undefined;
  }

  const beside = TRANSLATIONS_FOLDER.test(folder)
    ? ["docs/", "content/", ""].map((name) => parentOf(folder) + name)
    : [];
  for (const source of [folder, ...beside]) {
    const locales: string[] = [];
    for (const code of matching(source)) {
      const keys = mirrored(code, source);
      const paths = keys.map((key) => `${folder}${code}/${key}`);
      const evidence = {
        mirrored: paths,
        total: keysByCode.get(code)?.length ?? 0,
        isDoubtful: keys.every(isIndexPage),
      };
      if (await isTranslation(code, evidence, listing)) locales.push(code);
    }
    if (locales.length > 0) return candidate(source, stated ?? "en", locales);
  }

  const [largest = ""] = codes.toSorted((a, b) => (keysByCode.get(b)?.length ?? 0) - (keysByCode.get(a)?.length ?? 0));
  const source = `${folder}${largest}/`;
  const others = matching(source).filter((code) => !mirrored(code, source).every(isIndexPage));
  if (others.length === 0) return undefined;
  const doubt = `${folder || "The top folder"} holds ${codes.join(", ")} and no English. Set "sourceLocale", or "sourceRepository" if the English is in another repository.`;
  return candidate(source, largest, others, doubt);
}
