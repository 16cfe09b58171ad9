/** In this folder's code, a folder is empty or ends with `/`. */
export interface Site {
  /** The title of its generator. */
  kind: string;
  folder: string;
  /** The source language, if the site's config states it plainly. */
  sourceLocale?: string;
}

/** A file that may translate another. */
export interface Match {
  /** The locale, as the path names it. */
  code: string;
  translation: string;
  source: string;
}

/** One way to explain some files: a pair of patterns, with no extension yet, and what they pair. */
export interface Reading {
  source: string;
  translation: string;
  matches: Match[];
  /** The files in a locale's place that have no source there, by locale. */
  strays: Map<string, string[]>;
  /** The source's locale, where its path names one. */
  sourceCode?: string;
  /** Paths like these seldom come about by chance, so a well-known code needs no look at its text. */
  isTelling: boolean;
  /** Why the source is only a guess. */
  doubt?: string;
}

/** A reading that the text bears out, with only the locales that it does so for. */
export interface Layout extends Reading {
  locales: string[];
  sourceLocale: string;
  /** Names that look like locales, and were not taken for them. */
  rejected: string[];
  site?: Site;
}
