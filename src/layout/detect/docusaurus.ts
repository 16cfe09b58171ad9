import { isSameLocale } from "../../config/locales.js";
import { isLocaleName } from "./locales.js";
import { isPage, parentOf, stemOf, type Pages } from "./pages.js";
import type { Layout, Match, Site } from "./types.js";

const PLUGIN = "docusaurus-plugin-content-";
const TRANSLATED =
  /^docusaurus-plugin-content-(docs(?:-[^/]+)?\/(?:current|version-[^/]+)|(?:blog|pages)(?:-[^/]+)?)\/(.+)$/;

/** Its paths hold a plugin's name, which no substitution finds. One layout for each of the site's docs, versions, blog and pages. */
export function findDocusaurus(site: Site, paths: string[], pages: Pages): Layout[] {
  const i18n = `${site.folder}i18n/`;
  const sourceLocale = site.sourceLocale ?? "en";
  const locales = new Set<string>();
  const parts = new Map<string, { code: string; key: string; path: string }[]>([
    ["docs/current", []],
    ["blog", []],
    ["pages", []],
  ]);
  for (const path of paths.filter((path) => path.startsWith(site.folder))) {
    const version = /^versioned_docs\/(version-[^/]+)\//.exec(path.slice(site.folder.length))?.[1];
    if (version && !parts.has(`docs/${version}`)) parts.set(`docs/${version}`, []);
    const [code = "", ...rest] = path.startsWith(i18n) ? path.slice(i18n.length).split("/") : [];
    if (rest.length === 0 || !isLocaleName(code) || isSameLocale(code, sourceLocale)) continue;
    locales.add(code);
    const [, part, key] = TRANSLATED.exec(rest.join("/")) ?? [];
    if (!part || !key || !isPage(path)) continue;
    if (!parts.get(part)?.push({ code, key, path })) parts.set(part, [{ code, key, path }]);
  }
  if (locales.size === 0) return [];
  const originals = pages.paths.filter((path) => !path.startsWith(i18n));
  return [...parts].flatMap(([part, files]): Layout[] => {
    const usual = site.folder + usualFolder(part);
    const isUsual = originals.some((path) => path.startsWith(usual));
    const folder = isUsual
      ? usual
      : mirroredFolder(
          files.map(({ key }) => key),
          originals,
        );
    if (folder === undefined) return [];
    const [matches, strays] = [[] as Match[], new Map<string, string[]>()];
    for (const { code, key, path } of files) {
      const source = pages.find(stemOf(folder + key), path);
      if (source) matches.push({ code, source, translation: path });
      else strays.set(code, [...(strays.get(code) ?? []), path]);
    }
    const patterns = { source: `${folder}{path}`, translation: `${i18n}{locale}/${PLUGIN}${part}/{path}` };
    return [{ ...patterns, matches, strays, isTelling: true, sourceLocale, locales: [...locales], rejected: [], site }];
  });
}

function usualFolder(part: string): string {
  const [plugin = "", version = "current"] = part.split("/");
  const id = /-(.+)/.exec(plugin)?.[1];
  if (version !== "current") return `${id ? `${id}_` : ""}versioned_docs/${version}/`;
  return `${id ?? (plugin === "pages" ? "src/pages" : plugin)}/`;
}

/** A site's config can move a plugin's pages anywhere. Their translations' names show where. */
function mirroredFolder(keys: string[], pages: string[]): string | undefined {
  const wanted = new Set(keys);
  const votes = new Map<string, number>();
  for (const path of pages.filter((path) => !path.includes("versioned_docs/"))) {
    for (let folder = parentOf(path); folder; folder = parentOf(folder)) {
      if (wanted.has(path.slice(folder.length))) votes.set(folder, (votes.get(folder) ?? 0) + 1);
    }
  }
  const [best] = [...votes].sort((a, b) => b[1] - a[1]);
  return best && best[1] * 2 >= wanted.size ? best[0] : undefined;
}
