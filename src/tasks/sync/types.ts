import type { Name } from "../../storage/git/names.js";
import type { TreeMerge } from "../../storage/git/objects.js";
import type { PageUpdate } from "../update/page.js";

/** The fork's files with the upstream's changes, before the synced pages are laid over them. */
export interface MergedFiles extends TreeMerge {
  /** Changed by the upstream, and left as the fork has them. */
  skipped: Name[];
  /** The paths that do not tell which file is meant, in the fork or in the upstream. */
  unclear: Set<string>;
}

/** What a sync does to one page. Paths are the fork's. */
export interface SyncedPage extends Partial<Pick<PageUpdate, "taken" | "unsure" | "declined">> {
  /**
   * - `merged`: a translation, with the upstream's changes carried into it.
   * - `added` and `replaced`: the upstream's own text.
   * - `deleted`: nobody had translated it.
   * - `kept`: a translation that the upstream has no page for any more.
   */
  fate: "merged" | "added" | "replaced" | "deleted" | "kept";
  path: string;
  movedFrom?: string;
  /** The upstream's page, where this one comes to a new place. */
  sourcePath?: string | null;
  /** Absent where the page keeps its content, or has none. */
  content?: Uint8Array;
  left: WorkLeft;
}

/** What a person must still do on a page. Sections that are only behind in a minor way are not counted. */
export interface WorkLeft {
  /** Sections. */
  stale: number;
  untranslated: number;
  removed: number;
  errors: number;
  /** Words of the source to read or translate. */
  words: number;
}

export interface Sync {
  /** The upstream's commit. */
  source: string;
  /** The last one that the fork had taken in, if that is known. */
  base?: string;
  /** How many commits come in, if that is known. */
  commits?: number;
  /** Whether the two share ancestry, so that the sync is a merge. */
  isMerge: boolean;
  pages: SyncedPage[];
  /** The files that are no pages, from the top of the repository. */
  others: {
    changed: string[];
    conflicted: string[];
    /** Changed by the upstream, and left as the fork has them. */
    skipped: string[];
  };
}
