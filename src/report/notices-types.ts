import type { JsonPage } from "./json-types.js";

/** What `status --format notices` prints, by the path of each translation. */
export type Notices = Record<string, NoticePage>;

export interface NoticePage {
  state: JsonPage["state"];
  /** On a stale page: all that is behind is minor. */
  minor?: true;
  locale: string;
  /** Null for an orphan. */
  sourcePath: string | null;
  /** The day, in UTC, of the newest source that the whole page reflects. Null where history cannot tell. */
  sourceDate: string | null;
  /** The sections that mislead. */
  sections: (NoticeSection & { state: "stale" | "removed" })[];
  /** The sections with machine text that nobody has reviewed. They are not behind. */
  drafts?: NoticeSection[];
  /** The source's anchors of the sections that the page lacks. */
  missing?: string[];
  /** This and the rest are set where `sections` or `drafts` has any. It tells whether the page was edited since. */
  hash?: string;
  /** The value of `{path}`. */
  key?: string;
  sourceLocale?: string;
  /** The source page in its repository, where that has a known address. */
  sourceUrl?: string;
}

export interface NoticeSection {
  /** The heading's id on the translated page, or null for the text above the first heading. */
  anchor: string | null;
  heading: string | null;
  /** How many earlier headings of the page read the same. */
  repeat?: number;
  /** Null for the top of the source page. */
  sourceAnchor: string | null;
}
