import type { Commit } from "../../compare/types.js";
import { Ancestry } from "./ancestry.js";
import { listBranches, type Branching } from "./branches.js";
import { Events, type FileEvent } from "./events.js";
import type { GitLog } from "./log.js";
import type { Repository } from "./repository.js";

const BULK_PAGES = 25;

export interface FileVersion extends Branching {
  /** The git blob id of the content. For uncommitted content it is computed, and git may not hold it. */
  blob: string;
  /** The file's path at that time. */
  path: string;
  /** Null for uncommitted content. */
  commit: Commit | null;
  /** The commit changed so many pages that it is probably a sweep. */
  bulk: boolean;
  /** `sync` wrote it, or a commit that its work was squashed into. */
  isSync?: true;
}

/** A committed version of a file. Commits are indexes into the log. */
export interface Revision {
  version: FileVersion;
  commit: number;
  /** The commit in which the change was written. For a merge of unrelated files, it is on the merged branch. */
  writtenIn: number;
  /** For a first version: the foreign blob that it was written over. */
  writtenOver?: string;
}

/** Names an event. */
export interface EventName {
  commit: number;
  path: string;
}

/** Says that what an event wrote continues another event's file, whatever git shows. With null, it is a new file. */
export interface Descent extends EventName {
  from: EventName | null;
}

export interface TraceOptions {
  /** A file that was deleted and came back different keeps its past. One that came back unchanged always does. */
  acrossRewrites: boolean;
  /** Holds for this tracing alone. */
  descent?: Descent;
  /** Whether an event wrote another file's content. A merge's parent that has it is no branch of this file, if the other is. */
  isForeign?: (event: FileEvent) => boolean;
  /** Set for a file that is only ever written over foreign content, which is then never among its versions. */
  skipsForeign?: {
    /** Where the file may have been, when git finds no rename. */
    formerPaths: string[];
  };
}

/** Follows files through a repository's log. Its methods take and give project paths. */
export class History {
  readonly ancestry: Ancestry;
  readonly events: Events;
  readonly #descents = new Map<string, Descent>();
  #indexes: Map<string, number> | undefined;

  constructor(
    readonly repository: Repository,
    readonly log: GitLog,
  ) {
    this.ancestry = new Ancestry(log.commits);
    this.events = new Events(repository, log, this.ancestry);
  }

  learn(descents: Descent[]): void {
    for (const descent of descents) this.#descents.set(keyOf(descent), descent);
  }

  /** The versions that led to a blob at the head, on every branch, each after those that it was made from. */
  revisionsOf(path: string, blob: string, options: TraceOptions): Revision[] {
    const last = this.events.findWrite(path, blob, this.log.commits.length - 1);
    if (!last) return [];
    const known = new Map<FileEvent, FileEvent[]>();
    const previous = (event: FileEvent): FileEvent[] => {
      const events =
        known.get(event) ??
        (options.skipsForeign ? this.#findOwnPrevious(event, options) : this.#findPrevious(event, options));
      known.set(event, events);
      return events;
    };
    // An older event with the same content shows that the newer was only a move or a copy.
    const firstWrite = (event: FileEvent): FileEvent => {
      const same = previous(event).find((older) => older.blob === event.blob);
      return same ? firstWrite(same) : event;
    };
    const rootOf = (event: FileEvent): FileEvent => {
      let root = event;
      for (let older: FileEvent | undefined = event; older; older = previous(older)[0]) root = older;
      return root;
    };
    // Two files that were written apart share no text from which to tell their edits.
    const related = (event: FileEvent): FileEvent[] => {
      const all = previous(event);
      if (all.length < 2) return all;
      const own = all.filter((each) => !options.isForeign?.(each));
      const [first = event, ...others] = own.length > 0 ? own : all;
      return [first, ...others.filter((each) => rootOf(each) === rootOf(first))];
    };
    return listBranches(firstWrite(last), (event) => related(event).map(firstWrite)).map(
      ({ node, parents, unseen }) => {
        const { commit } = node;
        const bulk = this.isBulk(commit);
        const dropped = previous(node).length > 1 && related(node).length === 1 ? previous(node)[1] : undefined;
        const version: FileVersion = { blob: node.blob, path: node.path, commit: this.describe(commit), bulk };
        if (parents) version.parents = parents;
        if (unseen) version.unseen = unseen;
        const isFirst = options.skipsForeign && previous(node).length === 0;
        const writtenOver = isFirst ? this.#findInParents(node).at(-1)?.blob : undefined;
        return { version, commit, writtenIn: dropped?.commit ?? commit, writtenOver };
      },
    );
  }

  /**
   * Stands for all of `revisionsOf` at no cost, since a commit's id fixes everything before it. Undefined where that
   * does not hold, or the blob is not the path's last.
   */
  stampOf(path: string, blob: string): string | undefined {
    const { boundary, isPartial, commits, extensions } = this.log;
    const last = this.events.lastOf(path);
    return last.blob === blob && boundary.length === 0 && !isPartial
      ? `${commits[last.commit]?.id} ${extensions} ${this.repository.prefix}${path}`
      : undefined;
  }

  /** Follows a file that is gone to the last path that it had, and names the commit that deleted it there, if any. */
  fateOf(start: string): { path: string; deletedBy?: Commit } {
    let path = start;
    let event = this.events.of(path).at(-1);
    const seen = new Set<string>();
    while (event && event.path !== path && !seen.has(path)) {
      seen.add(path);
      path = event.path;
      event = this.events.of(path).at(-1);
    }
    return { path, deletedBy: event && !event.blob ? this.describe(event.commit) : undefined };
  }

  /** Whether a shallow clone lacks what came before the commit. */
  isCutAt(commit: number): boolean {
    return this.log.boundary.includes(this.log.commits[commit]?.id ?? "");
  }

  /** Whether the commit changed so many pages that it is probably a sweep. */
  isBulk(commit: number): boolean {
    return (this.log.commits[commit]?.edit?.size ?? 0) > BULK_PAGES;
  }

  /** Undefined for a commit that the head does not contain. */
  indexOf(id: string): number | undefined {
    this.#indexes ??= new Map(this.log.commits.map((commit, index) => [commit.id, index]));
    return this.#indexes.get(id);
  }

  authoredAt(commit: number): number {
    return this.log.commits[commit]?.edit?.authored ?? 0;
  }

  /** When the commit reached the head's first-parent line. */
  landedAt(commit: number): number {
    return this.log.commits[this.ancestry.landingOf(commit)]?.committed ?? 0;
  }

  parentOf(commit: number, parent = 0): number | undefined {
    return this.log.commits[commit]?.parents[parent];
  }

  describe(commit: number): Commit {
    const { id = "", edit } = this.log.commits[commit] ?? {};
    return {
      id,
      time: this.authoredAt(commit),
      subject: edit?.subject ?? "",
      ...(edit?.isUnaffected && { isUnaffected: true }),
    };
  }

  /** Unlike the indexes in it, a descent's name stays the same as the log grows. */
  nameOf({ commit, path, from }: Descent): string {
    return `${this.describe(commit).id} ${path} ${from && this.describe(from.commit).id} ${from?.path}`;
  }

  /** Looks through foreign content, since someone may have put it over the file for a while. */
  #findOwnPrevious(event: FileEvent, options: TraceOptions): FileEvent[] {
    const isOwn = (each: FileEvent): boolean => each.blob !== "" && !options.isForeign?.(each);
    if (!isOwn(event)) return [];
    const direct = this.#findPrevious(event, options).filter(isOwn);
    if (direct.length > 0) return direct;
    const paths = [event.path, ...(options.skipsForeign?.formerPaths ?? [])];
    const older = paths.flatMap(
      (path) =>
        this.events.findLast(path, this.parentOf(event.commit), (each) => each.path === path && isOwn(each)) ?? [],
    );
    return older.sort((a, b) => b.commit - a.commit).slice(0, 1);
  }

  #findPrevious(event: FileEvent, { acrossRewrites, descent }: TraceOptions): FileEvent[] {
    const key = keyOf(event);
    const known = descent && keyOf(descent) === key ? descent : this.#descents.get(key);
    if (known) {
      const { from } = known;
      return from ? this.events.of(from.path).filter((each) => keyOf(each) === keyOf(from)) : [];
    }
    const inParents = this.#findInParents(event);
    if (inParents.length > 0) return inParents;
    const deletion = this.events.findLast(event.path, this.parentOf(event.commit), ({ blob }) => blob === "");
    const [before] = deletion ? this.#findInParents(deletion) : [];
    return before && (acrossRewrites || before.blob === event.blob) ? [before] : [];
  }

  #findInParents({ commit, before }: FileEvent): FileEvent[] {
    return before.flatMap(
      ({ path, blob }, parent) => (blob && this.events.findWrite(path, blob, this.parentOf(commit, parent))) || [],
    );
  }
}

function keyOf({ commit, path }: EventName): string {
  return `${commit} ${path}`;
}
