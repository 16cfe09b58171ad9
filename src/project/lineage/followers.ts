import { Memo } from "../../support/memo.js";
import type { Revision } from "../../storage/git/history.js";
import type { FileEvent } from "../../storage/git/events.js";
import { likeness, sharedWeight, weightOf, without, type Phrases } from "./phrases.js";
import { describeEdit, LEAST_PASSAGE } from "./rewrites.js";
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

type Taken = "whole" | "part" | "none";

const NONE: Phrases = new Set();
const LEAST_LIKENESS = 0.5;
/** Sweeps and placeholders may come between the source's change and the translator's. */
const MOST_WRITES_TRIED = 4;
const SHORT_HISTORY = 8;
const SHORT_PAGE = 2000;

/** Every locale asks for the same. */
const versionsBefore = new Memo<FileEvent, Revision[]>();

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
      if (!from || (relocation.kind === "passage" && !twin && !(await mayCarryStaleness(sides, relocation, from, to))))
        continue;
      const taken = twin ? "whole" : await measure(sides, relocation, from, to);
      const canContinue = relocation.kind === "move" || (relocation.kind === "copy" && !oldBlobOf(to));
      if (taken !== "none") return { relocation, from, to, isWhole: taken === "whole" && canContinue };
    }
  }
  return undefined;
}

/**
 * Following a passage takes a second comparison, whose cost grows with the old page and its history. Unless that is
 * cheap, it is followed only if some of its source had changed since the translation was last worked on.
 */
async function mayCarryStaleness(
  { source, translation }: Sides,
  relocation: Relocation,
  from: FileEvent,
  to: FileEvent,
): Promise<boolean> {
  const versions =
    versionsBefore.get(relocation.from) ??
    source.history.revisionsOf(relocation.from.path, relocation.from.blob, { acrossRewrites: false });
  versionsBefore.set(relocation.from, versions);
  const isOneCommit = translation.history.events.of(from.path).some(({ commit }) => commit === to.commit);
  const sizeOf = await source.contents.sizesOf([relocation.from.blob]);
  if (versions.length <= SHORT_HISTORY && (isOneCommit || sizeOf(relocation.from.blob) < SHORT_PAGE)) return true;
  const seen = versions.findLast(({ commit }) => couldSee(translation.history, from.commit, source.history, commit));
  if (!seen || seen === versions.at(-1)) return false;
  const blobs = [seen.version.blob, relocation.from.blob, relocation.to.blob];
  return source.contents.remember(["moved unseen", blobs], async () => {
    const [old = "", last = "", moved = ""] = await Promise.all(blobs.map((blob) => source.contents.textOf(blob)));
    return [...describeEdit(old, last).gained].some((line) => line.length >= LEAST_PASSAGE && moved.includes(line));
  });
}

/** How much of one translation another took over. What both have from the source shows nothing. */
function measure(
  { source, translation }: Sides,
  relocation: Relocation,
  from: FileEvent,
  to: FileEvent,
): Promise<Taken> {
  const blobs = [from.blob, oldBlobOf(to), to.blob] as const;
  const sources = relocation.kind === "move" ? [] : [relocation.from.blob, relocation.to.blob];
  const { contents } = translation;
  const measurePassage = async (): Promise<Taken> => {
    const [old = "", replaced = "", written = ""] = await Promise.all(blobs.map((blob) => contents.textOf(blob)));
    const oldLines = new Set(old.split("\n").map((line) => line.trim()));
    const taken = [...describeEdit(replaced, written).gained].filter((line) => oldLines.has(line.trim()));
    if (weightOf(taken) < LEAST_PASSAGE) return "none";
    const originals = await Promise.all(sources.map((blob) => source.contents.textOf(blob)));
    const own = taken.filter((line) => !originals.some((text) => text.includes(line)));
    return weightOf(own) < LEAST_PASSAGE ? "none" : "part";
  };
  const measurePage = async (): Promise<Taken> => {
    const [old = NONE, replaced = NONE, written = NONE] = await Promise.all(
      blobs.map((blob) => contents.phrasesOf(blob)),
    );
    const originals = await Promise.all(sources.map((blob) => source.contents.phrasesOf(blob)));
    const ownPart = (phrases: Phrases): Phrases => [replaced, ...originals].reduce(without, phrases);
    const [offered, gained] = [ownPart(old), ownPart(written)];
    if (sharedWeight(offered, gained) < LEAST_PASSAGE) return "none";
    const isMostlyNew = 2 * likeness(replaced, written) <= 1;
    return isMostlyNew && likeness(offered, gained) >= LEAST_LIKENESS ? "whole" : "part";
  };
  const isPassage = relocation.kind === "passage";
  return contents.remember(["taken", isPassage, blobs, sources], isPassage ? measurePassage : measurePage);
}
