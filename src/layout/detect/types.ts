import type { z } from "zod";
import type { configSchema } from "../../config/schema.js";

/** A config as one would write it, without its defaults. */
export type Draft = z.input<typeof configSchema>;

/** A config that was worked out, and what to tell the user about it. */
export interface Inferred {
  draft: Draft;
  notes: string[];
}

/** In this folder's code, a folder is empty or ends with `/`. */
export interface Site {
  kind: "Docusaurus" | "Starlight" | "VitePress" | "Hugo" | "MkDocs";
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
