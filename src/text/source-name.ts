import { languageName, languageOf } from "./locales.js";

/** Stands for the source locale of pages whose sources are in several languages. */
const MIXED = "mul";
/** A quotation, or else the word with its article or preposition, unless it is part of a path or an address. */
const MENTION = /`[^`]*`|(?<!\w)".*?"(?!\w)|(?<![\w/\\#.-])([Aa]n |in |into )?English(?![\w/\\-]|\.\w)/g;
const LEAD = 6;

/** Reports leave the source locale out when it is English. */
export function isEnglishSource(sourceLocale = "en"): boolean {
  return sourceLocale === "en" || languageOf(sourceLocale) === "en";
}

/** "Chinese" for `zh-CN`, and "source" where no one language can be named. */
export function sourceName(sourceLocale = "en"): string {
  if (isEnglishSource(sourceLocale)) return "English";
  const language = languageOf(sourceLocale);
  const name = sourceLocale === MIXED ? language : languageName(language);
  return name === language ? "source" : name;
}

/** The source locale that stands for all of these. */
export function sharedSourceLocale(items: { sourceLocale?: string }[], usual = "en"): string {
  const [first = usual, ...others] = new Set(items.map(({ sourceLocale = usual }) => sourceLocale));
  return others.every((other) => languageOf(other) === languageOf(first)) ? first : MIXED;
}

/**
 * Messages are written for an English source, and this names the real one in them. Quotations and paths stay as they
 * are. `pageText` tells where a quotation goes on past quotation marks of its own.
 */
export function nameSource(message: string, sourceLocale: string | undefined, pageText = ""): string {
  if (isEnglishSource(sourceLocale)) return message;
  const name = sourceName(sourceLocale);
  return message.replace(MENTION, (match, lead: string | undefined, at: number) => {
    if (/^["`]/.test(match)) return match;
    const [before, after] = [message.slice(0, at), message.slice(at)];
    const isAmidQuotes = /["`]/.test(before) && /["`]/.test(after);
    if (isAmidQuotes && pageText.includes(before.slice(-LEAD) + match)) return match;
    if (lead?.startsWith("in")) return lead + (name === "source" ? "the source language" : name);
    if (lead) return `${/^(?:[AEIO]|U[rz])/.test(name) ? lead : `${lead[0]} `}${name}`;
    return name === "source" && at === 0 ? "Source" : name;
  });
}
