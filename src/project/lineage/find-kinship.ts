import type { FileEvent } from "../../storage/git/events.js";
import { inBatches } from "./contents.js";
import { findFollowers, type Follower } from "./followers.js";
import { LEAST_LIKENESS } from "./phrases.js";
import { descentOf, following, type Sides } from "./sides.js";
import { findSourceCopies } from "./source-copies.js";
import { findSourceMoves, oldBlobOf } from "./source-moves.js";
import { findStayers } from "./stayers.js";
import type { Kinship, Relocation } from "./types.js";

/** Finds where source text was copied or moved, and then what its translations did about it. */
export async function findKinship(sides: Sides): Promise<Kinship> {
  const { history, contents } = sides.source;
  const all = sides.places.sources.flatMap((path) => history.events.of(path).filter((event) => event.path === path));
  // A merge only repeats what its branches did, and a first commit has nothing to take text from.
  const events = all.filter(({ commit }) => history.log.commits[commit]?.parents.length === 1);
  const found = await findSourceMoves(sides, events);
  const shuffles = found.filter(({ kind }) => kind === "move");
  const arrivals = new Set(shuffles.map(({ to }) => to));
  const additions = events.filter((event) => !oldBlobOf(event) && !arrivals.has(event));
  const copies = await findSourceCopies(history, all, additions, contents);
  const moves = [...shuffles, ...(await findMisleadingRenames(sides, events, shuffles))];
  const copied = new Set(copies.map(({ from, to }) => `${from.path} ${to.path}`));
  const passages = found.filter(({ kind, from, to }) => kind === "passage" && !copied.has(`${from.path} ${to.path}`));

  const followers = await inBatches([...moves, ...copies, ...passages], (each) => findFollowers(sides, each));
  const { strays, restarts } = await findStayers(sides, moves, followers);
  const whole = followers.filter(({ isWhole }) => isWhole);
  const follow = following(
    sides.translation.history,
    whole.filter(({ relocation }) => relocation.kind === "move"),
  );
  // A later entry for the same event replaces an earlier one.
  return {
    sourceDescents: [
      ...shuffles.flatMap((move) => {
        const next = successorOf(sides, move);
        return next && next.before[0]?.path === next.path ? descentOf(next, null) : [];
      }),
      ...[...shuffles, ...copies].map(({ from, to }) => descentOf(to, from)),
    ],
    translationDescents: [
      ...restarts.map((event) => descentOf(event, null)),
      ...whole.map(({ from, to }) => descentOf(to, from)),
    ],
    grafts: listGrafts(followers, follow),
    strays: [...strays],
    copies: whole.flatMap(({ relocation, from, to }): Kinship["copies"] => {
      const path = relocation.kind === "copy" ? follow(to) : null;
      return path === null
        ? []
        : [[path, { path: from.path, commit: sides.translation.history.describe(to.commit).id }]];
    }),
  };
}

/** A copy of a translation has the passages that its original had taken by then. */
function listGrafts(followers: Follower[], follow: (write: FileEvent) => string | null): Kinship["grafts"] {
  const grafts: Kinship["grafts"] = [];
  for (const { relocation, from, to, isWhole } of followers.toSorted((a, b) => a.to.commit - b.to.commit)) {
    const path = follow(to);
    if (path === null) continue;
    if (!isWhole) {
      const source = descentOf(relocation.to, relocation.from);
      grafts.push([path, { source, translation: descentOf(to, from), origin: from.blob }]);
    } else if (relocation.kind === "copy") {
      const original = follow(from);
      for (const [, graft] of grafts.filter(([each]) => each === original))
        if (graft.translation.commit <= from.commit) grafts.push([path, graft]);
    }
  }
  return grafts;
}

/** Git follows a rename well enough, unless another page then took the old path, or the page moved on unseen. */
async function findMisleadingRenames(sides: Sides, events: FileEvent[], shuffles: Relocation[]): Promise<Relocation[]> {
  const { history, contents } = sides.source;
  const shuffled = new Set(shuffles.map(({ from }) => from.path));
  const renames: Relocation[] = [];
  for (const to of events) {
    const [old] = to.before;
    if (!old || old.path === to.path) continue;
    const from = history.events.findWrite(old.path, old.blob, history.parentOf(to.commit));
    if (!from) continue;
    const rename: Relocation = { kind: "move", from, to };
    const next = successorOf(sides, rename);
    if (next ? (await contents.likenessOf(old.blob, next.blob)) < LEAST_LIKENESS : shuffled.has(to.path))
      renames.push(rename);
  }
  return renames;
}

/** What was next written to the path that a page left. */
function successorOf({ source: { history } }: Sides, { from, to }: Relocation): FileEvent | undefined {
  return history.events
    .of(from.path)
    .find(({ path, blob, commit }) => path === from.path && blob && history.ancestry.contains(commit, to.commit));
}
