import { posix } from "node:path";
import picomatch from "picomatch";
import { ENGLISH, isTranslation, localeOf } from "./tree.js";

export interface Orphan {
  /** From the root of the localisation repository. */
  path: string;
  /** The English file that it lacks, from the root of the app's repository. */
  expected: string;
}

/** Each locale's files that have no English file. Both lists of paths start with a locale's folder. */
export function orphansByLocale(
  { from, to }: { from: string; to: string },
  files: { english: string[]; translated: string[] },
  ignoreFiles: string[],
): Map<string, Orphan[]> {
  const english = new Set(files.english.map((path) => path.normalize("NFC")));
  const isIgnored = picomatch(ignoreFiles, { dot: true });
  const locales = new Map<string, Orphan[]>();
  for (const file of files.translated.filter(isTranslation)) {
    const locale = localeOf(file) ?? "";
    const orphans = locales.get(locale) ?? [];
    locales.set(locale, orphans);
    const path = posix.join(to, file);
    const counterpart = ENGLISH + file.slice(locale.length).normalize("NFC");
    if (english.has(counterpart) || /(\.DS_Store|README\.md)$/.test(file) || isIgnored(path)) continue;
    orphans.push({ path, expected: posix.join(from, counterpart) });
  }
  return locales;
}
