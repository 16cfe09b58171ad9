import type { Draft } from "../../config/config.js";
import { distinctLocales, isSameLocale } from "../../config/locales.js";
import { groupBy } from "../../support/group-by.js";
import { languageOf, languageTagOf } from "../../text/locales.js";
import { extensionOf, type Pages } from "./pages.js";
import { scopeOf, type Candidates } from "./scope.js";
import type { Layout, Match } from "./types.js";

type Collection = Draft["collections"][number];

/** The config that follows these layouts. The first is the largest, and `oddPairs` are those that fit no pattern. */
export function draftOf(layouts: Layout[], pages: Pages, oddPairs: Map<Layout, Match[]> = new Map()): Draft {
  const sourceLocale = layouts[0]?.sourceLocale ?? "en";
  const aliases = findAliases(layouts);
  const mainName = (code: string): string => Object.keys(aliases).find((main) => aliases[main]?.includes(code)) ?? code;
  const localesOf = (some: Layout[]): string[] =>
    distinctLocales(
      some.flatMap(({ locales }) => locales.map(mainName)),
      "",
    );
  const locales = localesOf(layouts);
  const translated = new Set(
    layouts.flatMap(({ matches, strays, locales: own }) => [
      ...matches.map(({ translation }) => translation),
      ...own.flatMap((code) => strays.get(code) ?? []),
    ]),
  );
  // A page goes to the first collection that matches it, so the narrower come first.
  const groups = [...groupBy(layouts, ({ source }) => source)];
  const isInside = (inner: string, outer: string): boolean =>
    inner !== outer && pages.matching(inner).length > 0 && covers(outer, inner);
  const depthOf = (source: string): number => groups.filter(([other]) => isInside(source, other)).length;
  const depths = new Map(groups.map(([source]) => [source, depthOf(source)]));
  const collections = groups
    .sort(([a], [b]) => (depths.get(b) ?? 0) - (depths.get(a) ?? 0))
    .flatMap(([source, group]) => {
      const own = localesOf(
        layouts.filter((each) => group.some(({ translation }) => translation === each.translation)),
      );
      const language = group[0]?.sourceLocale ?? sourceLocale;
      const inner = new Set(
        groups.flatMap(([other]) => (isInside(other, source) ? pages.matching(other).map(({ path }) => path) : [])),
      );
      const sources = pages.matching(source).filter(({ path }) => !translated.has(path));
      const pairs = group.flatMap((layout) => oddPairs.get(layout) ?? []);
      return collectionsOf(group, { sources, inner }, pairs, mainName).map((collection) => ({
        ...collection,
        ...(own.length < locales.filter((code) => !isSameLocale(code, language)).length && { locales: own }),
        ...(languageOf(language) !== languageOf(sourceLocale) && { sourceLocale: language }),
      }));
    });
  return {
    ...(sourceLocale !== "en" && { sourceLocale }),
    locales,
    ...(Object.keys(aliases).length > 0 && { aliases }),
    collections,
  };
}

/** Whether one source pattern matches every page that another does. */
function covers(outer: string, inner: string): boolean {
  const [start = "", end] = outer.split("{path}");
  return end !== undefined && inner.startsWith(start) && inner.endsWith(end);
}

/** One collection for each extension that the source pages have. */
function collectionsOf(
  group: Layout[],
  candidates: Candidates,
  oddPairs: Match[],
  mainName: (code: string) => string,
): Collection[] {
  const [main] = group;
  if (!main) return [];
  const matches = [...group.flatMap((layout) => layout.matches), ...oddPairs];
  const { kept, exclude } = scopeOf(main, candidates, new Set(matches.map(({ source }) => source)));
  return [...new Set(kept.map(extensionOf))].sort().map((extension) => {
    const isOwn = ({ source }: Match): boolean => extensionOf(source) === extension;
    const translation = main.translation + extension;
    const patterns = group.flatMap((layout) =>
      layout.matches.filter(isOwn).map((match) => layout.translation + extensionOf(match.translation)),
    );
    const otherTranslations = [...new Set(patterns)].filter((pattern) => pattern !== translation);
    const pairs = oddPairs.filter(isOwn).map(({ code, ...paths }) => ({ locale: mainName(code), ...paths }));
    return {
      source: main.source + extension,
      translation,
      ...(otherTranslations.length > 0 && { otherTranslations }),
      ...(pairs.length > 0 && { pairs }),
      ...(exclude.length > 0 && { exclude }),
    };
  });
}

/** Names for one language that no layout uses side by side, such as `zh` in one and `zh-CN` in another. */
function findAliases(layouts: Layout[]): Record<string, string[]> {
  const codes = distinctLocales(
    layouts.flatMap(({ locales }) => locales),
    "",
  );
  const likeliest = (code: string): string => new Intl.Locale(languageTagOf(code) ?? "und").maximize().toString();
  const aliases: Record<string, string[]> = {};
  for (const names of groupBy(codes, likeliest).values()) {
    const isApart = layouts.every(
      ({ locales }) => names.filter((name) => locales.some((code) => isSameLocale(code, name))).length <= 1,
    );
    const main = layouts.flatMap(({ locales }) => locales).find((code) => names.includes(code));
    if (main !== undefined && names.length > 1 && isApart) aliases[main] = names.filter((name) => name !== main);
  }
  return aliases;
}
