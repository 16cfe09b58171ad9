import type { FileEvent } from "../../storage/git/events.js";
import { inBatches } from "./contents.js";
import { describeEdit, describeReplacement, findShuffles, findTransfers } from "./rewrites.js";
import type { Sides } from "./sides.js";
import type { Relocation } from "./types.js";

/** Reading every version would double the cost of a run, so a page is read only if it shrinks or grows by this much. */
const LEAST_GROWTH = { bytes: 64, share: 0.03, enough: 400 };
/** In a page this small, a pointer can be as long as the passage that it replaces. */
const SMALL_PAGE = 1000;
/** A passage may start a new page this many commits before or after it leaves the old. */
const NEAR_COMMITS = 2;

type SizeOf = (blob: string) => number;

/** Finds the source pages that took each other's places, and the passages that went from one to another. */
export async function findSourceMoves({ source, places }: Sides, events: FileEvent[]): Promise<Relocation[]> {
  const { history, contents } = source;
  const sizeOf = await contents.sizesOf(events.flatMap(blobsOf));
  const commits = groupByCommit(events.filter((event) => event.blob !== oldBlobOf(event)));
  const growthOf = (event: FileEvent): number => sizeOf(event.blob) - sizeOf(oldBlobOf(event));
  const isSmall = (event: FileEvent): boolean =>
    !history.isBulk(event.commit) && blobsOf(event).every((blob) => sizeOf(blob) < SMALL_PAGE);
  const grows = (event: FileEvent, direction: 1 | -1): boolean => {
    const { bytes, share, enough } = LEAST_GROWTH;
    const least = Math.max(bytes, Math.min(enough, share * sizeOf(event.blob)));
    return (isSmall(event) || direction * growthOf(event) >= least) && places.allTranslationsOf(event.path).size > 0;
  };
  const describe = <Result>(some: FileEvent[], by: (before: string, after: string) => Result): Promise<Result[]> =>
    Promise.all(
      some.map(async (event) =>
        by(...(await Promise.all([contents.textOf(oldBlobOf(event)), contents.textOf(event.blob)]))),
      ),
    );
  const relocate = (kind: Relocation["kind"], loser?: FileEvent, to?: FileEvent): Relocation[] => {
    if (!loser || !to || loser.path === to.path) return [];
    const tip = history.parentOf(Math.min(loser.commit, to.commit));
    const from = history.events.findLast(loser.before[0]?.path ?? "", tip);
    return from?.blob ? [{ kind, from, to }] : [];
  };

  const findIn = async (own: FileEvent[], index: number): Promise<Relocation[]> => {
    const swapped = maySwap(own, sizeOf, isSmall);
    const shuffles =
      swapped.length < 2
        ? []
        : await contents.remember(["shuffles", swapped.map(blobsOf)], async () =>
            findShuffles(await describe(swapped, describeReplacement)),
          );
    const moves = shuffles.flatMap(([from, to]) => relocate("move", swapped[from], swapped[to]));

    const moved = new Set(shuffles.map(([from]) => swapped[from]));
    const losers = own.filter((each) => oldBlobOf(each) && !moved.has(each) && grows(each, -1));
    if (losers.length === 0) return moves;
    const near = commits.slice(Math.max(0, index - NEAR_COMMITS), index + NEAR_COMMITS + 1).flat();
    const gainers = near.filter(
      (each) => each.blob && (each.commit === own[0]?.commit || !oldBlobOf(each) || isSmall(each)) && grows(each, 1),
    );
    if (!losers.some((loser) => gainers.some(({ path }) => path !== loser.path))) return moves;
    const transfers = await contents.remember(["transfers", losers.map(blobsOf), gainers.map(blobsOf)], async () =>
      findTransfers(...(await Promise.all([describe(losers, describeEdit), describe(gainers, describeEdit)]))),
    );
    return [...moves, ...transfers.flatMap(([from, to]) => relocate("passage", losers[from], gainers[to]))];
  };
  return inBatches(commits, findIn);
}

/** The changes of one commit that may be pages taking each other's places: one's new size is nearer to another's old. */
function maySwap(events: FileEvent[], sizeOf: SizeOf, isSmall: (event: FileEvent) => boolean): FileEvent[] {
  const sized = events.map((event) => ({ event, old: sizeOf(oldBlobOf(event)), now: sizeOf(event.blob) }));
  const found = new Set(events.filter(isSmall));
  for (const to of sized) {
    for (const from of sized) {
      const gap = Math.abs(to.now - from.old);
      const isNearer = gap <= Math.min(Math.abs(to.now - to.old), Math.abs(from.now - from.old), from.old / 3);
      if (from !== to && from.old > 0 && isNearer) found.add(from.event).add(to.event);
    }
  }
  return events.filter((event) => found.has(event));
}

export function oldBlobOf({ before }: FileEvent): string {
  return before[0]?.blob ?? "";
}

function blobsOf(event: FileEvent): string[] {
  return [oldBlobOf(event), event.blob];
}

function groupByCommit(events: FileEvent[]): FileEvent[][] {
  const groups: FileEvent[][] = [];
  for (const event of events) (groups[event.commit] ??= []).push(event);
  return groups.filter(Boolean);
}
