import type { Cache } from "../storage/cache.js";
import type { Repository } from "../storage/git/repository.js";

export interface ProjectOptions {
  cwd?: string;
  /** The config file. With it, the project's root is `cwd`. */
  config?: string;
  /** A local clone of the source repository, or a branch of this one, in place of `sourceRepository`. */
  source?: string;
  /** The locales that were asked for. They name the language of a fork where detection cannot. */
  locales?: string[];
  /** Fetches a source repository however lately that was done, and fails if it cannot. */
  fetchesSource?: boolean;
  /** Reaches no address. A source repository is read as it was last fetched, and refused if it never was. */
  isOffline?: boolean;
  /** False neither reads nor writes the cache. */
  cache?: boolean;
  /** Reads pages and records from this commit, not from the working tree. */
  commit?: string;
  /** Reads the config from this commit, if it has one. */
  configCommit?: string;
  /** A commit under review. Where `configCommit` has no config, one that this commit put on the disk is not read. */
  reviewedCommit?: string;
  /** Told what was detected, when there is no config file. */
  onNotice?: (message: string) => void;
  onProgress?: (message: string) => void;
}

/** What is known of a project before its config. */
export interface Place {
  root: string;
  repository: Repository | null;
  cache: Cache;
  warnings: string[];
}
