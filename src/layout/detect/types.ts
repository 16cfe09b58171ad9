/** In this folder's code, a folder is empty or ends with `/`. */
export interface Site {
  /** The title of its generator. */
  kind: string;
  folder: string;
  /** The source language, if the site's config states it plainly. */
  sourceLocale?: string;
}

/** One set of pages and its translations. The patterns have no extension yet. */
export interface Candidate {
  style: "folders" | "suffixes";
  /** The folder that holds the English and its translations. */
  folder: string;
  source: string;
  translation: string;
  extensions: string[];
  exclude?: string[];
  sourceLocale: string;
  locales: string[];
  /** Names that look like locales, and were not taken for them. */
  rejected: string[];
  site?: Site;
  /** Why this is only a guess. */
  doubt?: string;
}
