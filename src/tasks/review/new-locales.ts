import picomatch from "picomatch";
import { isFork, type Collection, type Config } from "../../config/config.js";
import { isSameLocale } from "../../config/locales.js";
import { isLocaleName, isPlainCode } from "../../layout/detect/locales.js";
import { isIndexPage } from "../../layout/detect/pages.js";
import { matchLayout } from "../../layout/layout.js";
import { compile, spellingsOf } from "../../layout/patterns.js";
import type { Project } from "../../project/project.js";
import { guessLanguage, withoutSharedLines } from "../../text/identify.js";
import { languageOf, languageTagOf } from "../../text/locales.js";
import { readText } from "./read-pages.js";
import type { NewLocale } from "./types.js";

/** A file that would be a translation, if its collection listed `locale`. */
interface Candidate {
  path: string;
  locale: string;
  key: string;
  collection: Collection;
}

/** As in `zh-Hant-TW`. */
const MOST_PARTS = 3;

/** The config, with each locale added that a changed page seems to be in. The files are the head's. */
export async function withNewLocales(head: Project, paths: string[]): Promise<Config> {
  const { config } = head;
  const candidates = isFork(config) ? [] : paths.flatMap((path) => candidatesFor(config, path));
  if (candidates.length === 0) return config;
  const [sourceScan, scan] = await Promise.all([head.sourceFiles.scan([""]), head.files.scan([""])]);
  const layout = await matchLayout(config, sourceScan.files, scan.files);
  const found: Candidate[] = [];
  const taken = new Set(
    layout.flatMap(({ locales }) => locales.flatMap(({ translations }) => [...translations.values()])).map(pathOf),
  );
  const sourceOf = ({ collection, key }: Candidate): string | undefined =>
    layout.find((files) => files.collection === collection)?.sources.get(key)?.path;
  // Of two readings of a name, as in `a-pt-br`, one with a source page wins, and then the longer.
  const rank = (each: Candidate): number => (sourceOf(each) === undefined ? 0 : 100) + each.locale.length;
  for (const candidate of candidates.sort((a, b) => rank(b) - rank(a))) {
    if (taken.has(candidate.path) || !(await isTranslation(head, candidate, sourceOf(candidate)))) continue;
    taken.add(candidate.path);
    found.push(candidate);
  }
  const widen = (listed: string[], added: Candidate[]): string[] =>
    added.reduce((all, { locale }) => (includes(all, locale) ? all : [...all, locale]), listed);
  const collections = config.collections.map((collection) => {
    const own = found.filter((each) => each.collection === collection);
    return collection.locales ? { ...collection, locales: widen(collection.locales, own) } : collection;
  });
  return found.length === 0 ? config : { ...config, locales: widen(config.locales, found), collections };
}

/** Those of a branch's locales that only `withNewLocales` knows. */
export function listNewLocales({ config, isDetected = false }: Project, locales: string[]): NewLocale[] {
  return locales
    .filter((locale) => !includes(config.locales, locale))
    .map((locale) => ({
      locale,
      isDetected,
      listedAs: config.locales.find((listed) => languageTagOf(listed) === languageTagOf(locale)),
    }));
}

function candidatesFor(config: Config, path: string): Candidate[] {
  const parts = path.split(/([^a-z\d]+)/i);
  const runs = parts.flatMap((_, from) =>
    Array.from({ length: from % 2 === 0 ? MOST_PARTS : 0 }, (_, more) =>
      parts.slice(from, from + 2 * more + 1).join(""),
    ),
  );
  const names = [...new Set(runs)].filter((name) => /^[\w-]+$/.test(name) && isLocaleName(name));
  const aliases = Object.values(config.aliases ?? {}).flat();
  return config.collections.flatMap((collection) => {
    const { translation, otherTranslations = [], locales = config.locales, exclude } = collection;
    const known = [collection.sourceLocale ?? config.sourceLocale, ...locales, ...aliases];
    return names
      .filter((name) => !includes(known, name))
      .flatMap((locale) =>
        [translation, ...otherTranslations].flatMap((pattern) => {
          const key = compile(pattern, spellingsOf(locale))(path)?.key;
          const isExcluded = [path, key ?? path].some((each) => picomatch.isMatch(each, exclude, { dot: true }));
          return key === undefined || isExcluded ? [] : { path, locale, key, collection };
        }),
      );
  });
}

/** A name such as `it` or `ts` can be a topic. Where the path leaves doubt, the text decides. */
async function isTranslation(
  { config, files, sourceFiles }: Project,
  { path, locale, collection }: Candidate,
  sourcePath: string | undefined,
): Promise<boolean> {
  const sourceLocale = collection.sourceLocale ?? config.sourceLocale;
  const mayBeSource = config.collections.some(({ source }) => compile(source, spellingsOf(sourceLocale))(path));
  const isClear = mayBeSource ? isPlainCode(locale) && !isIndexPage(path) : /^[a-z]{2}(?:$|[-_])/i.test(locale);
  if (isClear && sourcePath !== undefined) return true;
  const [text = "", source = ""] = await Promise.all([readText(files, path), readText(sourceFiles, sourcePath)]);
  const language = guessLanguage(withoutSharedLines(text, source));
  return ![undefined, "en", languageOf(sourceLocale), guessLanguage(source)].includes(language);
}

function includes(locales: string[], locale: string): boolean {
  return locales.some((each) => isSameLocale(each, locale));
}

function pathOf({ path }: { path: string }): string {
  return path;
}
