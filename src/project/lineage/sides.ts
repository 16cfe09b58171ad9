import type { FileEvent } from "../../storage/git/events.js";
import type { Descent, History } from "../../storage/git/history.js";
import type { Contents } from "./contents.js";
import type { Places } from "./places.js";

/** What the search for kinship reads. Both sides have the same history and contents when they share a repository. */
export interface Sides {
  source: { history: History; contents: Contents };
  translation: { history: History; contents: Contents };
  places: Places;
}

/** Whether the author of a translation's commit could see a source commit: by ancestry, and across repositories also by date. */
export function couldSee(translation: History, commit: number, source: History, sourceCommit: number): boolean {
  if (translation === source) return translation.ancestry.contains(commit, sourceCommit);
  if (source.landedAt(sourceCommit) <= translation.authoredAt(commit)) return true;
  const merged = translation.indexOf(source.describe(sourceCommit).id);
  return merged !== undefined && translation.ancestry.contains(commit, merged);
}

/** What was written to some paths of a translation without knowledge of a source commit, and what with it. */
export function writesAround(
  { source, translation: { history } }: Sides,
  paths: string[],
  sourceCommit: number,
): { before: FileEvent[]; after: FileEvent[] } {
  const writes = paths.flatMap((path) => history.events.writesTo(path));
  writes.sort((a, b) => a.commit - b.commit);
  const after = writes.filter(({ commit }) => couldSee(history, commit, source.history, sourceCommit));
  return { before: writes.filter((event) => !after.includes(event)), after };
}

export function descentOf({ commit, path }: FileEvent, from: FileEvent | null): Descent {
  return { commit, path, from: from && { commit: from.commit, path: from.path } };
}

/** Gives the path that a written file has at the head, or null if it is gone. `moves` are those that git does not show. */
export function following(
  history: History,
  moves: { from: FileEvent; to: FileEvent }[],
): (write: FileEvent) => string | null {
  const departures = new Map(moves.map(({ from, to }) => [`${to.commit} ${from.path}`, to]));
  const arrivals = new Set(moves.map(({ to }) => `${to.commit} ${to.path}`));
  const follow = ({ path, commit }: FileEvent): string | null => {
    for (const event of history.events.of(path)) {
      if (event.commit === commit || !history.ancestry.contains(event.commit, commit)) continue;
      const key = `${event.commit} ${path}`;
      const next = departures.get(key) ?? (event.path === path ? undefined : event);
      if (next) return follow(next);
      if (arrivals.has(key)) return null;
    }
    return history.events.lastOf(path).blob ? path : null;
  };
  return follow;
}
