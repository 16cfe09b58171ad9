import { languageName, languageOf } from "./locales.js";

/** Stands for the source locale of pages whose sources are in several languages. */
const MIXED = "mul";
const UNNAMED = "source";

/** Reports leave the source locale out when it is English. */
export function isEnglishSource(sourceLocale = "en"): boolean {
  return sourceLocale === "en" || languageOf(sourceLocale) === "en";
}

/** "Chinese" for `zh-CN`, and "source" where no one language can be named. */
export function sourceName(sourceLocale = "en"): string {
  if (isEnglishSource(sourceLocale)) return "English";
  const language = languageOf(sourceLocale);
  const name = sourceLocale === MIXED ? language : languageName(language);
  return name === language ? UNNAMED : name;
}

/** The name at the start of a line. */
export function sourceLabel(sourceLocale: string | undefined): string {
  const name = sourceName(sourceLocale);
  return name === UNNAMED ? "Source" : name;
}

/** The name after "in" or "into", where "in source" would be wrong. */
export function sourceLanguage(sourceLocale: string | undefined): string {
  const name = sourceName(sourceLocale);
  return name === UNNAMED ? "the source language" : name;
}

/** "an Italian" and "an Urdu", but "a Ukrainian". */
export function withArticle(name: string): string {
  return `${/^(?:[AEIO]|U[rz])/.test(name) ? "an" : "a"} ${name}`;
}

/** The source locale that stands for all of these. */
export function sharedSourceLocale(items: { sourceLocale?: string }[], usual = "en"): string {
  const [first = usual, ...others] = new Set(items.map(({ sourceLocale = usual }) => sourceLocale));
  return others.every((other) => languageOf(other) === languageOf(first)) ? first : MIXED;
}
