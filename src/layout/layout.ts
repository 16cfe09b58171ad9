import { isFork, type Collection, type Config } from "../config/config.js";
import { isSameLocale, plainLocale } from "../config/locales.js";
import type { FileEntry } from "../storage/files/snapshot.js";
import { cleanPattern, compile, filler, folderOf, spellingsOf } from "./patterns.js";
import {
  dropExcluded,
  dropOwnPages,
  dropStrays,
  dropUnlistedLocales,
  pairLocaleNames,
  spansExtensions,
} from "./tidy.js";
import type { CollectionFiles, LocaleFiles } from "./types.js";

/** A file that a collection's patterns take for a translation. */
interface Claim {
  files: CollectionFiles;
  into: LocaleFiles;
  key: string;
  /** The locale as the path spells it. */
  spelling: string;
  /** Its path is the one that a new translation would get. */
  isUsual: boolean;
}

/**
 * Sorts files into collections. Outside a fork, a translation is never a source. A source belongs to the first collection that matches
 * it, and a translation to the first that has its source, or else the first that matches it.
 */
export async function matchLayout(
  config: Config,
  sourceFiles: FileEntry[],
  files: FileEntry[],
  { keepsStrays = false } = {},
): Promise<CollectionFiles[]> {
  const hasGlobs = config.collections.some(({ exclude, own = [] }) => exclude.length + own.length > 0);
  const picomatch = hasGlobs ? (await import("picomatch")).default : null;
  const matcherOf = (globs: string[] = []): ((path: string) => boolean) | undefined =>
    globs.length > 0
      ? picomatch?.(
          globs.map((glob) => glob.normalize("NFC")),
          { dot: true },
        )
      : undefined;
  const layout = config.collections.map((collection) => emptyFiles(config, collection));
  const claims = new Map<FileEntry, Claim[]>();
  for (const entry of layout) addClaims(entry, config, files, claims);
  const taken = new Set(isFork(config) ? [] : Array.from(claims.keys(), ({ path }) => path));
  const excluders = layout.map(({ collection }) => matcherOf(collection.exclude));
  for (const [index, entry] of layout.entries()) {
    const { collection, sources } = entry;
    const match = compile(collection.source, spellingsOf(collection.sourceLocale ?? config.sourceLocale));
    for (const file of sourceFiles) {
      const key = taken.has(file.path) ? undefined : match(file.path)?.key;
      if (key !== undefined && !sources.has(key)) sources.set(key, file);
    }
    dropUnlistedLocales(collection, sources);
    dropExcluded(entry, excluders[index]);
    for (const file of sources.values()) taken.add(file.path);
  }
  settleClaims(claims);
  for (const [index, entry] of layout.entries()) {
    dropExcluded(entry, excluders[index]);
    pairLocaleNames(entry, entry.collection.sourceLocale ?? config.sourceLocale);
    dropOwnPages(entry, matcherOf(entry.collection.own));
    if (!keepsStrays && spansExtensions(entry.collection)) dropStrays(entry);
  }
  return layout;
}

function emptyFiles(config: Config, collection: Collection): CollectionFiles {
  const sourceLocale = collection.sourceLocale ?? config.sourceLocale;
  const isListed = (locale: string): boolean => collection.locales?.some((each) => isSameLocale(each, locale)) ?? true;
  return {
    name: collection.name ?? (folderOf(collection.source) || "Docs"),
    collection,
    sources: new Map(),
    locales: config.locales
      .filter((locale) => isListed(locale) && !isSameLocale(locale, sourceLocale))
      .map((locale) => ({
        locale,
        translations: new Map(),
        pathOf: filler(collection.translation, locale),
      })),
    sourcePathOf: filler(collection.source, sourceLocale),
  };
}

function addClaims(
  files: CollectionFiles,
  config: Config,
  entries: FileEntry[],
  claims: Map<FileEntry, Claim[]>,
): void {
  const {
    translation,
    otherTranslations = [],
    pairs = [],
    source,
    sourceLocale = config.sourceLocale,
  } = files.collection;
  const aliasesOf = (locale: string): string[] =>
    Object.entries(config.aliases ?? {}).flatMap(([code, names]) => (isSameLocale(code, locale) ? names : []));
  const byName = new Map(
    files.locales.flatMap((into) => [into.locale, ...aliasesOf(into.locale)].map((name) => [plainLocale(name), into])),
  );
  if (byName.size === 0) return;
  const anyLocale = [...byName.keys()].map(spellingsOf).join("|");
  const matchers = [translation, ...otherTranslations].map((pattern) => compile(pattern, anyLocale));
  const keyOfSource = compile(source, spellingsOf(sourceLocale));
  const paired = new Map(pairs.map((pair) => [cleanPattern(pair.translation), pair]));
  for (const entry of entries) {
    const pair = paired.get(entry.path);
    const found = pair
      ? [{ key: keyOfSource(cleanPattern(pair.source))?.key, locale: pair.locale }]
      : matchers.map((match) => match(entry.path));
    found.forEach((match, index) => {
      // A fork's paths do not name its one locale.
      const into = match && (match.locale === undefined ? files.locales[0] : byName.get(plainLocale(match.locale)));
      if (!into || match.key === undefined) return;
      const claim = { files, into, key: match.key, spelling: match.locale ?? "", isUsual: !pair && index === 0 };
      claims.set(entry, [...(claims.get(entry) ?? []), claim]);
    });
  }
}

function settleClaims(claims: Map<FileEntry, Claim[]>): void {
  const spellings = new Map<LocaleFiles, string>();
  for (const [entry, candidates] of claims) {
    const [first] = candidates;
    const claim = candidates.find(({ files, key }) => files.sources.has(key)) ?? first;
    if (!claim) continue;
    const { files, into, key, spelling, isUsual } = claim;
    if (!into.translations.has(key) || (isUsual && spelling === into.locale)) into.translations.set(key, entry);
    if (!isUsual || spellings.get(into) === into.locale) continue;
    spellings.set(into, spelling);
    into.pathOf = filler(files.collection.translation, spelling);
  }
}
