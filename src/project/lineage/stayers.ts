import type { FileEvent } from "../../storage/git/events.js";
import type { Follower } from "./followers.js";
import { LEAST_LIKENESS } from "./phrases.js";
import { couldSee, following, writesAround, type Sides } from "./sides.js";
import { oldBlobOf } from "./source-moves.js";
import type { Relocation, Stray } from "./types.js";

/** A page that keeps less of what it was has become another. */
const LEAST_REMAINDER = 0.1;

/** A source page left a path, or another was moved onto it. */
interface Upheaval {
  path: string;
  commit: number;
  /** The page that left, and where it is at the head. */
  left?: { blob: string; home: string | null };
}

/**
 * Looks at the translations at each path that a source page left or was moved onto. One that has kept its text is a
 * stray. One that was written anew began again there, as a translation of the page that is there now.
 */
export async function findStayers(
  sides: Sides,
  moves: Relocation[],
  followers: Follower[],
): Promise<{ strays: Map<string, Stray>; restarts: FileEvent[] }> {
  const { history, contents } = sides.translation;
  const isAlike = async (first: FileEvent, second: { blob: string }): Promise<boolean> =>
    (await contents.likenessOf(first.blob, second.blob)) >= LEAST_LIKENESS;
  const followed = new Set(
    followers.flatMap(({ relocation, to, isWhole }) => (isWhole ? `${relocation.to.commit} ${to.path}` : [])),
  );
  const vacated = new Set(followers.flatMap(({ from, to, isWhole }) => (isWhole ? `${to.commit} ${from.path}` : [])));
  const strays = new Map<string, Stray>();
  const restarts: FileEvent[] = [];
  for (const upheaval of listUpheavals(sides, moves)) {
    for (const [path = "", ...formerPaths] of sides.places.translationsAt(upheaval.path).values()) {
      const { before, after } = writesAround(sides, [path, ...formerPaths], upheaval.commit);
      const [old, today] = [before.at(-1), history.events.lastOf(path)];
      if (!old || !today.blob || strays.get(path)?.home) continue;
      // The translator moved another page here too, or made way ahead of the source.
      const isFollowed = [path, ...formerPaths].some((each) => followed.has(`${upheaval.commit} ${each}`));
      if (isFollowed || vacated.has(`${old.commit} ${old.path}`)) continue;
      if (await isAlike(old, today)) {
        const isOldText = await Promise.all(before.map((write) => isAlike(write, old)));
        const seen = findSeen(sides, upheaval.path, before[isOldText.indexOf(true)] ?? old);
        const home = seen ? await findHome(sides, upheaval, seen) : upheaval.path;
        if (seen && home !== upheaval.path) strays.set(path, { home, source: seen.blob });
      } else {
        const isOldText = await Promise.all(after.map((write) => isAlike(old, write)));
        const restart = after[isOldText.indexOf(false)];
        if (restart && restart.before[0]?.path === restart.path) restarts.push(restart);
      }
    }
  }
  return { strays, restarts };
}

/** Oldest first. */
function listUpheavals({ source }: Sides, moves: Relocation[]): Upheaval[] {
  const follow = following(source.history, moves);
  const upheavals = [
    ...moves.map(({ to: { path, commit } }): Upheaval => ({ path, commit })),
    ...moves.map(({ from, to }) => ({
      path: from.path,
      commit: to.commit,
      left: { blob: from.blob, home: follow(to) },
    })),
  ];
  const byPlace = new Map(upheavals.map((each) => [`${each.commit} ${each.path}`, each]));
  return [...byPlace.values()].filter(({ path, left }) => left?.home !== path).sort((a, b) => a.commit - b.commit);
}

/** The source at a path as the author of a translation saw it. */
function findSeen(
  { source: { history }, translation }: Sides,
  path: string,
  written: FileEvent,
): FileEvent | undefined {
  return history.events
    .writesTo(path)
    .findLast(({ commit }) => couldSee(translation.history, written.commit, history, commit));
}

/** Where the page is that a translation was written from. It may be the one that left, the one here now, or neither. */
async function findHome(sides: Sides, { path, commit, left }: Upheaval, seen: FileEvent): Promise<string | null> {
  const { history, contents } = sides.source;
  const [here, gone] = await Promise.all([
    contents.likenessOf(seen.blob, history.events.lastOf(path).blob),
    contents.likenessOf(seen.blob, left?.blob ?? ""),
  ]);
  if (Math.max(here, gone) >= LEAST_REMAINDER) return here >= gone ? path : (left?.home ?? null);
  // A page that was edited beyond recognition is still that page, unless one commit replaced it.
  const edits = history.events.writesTo(path).filter((event) => event.commit > seen.commit && event.commit < commit);
  const kept = await Promise.all(edits.map((event) => contents.likenessOf(oldBlobOf(event), event.blob)));
  return kept.every((share) => share >= LEAST_REMAINDER) ? (left?.home ?? null) : null;
}
