import type { FileEvent } from "../../storage/git/events.js";
import { likeness, sharedWeight, without } from "./phrases.js";
import { LEAST_PASSAGE } from "./rewrites.js";
import { couldSee, writesAround, type Sides } from "./sides.js";
import { oldBlobOf } from "./source-moves.js";
import type { Relocation } from "./types.js";

/** A translation's text went the same way as its source's. It is whole if the new file is the old one. */
export interface Follower {
  relocation: Relocation;
  from: FileEvent;
  to: FileEvent;
  isWhole: boolean;
}

const LEAST_LIKENESS = 0.5;
/** Sweeps and placeholders may come between the source's change and the translator's. */
const MOST_WRITES_TRIED = 4;

/** Only the same locale's translation of the same page can be the origin, so no other file's edits are inherited. */
export async function findFollowers(sides: Sides, relocation: Relocation): Promise<Follower[]> {
  const origins = sides.places.allTranslationsOf(relocation.from.path);
  const found = Array.from(sides.places.allTranslationsOf(relocation.to.path), ([locale, paths]) =>
    findFollower(sides, relocation, origins.get(locale) ?? [], paths),
  );
  return (await Promise.all(found)).flatMap((follower) => follower ?? []);
}

async function findFollower(
  sides: Sides,
  relocation: Relocation,
  oldPaths: string[],
  newPaths: string[],
): Promise<Follower | undefined> {
  const { history } = sides.translation;
  const old = writesAround(
    sides,
    relocation.kind === "move" ? oldPaths : oldPaths.filter((path) => !newPaths.includes(path)),
    relocation.to.commit,
  );
  const { before, after } = writesAround(sides, newPaths, relocation.to.commit);
  // A whole page may be copied or moved ahead of its source.
  const ahead = relocation.kind === "passage" ? [] : before.slice(-1);
  for (const to of [...after.slice(0, MOST_WRITES_TRIED), ...ahead]) {
    const tip = history.parentOf(to.commit) ?? -1;
    const earlier = [...old.before, ...old.after].filter(
      ({ commit, path }) => path !== to.path && history.ancestry.contains(tip, commit),
    );
    const twin = earlier.findLast(({ blob }) => blob === to.blob);
    // The text may have left the old file before it came to the new.
    const candidates = twin ? [twin] : [earlier.at(-1), earlier.findLast((each) => old.before.includes(each))];
    for (const from of new Set(candidates)) {
      if (!from || (relocation.kind === "passage" && !twin && !mayCarryStaleness(sides, relocation, from, to)))
        continue;
      const taken = twin ? "whole" : await measure(sides, relocation, from, to);
      const canContinue = relocation.kind === "move" || (relocation.kind === "copy" && !oldBlobOf(to));
      if (taken !== "none") return { relocation, from, to, isWhole: taken === "whole" && canContinue };
    }
  }
  return undefined;
}

/** Passages move too often to read them all. Those matter that were moved in one commit, or from a page that was behind. */
function mayCarryStaleness(sides: Sides, relocation: Relocation, from: FileEvent, to: FileEvent): boolean {
  const { history } = sides.translation;
  return (
    history.events.of(from.path).some(({ commit }) => commit === to.commit) ||
    !couldSee(history, from.commit, sides.source.history, relocation.from.commit)
  );
}

/** How much of one translation another took over. What both have from the source shows nothing. */
function measure(
  { source, translation: { contents } }: Sides,
  relocation: Relocation,
  from: FileEvent,
  to: FileEvent,
): Promise<"whole" | "part" | "none"> {
  const blobs = [from.blob, oldBlobOf(to), to.blob, relocation.from.blob, relocation.to.blob] as const;
  return contents.remember(["taken", relocation.kind, blobs], async () => {
    const [old, replaced, written, oldSource, newSource] = await Promise.all([
      contents.phrasesOf(blobs[0]),
      contents.phrasesOf(blobs[1]),
      contents.phrasesOf(blobs[2]),
      source.contents.phrasesOf(blobs[3]),
      source.contents.phrasesOf(blobs[4]),
    ]);
    const english = new Set(relocation.kind === "move" ? [] : [...oldSource, ...newSource]);
    const [offered, gained] = [without(without(old, replaced), english), without(without(written, replaced), english)];
    if (sharedWeight(offered, gained) < LEAST_PASSAGE) return "none";
    const isMostlyNew = 2 * likeness(replaced, written) <= 1;
    return isMostlyNew && likeness(offered, gained) >= LEAST_LIKENESS ? "whole" : "part";
  });
}
