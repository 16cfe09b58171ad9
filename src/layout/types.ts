import type { Collection } from "../config/config.js";
import type { FileEntry } from "../storage/files/snapshot.js";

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
