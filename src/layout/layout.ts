import { posix } from "node:path";
import { isMarkdown, syntaxOf } from "../document/formats.js";
import type { Collection, Config } from "../config/config.js";
import type { FileEntry } from "../storage/files/snapshot.js";
import { isToolFolder } from "../storage/files/walk.js";

const ANY_LOCALE = "[a-z]{2}(?:[-_][A-Za-z\\d]{2,4})?";
const GLOSSARY = /\.glossary(?:[._-][^/]*)?\.yml$/;

/** The files of one collection, by the value of `{path}`. */
export interface CollectionFiles {
  name: string;
  collection: Collection;
  sources: Map<string, FileEntry>;
  locales: LocaleFiles[];
  sourcePathOf(key: string): string;
}

export interface LocaleFiles {
  locale: string;
  translations: Map<string, FileEntry>;
  /** Where a translation belongs, with the locale spelled as its other files spell it. */
  pathOf(key: string): string;
}

/** The folder that holds every file that a pattern can match. */
export function folderOf(pattern: string): string {
  const [fixed = ""] = cleanPattern(pattern).split(/\{(?:path|locale)\}/);
  return fixed.slice(0, Math.max(0, fixed.lastIndexOf("/")));
}

/** Where a locale keeps its glossary. It is a dot file, so that site generators skip it. */
export function glossaryPath(pattern: string, locale: string): string {
  return `${fill(pattern.replace(/\.\w+$/, ""), ".glossary", locale)}.yml`;
}

/** Sorts files into collections. A file belongs to the first that matches it, and a translation is never English. */
export async function matchLayout(
  config: Config,
  sourceFiles: FileEntry[],
  files: FileEntry[],
  { keepsStrays = false } = {},
): Promise<CollectionFiles[]> {
  const picomatch = config.collections.some(({ exclude }) => exclude.length > 0) ? await import("picomatch") : null;
  const translated = new Set<string>();
  const layout = config.collections.map((collection) => ({
    name: collection.name ?? (folderOf(collection.source) || "Docs"),
    collection,
    sources: new Map<string, FileEntry>(),
    locales: config.locales.map((locale) => matchLocale(collection.translation, locale, files, translated)),
    sourcePathOf: (key: string) => fill(collection.source, key, config.sourceLocale),
  }));

  const taken = new Set(translated);
  for (const entry of layout) {
    const { collection, sources } = entry;
    const match = compile(collection.source, spellingsOf(config.sourceLocale));
    for (const file of sourceFiles) {
      const key = taken.has(file.path) ? undefined : match(file.path)?.key;
      if (key !== undefined && !sources.has(key)) sources.set(key, file);
    }
    dropUnlistedLocales(collection, sources);
    const globs = collection.exclude.map((glob) => glob.normalize("NFC"));
    if (picomatch) dropExcluded(entry, picomatch.default(globs, { dot: true }));
    pairLocaleNames(entry, config.sourceLocale);
    if (!keepsStrays && spansExtensions(collection)) dropStrays(entry);
    for (const file of sources.values()) taken.add(file.path);
  }
  return layout;
}

function matchLocale(pattern: string, locale: string, files: FileEntry[], taken: Set<string>): LocaleFiles {
  const match = compile(pattern, spellingsOf(locale));
  const translations = new Map<string, FileEntry>();
  let spelling: string | undefined;
  for (const file of files) {
    const found = taken.has(file.path) ? undefined : match(file.path);
    if (!found) continue;
    taken.add(file.path);
    if (spelling !== locale) spelling = found.locale;
    if (!translations.has(found.key) || found.locale === locale) translations.set(found.key, file);
  }
  return { locale, translations, pathOf: (key) => fill(pattern, key, spelling ?? locale) };
}

/** Whether `{path}` holds the extension, so that the collection can have files of any format. */
export function spansExtensions({ source }: Collection): boolean {
  return !/\.\w+$/.test(source);
}

/** An index of strings is often named after its locale, so that `ja/ja.ts` translates `en/en.ts`. */
function pairLocaleNames({ sources, locales }: CollectionFiles, sourceLocale: string): void {
  const name = new RegExp(`(?<=^|/)${spellingsOf(sourceLocale)}(?=(?:\\.\\w+)?$)`);
  for (const [key, { path }] of sources) {
    if (isMarkdown(syntaxOf(path)) || !name.test(key)) continue;
    // A locale that keeps the English name shows that the name is not the locale's.
    const keepsName = locales.some(({ translations }) => translations.has(key));
    for (const files of locales) {
      const { locale, translations } = files;
      const ownKey = key.replace(name, locale);
      if (sources.has(ownKey) || translations.has(key)) continue;
      const usual = { ...files };
      if (!keepsName && name.test(usual.pathOf(key)))
        files.pathOf = (each) => usual.pathOf(each === key ? ownKey : each);
      const file = translations.get(ownKey);
      if (!file) continue;
      translations.delete(ownKey);
      translations.set(key, file);
    }
  }
}

/** Beside Markdown, scripts and data files are pages only if some locale translates one of their kind. */
function dropStrays({ sources, locales }: CollectionFiles): void {
  if (![...sources.values()].some(({ path }) => isMarkdown(syntaxOf(path)))) return;
  const translations = locales.map((locale) => locale.translations);
  const translated = translations.flatMap((pages) => [...pages].filter(([key]) => sources.has(key)));
  const kinds = new Set(translated.map(([, { path }]) => syntaxOf(path)));
  for (const pages of [sources, ...translations]) {
    for (const [key, { path }] of pages)
      if (!isMarkdown(syntaxOf(path)) && !kinds.has(syntaxOf(path))) pages.delete(key);
  }
}

function dropExcluded(files: CollectionFiles, matches: (path: string) => boolean): void {
  const isExcluded = (key: string): boolean => matches(key) || matches(files.sourcePathOf(key));
  for (const pages of [files.sources, ...files.locales.map(({ translations }) => translations)]) {
    for (const [key, file] of pages) if (isExcluded(key) || matches(file.path)) pages.delete(key);
  }
}

/**
 * With English at the root, a language that the config does not list would pass for English.
 * A name such as `ts` or `it` can also be a topic, so its pages must mirror the English ones too.
 */
function dropUnlistedLocales(collection: Collection, sources: Map<string, FileEntry>): void {
  const match = compile(collection.translation, ANY_LOCALE);
  const candidates = new Map<string, { keys: string[]; mirrored: number }>();
  for (const [key, file] of sources) {
    const found = match(file.path);
    if (!found?.locale || found.key === key) continue;
    const candidate = candidates.get(found.locale) ?? { keys: [], mirrored: 0 };
    candidates.set(found.locale, candidate);
    candidate.keys.push(key);
    if (sources.has(found.key) && !/^(_?index|readme)\b/i.test(found.key)) candidate.mirrored++;
  }
  for (const [code, { keys, mirrored }] of candidates) {
    if (mirrored * 2 >= keys.length && isLanguage(code)) for (const key of keys) sources.delete(key);
  }
}

function isLanguage(code: string): boolean {
  return new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code.slice(0, 2)) !== undefined;
}

type Matcher = (path: string) => { key: string; locale: string | undefined } | undefined;

function compile(pattern: string, locale: string): Matcher {
  const clean = cleanPattern(pattern);
  const extension = /\.\w+$/.exec(clean)?.[0] ?? "";
  const parts = clean.slice(0, clean.length - extension.length).split(/(\{path\}|\{locale\})/);
  const body = parts.map((part, index) => {
    if (part === "{path}") return "(?<key>.+)";
    if (part === "{locale}") return parts.indexOf(part) === index ? `(?<locale>${locale})` : `(?:${locale})`;
    return part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  });
  const expression = new RegExp(`^${body.join("")}${spellingsOf(extension)}$`, "s");
  return (path) => {
    const match = expression.exec(path);
    const groups = match && (match.groups ?? {});
    if (!groups || GLOSSARY.test(path) || (!extension && !syntaxOf(path))) return undefined;
    // A collection of one file has no {path}.
    if (groups.key === undefined) return { key: "", locale: groups.locale };
    if (groups.key.split("/").slice(0, -1).some(isToolFolder)) return undefined;
    // `a.MD` and `a.md` are one page, also where {path} holds the extension.
    const key = extension ? groups.key : groups.key.replace(/\.\w+$/, (ending) => ending.toLowerCase());
    return { key, locale: groups.locale };
  };
}

/** An expression that matches a word in any case, with either `-` or `_`. */
function spellingsOf(word: string): string {
  return word.replace(/./g, (char) => ("-_".includes(char) ? "[-_]" : `[${char.toLowerCase()}${char.toUpperCase()}]`));
}

function fill(pattern: string, key: string, locale: string): string {
  return cleanPattern(pattern).replace(/\{path\}|\{locale\}/g, (name) => (name === "{path}" ? key : locale));
}

function cleanPattern(pattern: string): string {
  return posix.normalize(pattern.replaceAll("\\", "/")).normalize("NFC");
}
