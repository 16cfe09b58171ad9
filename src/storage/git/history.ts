import type { Commit } from "../../compare/types.js";
import { Ancestry, lastPassing } from "./ancestry.js";
import type { GitLog, LoggedChange, LoggedEvent, Origin, PathLog } from "./log.js";
import { toProjectPath, type Repository } from "./repository.js";

const BULK_PAGES = 25;

export interface FileVersion {
  /** The git blob id of the content. For uncommitted content it is computed, and git may not hold it. */
  blob: string;
  /** The file's path at that time. */
  path: string;
  /** Null for uncommitted content. */
  commit: Commit | null;
  /** The commit changed so many pages that it is probably a sweep. */
  bulk: boolean;
}

/** A committed version of a file. Commits are indexes into the log. */
export interface Revision {
  version: FileVersion;
  commit: number;
  /** The commit in which the change was written. For a merge, it is on the merged branch. */
  writtenIn: number;
}

interface PathEvent {
  commit: number;
  change: LoggedChange;
}

/** Follows files through a repository's log. Its methods take and give project paths. */
export class History {
  readonly ancestry: Ancestry;
  readonly #repository: Repository;
  readonly #log: GitLog;
  readonly #unparsed: Map<string, PathLog>;
  readonly #events = new Map<string, PathEvent[]>();

  constructor(repository: Repository, log: GitLog) {
    this.ancestry = new Ancestry(log.commits);
    this.#repository = repository;
    this.#log = log;
    this.#unparsed = new Map(log.events);
  }

  /**
   * The versions that led to a blob at the head, oldest first. A file that was deleted and came back unchanged keeps
   * its past. With `acrossRewrites` it does so even when it came back different.
   */
  revisionsOf(projectPath: string, blob: string, acrossRewrites: boolean): Revision[] {
    const revisions: Revision[] = [];
    let event = this.#findWrite(this.#repository.prefix + projectPath, blob, this.#log.commits.length - 1);
    while (event) {
      const { commit, change } = event;
      // An older event with the same content shows that the newer was only a move.
      if (revisions.at(-1)?.version.blob === change[1]) revisions.pop();
      const version = {
        blob: change[1],
        path: toProjectPath(this.#repository, change[0]),
        commit: this.#describe(commit),
        bulk: (this.#log.commits[commit]?.edit?.size ?? 0) > BULK_PAGES,
      };
      revisions.push({ version, commit, writtenIn: this.#findAuthorship(event) });
      event = this.#findPrevious(event) ?? this.#findBeforeDeletion(event, acrossRewrites);
    }
    return revisions.reverse();
  }

  /**
   * Stands for all of `revisionsOf` at no cost, since a commit's id fixes everything before it. Undefined where that
   * does not hold, or the blob is not the path's last.
   */
  stampOf(projectPath: string, blob: string): string | undefined {
    const { boundary, isPartial, commits, extensions } = this.#log;
    const path = this.#repository.prefix + projectPath;
    const [, commit = -1, lastBlob] = this.#unparsed.get(path) ?? [];
    return lastBlob === blob && boundary.length === 0 && !isPartial
      ? `${commits[commit]?.id} ${extensions} ${path}`
      : undefined;
  }

  /** Follows a file that is gone to the last path that it had, and names the commit that deleted it there, if any. */
  fateOf(projectPath: string): { path: string; deletedBy?: Commit } {
    let path = this.#repository.prefix + projectPath;
    let event = this.#eventsOf(path).at(-1);
    const seen = new Set<string>();
    while (event && event.change[0] !== path && !seen.has(path)) {
      seen.add(path);
      path = event.change[0];
      event = this.#eventsOf(path).at(-1);
    }
    const deletedBy = event && !event.change[1] ? this.#describe(event.commit) : undefined;
    return { path: toProjectPath(this.#repository, path), deletedBy };
  }

  /** Whether a shallow clone lacks what came before the commit. */
  isCutAt(commit: number): boolean {
    return this.#log.boundary.includes(this.#log.commits[commit]?.id ?? "");
  }

  authoredAt(commit: number): number {
    return this.#log.commits[commit]?.edit?.authored ?? 0;
  }

  /** When the commit reached the head's first-parent line. */
  landedAt(commit: number): number {
    return this.#log.commits[this.ancestry.landingOf(commit)]?.committed ?? 0;
  }

  #eventsOf(path: string): PathEvent[] {
    const parse = (): PathEvent[] =>
      (JSON.parse(this.#unparsed.get(path)?.[0] ?? "[]") as LoggedEvent[]).map(([commit, change]) => ({
        commit,
        change,
      }));
    const events = this.#events.get(path) ?? parse();
    this.#events.set(path, events);
    return events;
  }

  #describe(commit: number): Commit {
    const { id = "", edit } = this.#log.commits[commit] ?? {};
    return { id, time: this.authoredAt(commit), subject: edit?.subject ?? "" };
  }

  #findLast(path: string, tip: number | undefined, test: (change: LoggedChange) => boolean): PathEvent | undefined {
    if (tip === undefined) return undefined;
    const events = this.#eventsOf(path);
    for (let index = lastPassing(events, ({ commit }) => commit <= tip); index >= 0; index--) {
      const event = events[index];
      if (event && test(event.change) && this.ancestry.contains(tip, event.commit)) return event;
    }
    return undefined;
  }

  #findWrite(path: string, blob: string, tip: number | undefined): PathEvent | undefined {
    return this.#findLast(path, tip, (change) => change[1] === blob && change[0] === path);
  }

  #findInParent({ commit, change }: PathEvent, parent: number): PathEvent | undefined {
    const [blob, path = change[0]] = (change[parent + 2] as Origin | undefined) ?? [];
    return blob ? this.#findWrite(path, blob, this.#log.commits[commit]?.parents[parent]) : undefined;
  }

  /** Follows the parent that had the same content, or else the first that had the file. */
  #findPrevious(event: PathEvent): PathEvent | undefined {
    const [, blob, ...origins] = event.change;
    const unchanged = origins.findIndex(([old]) => old === blob);
    return this.#findInParent(
      event,
      unchanged >= 0
        ? unchanged
        : Math.max(
            0,
            origins.findIndex(([old]) => old),
          ),
    );
  }

  #findBeforeDeletion({ commit, change }: PathEvent, acrossRewrites: boolean): PathEvent | undefined {
    const [path, blob] = change;
    const deletion = this.#findLast(path, this.#log.commits[commit]?.parents[0], (other) => other[1] === "");
    const before = deletion && this.#findPrevious(deletion);
    return acrossRewrites || before?.change[1] === blob ? before : undefined;
  }

  #findAuthorship(event: PathEvent): number {
    let written = event;
    for (let merged = this.#findInParent(event, 1); merged; merged = this.#findInParent(merged, 1)) written = merged;
    return written.commit;
  }
}
