import { posix } from "node:path";
import { z } from "zod";
import { formatOf } from "../document/formats.js";
import { UserError } from "../support/errors.js";
import type { Draft, Inferred } from "./config.js";
import { readJsonFile } from "./foreign.js";
import { distinctLocales } from "./locales.js";
import picomatch from "picomatch";

export const LUNARIA_FILE = "lunaria.config.json";

const EXAMPLE = {
  defaultLocale: { label: "English", lang: "en" },
  locales: [{ label: "Deutsch", lang: "de" }],
  files: [{ location: "docs/**/*.md", pattern: "docs/@lang/@path" }],
};

const locale = z.object({ lang: z.string().min(1) });
const entry = z.object({
  location: z.string().min(1),
  pattern: z.string().min(1),
  ignore: z.array(z.string().min(1)).default([]),
});
const keywords = z.array(z.string()).optional();
const lunariaSchema = z.object({
  defaultLocale: locale,
  locales: z.array(locale).min(1),
  files: z.array(entry).min(1),
  localizableProperty: z.string().optional(),
  // Versions of Lunaria differ in where they keep these.
  ignoreKeywords: keywords,
  ignoredKeywords: keywords,
  tracking: z.object({ ignoredKeywords: keywords }).optional(),
});
type Entry = z.output<typeof entry>;

/** The config that follows the same files. `paths` are the project's files, which show where the English is. */
export function importLunaria(bytes: Uint8Array, paths: string[]): Inferred {
  const lunaria = readJsonFile(bytes, LUNARIA_FILE, lunariaSchema, EXAMPLE);
  const sourceLocale = lunaria.defaultLocale.lang;
  const locales = distinctLocales(
    lunaria.locales.map(({ lang }) => lang),
    sourceLocale,
  );
  const notes = [`Read ${LUNARIA_FILE}, with the locales ${locales.join(", ")}.`];
  const collections = [...new Set(lunaria.files.map(({ pattern }) => pattern))].flatMap((pattern) => {
    const entries = lunaria.files.filter((entry) => entry.pattern === pattern);
    const found = collectionsOf(pattern, entries, { sourceLocale, locales, paths });
    if (found.length === 0) notes.push(`Left out ${pattern}: it needs @lang and a source file that transdrift reads.`);
    return found;
  });
  if (collections.length === 0) {
    throw new UserError(
      `${LUNARIA_FILE}: no "pattern" has @lang and a source file. Correct it, or write the config by hand.`,
    );
  }
  if (lunaria.localizableProperty) {
    notes.push(
      `Pages without ${lunaria.localizableProperty} are followed too. List them in "exclude" to leave them out.`,
    );
  }
  const written = lunaria.tracking?.ignoredKeywords ?? lunaria.ignoredKeywords ?? lunaria.ignoreKeywords;
  const ignoredKeywords = written?.filter((keyword) => keyword.trim() !== "") ?? [];
  if (!written) {
    notes.push(
      `Lunaria's default keywords, "lunaria-ignore" and "fix typo", are left out. If you use them, list them in "ignoredKeywords".`,
    );
  }
  const draft = { ...(sourceLocale !== "en" && { sourceLocale }), locales, collections };
  return { draft: ignoredKeywords.length > 0 ? { ...draft, ignoredKeywords } : draft, notes };
}

function collectionsOf(
  pattern: string,
  entries: Entry[],
  { sourceLocale, locales, paths }: { sourceLocale: string; locales: string[]; paths: string[] },
): Draft["collections"] {
  const translation = posix.normalize(pattern).replaceAll("@lang", "{locale}").replace("@path", "{path}");
  if (!translation.includes("{locale}")) return [];
  const unmarked = translation.replace(/[._-]\{locale\}|\{locale\}\//, "");
  if (!translation.includes("{path}")) {
    const sources = [translation.replaceAll("{locale}", sourceLocale), unmarked];
    const source = sources.find((path) => paths.includes(path) && formatOf(path));
    return source === undefined ? [] : [{ source, translation }];
  }
  const under = (template: string, code: string): string[] => {
    const [start = "", end = ""] = template.replaceAll("{locale}", code).split("{path}");
    return paths.filter((path) => path.startsWith(start) && path.endsWith(end) && formatOf(path));
  };
  // Lunaria lets the source locale go without its folder or suffix.
  const hasOwnPlace = under(translation, sourceLocale).length > 0;
  const source = hasOwnPlace ? translation.replaceAll("{locale}", sourceLocale) : unmarked;
  const translated = new Set(locales.flatMap((code) => under(translation, code)));
  const originals = under(source, sourceLocale).filter((path) => !translated.has(path));
  const isLocated = picomatch(entries.map(({ location }) => posix.normalize(location)));
  const ignore = entries.flatMap(({ ignore }) => ignore.map((glob) => posix.normalize(glob)));
  const extensionOf = (path: string): string => (source.endsWith("{path}") ? posix.extname(path) : "");
  const located = originals.filter((path) => isLocated(path));
  return [...new Set(located.map(extensionOf))].map((extension) => {
    const others = originals.filter((path) => extensionOf(path) === extension && !isLocated(path));
    const exclude = [...ignore, ...others.map((path) => path.replace(/[()[\]{}*?!+@|]/g, "\\$&"))];
    return { source: source + extension, translation: translation + extension, ...(exclude.length > 0 && { exclude }) };
  });
}
