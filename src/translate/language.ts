export interface Language {
  language: string;
  /** As written, or else the likeliest. */
  script: string | undefined;
  region: string | undefined;
}

/** Reads a site's spelling of a locale, such as `pt_br` or `zh-tw`. */
export function languageOf(locale: string): Language {
  try {
    const parsed = new Intl.Locale(locale.replaceAll("_", "-"));
    const language = parsed.language === "no" ? "nb" : parsed.language;
    return { language, script: parsed.maximize().script, region: parsed.region };
  } catch {
    return { language: locale.toLowerCase().replace(/[-_].*/, ""), script: undefined, region: undefined };
  }
}

export function languageName(locale: string): string {
  try {
    return new Intl.DisplayNames("en", { type: "language" }).of(locale.replaceAll("_", "-")) ?? locale;
  } catch {
    return locale;
  }
}
