// What is put right in a collection once its patterns have been matched.
import type { Collection } from "../config/config.js";
import { isMarkdown, syntaxOf } from "../document/formats.js";
import type { FileEntry } from "../storage/files/snapshot.js";
import { compile, spellingsOf } from "./patterns.js";
import type { CollectionFiles } from "./types.js";

const ANY_LOCALE = "[a-z]{2}(?:[-_][A-Za-z\\d]{2,4})?";

/** Whether `{path}` holds the extension, so that the collection can have files of any format. */
export function spansExtensions({ source }: Collection): boolean {
  return !/\.\w+$/.test(source);
}

/** An index of strings is often named after its locale, so that `ja/ja.ts` translates `en/en.ts`. */
export function pairLocaleNames({ sources, locales }: CollectionFiles, sourceLocale: string): void {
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
export function dropStrays({ sources, locales }: CollectionFiles): void {
  if (![...sources.values()].some(({ path }) => isMarkdown(syntaxOf(path)))) return;
  const translations = locales.map((locale) => locale.translations);
  const translated = translations.flatMap((pages) => [...pages].filter(([key]) => sources.has(key)));
  const kinds = new Set(translated.map(([, { path }]) => syntaxOf(path)));
  for (const pages of [sources, ...translations]) {
    for (const [key, { path }] of pages)
      if (!isMarkdown(syntaxOf(path)) && !kinds.has(syntaxOf(path))) pages.delete(key);
  }
}

export function dropExcluded(files: CollectionFiles, matches: ((path: string) => boolean) | undefined): void {
  if (!matches) return;
  const isExcluded = (key: string): boolean => matches(key) || matches(files.sourcePathOf(key));
  for (const pages of [files.sources, ...files.locales.map(({ translations }) => translations)]) {
    for (const [key, file] of pages) if (isExcluded(key) || matches(file.path)) pages.delete(key);
  }
}

export function dropOwnPages(
  { sources, locales }: CollectionFiles,
  isOwn: ((path: string) => boolean) | undefined,
): void {
  for (const { translations } of isOwn ? locales : []) {
    for (const [key, { path }] of translations)
      if (!sources.has(key) && (isOwn?.(key) || isOwn?.(path))) translations.delete(key);
  }
}

/**
 * With English at the root, a language that the config does not list would pass for English.
 * A name such as `ts` or `it` can also be a topic, so its pages must mirror the English ones too.
 */
export function dropUnlistedLocales(collection: Collection, sources: Map<string, FileEntry>): void {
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
