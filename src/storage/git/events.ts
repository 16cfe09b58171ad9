import { lastPassing, type Ancestry } from "./ancestry.js";
import type { GitLog, LoggedEvent, PathLog } from "./log.js";
import { toProjectPath, type Repository } from "./repository.js";

/** What one commit did to one file. Paths are the project's, and commits are indexes into the log. */
export interface FileEvent {
  commit: number;
  path: string;
  /** Empty for a deletion. */
  blob: string;
  /** The file in each parent of the commit. The blob is empty where that parent lacks it. */
  before: { path: string; blob: string }[];
}

/** A log's events by path, each path parsed on first use. */
export class Events {
  readonly #unparsed: Map<string, PathLog>;
  readonly #parsed = new Map<string, FileEvent[]>();

  constructor(
    private readonly repository: Repository,
    { events }: GitLog,
    private readonly ancestry: Ancestry,
  ) {
    this.#unparsed = new Map(repository.prefix ? events.map(([path, log]) => [this.#inProject(path), log]) : events);
  }

  /** Every path that a page ever had. */
  get paths(): string[] {
    return [...this.#unparsed.keys()];
  }

  /** The last commit to a path, and what it left there, without parsing. */
  lastOf(path: string): { commit: number; blob: string } {
    const [, commit = -1, blob = ""] = this.#unparsed.get(path) ?? [];
    return { commit, blob };
  }

  /** Oldest first. An event with another path is a rename away from this one. */
  of(path: string): FileEvent[] {
    const events = this.#parsed.get(path) ?? this.#parse(path);
    this.#parsed.set(path, events);
    return events;
  }

  /** The events that left content at a path, oldest first. */
  writesTo(path: string): FileEvent[] {
    return this.of(path).filter((event) => event.path === path && event.blob);
  }

  /** The last of a path's events that passes, among those that `tip` contains. */
  findLast(
    path: string,
    tip: number | undefined,
    test: (event: FileEvent) => boolean = () => true,
  ): FileEvent | undefined {
    if (tip === undefined) return undefined;
    const events = this.of(path);
    for (let index = lastPassing(events, ({ commit }) => commit <= tip); index >= 0; index--) {
      const event = events[index];
      if (event && test(event) && this.ancestry.contains(tip, event.commit)) return event;
    }
    return undefined;
  }

  /** The event that gave a path this content. */
  findWrite(path: string, blob: string, tip: number | undefined): FileEvent | undefined {
    return this.findLast(path, tip, (event) => event.blob === blob && event.path === path);
  }

  #inProject(path: string): string {
    return toProjectPath(this.repository, path);
  }

  #parse(path: string): FileEvent[] {
    const logged = JSON.parse(this.#unparsed.get(path)?.[0] ?? "[]") as LoggedEvent[];
    return logged.map(([commit, [own, blob, ...origins]]) => ({
      commit,
      path: this.#inProject(own),
      blob,
      before: origins.map(([old, from = own]) => ({ path: this.#inProject(from), blob: old })),
    }));
  }
}
