import { withoutSharedEnds } from "../../support/shared-ends.js";
import { hashWords } from "../../text/words.js";
import { phrasesOf, weightOf, without, type Phrases } from "./phrases.js";

/** What one change did to a page's text. */
export interface Rewrite {
  lost: Phrases;
  gained: Phrases;
}

/** Indexes into the rewrites that were compared. */
export type Flow = [from: number, to: number];

/** Less than a sentence is shared by chance. */
export const LEAST_PASSAGE = 30;
const SHORTEST_LINE = 8;
const LEAST_SHARED_WORDS = 0.7;
const MARGIN = /^[\s#>]+/;
/** What turns up on more pages at once is boilerplate. */
const MOST_GAINERS = 3;
/** A page that went in parts to several places was split, and not moved. */
const LEAST_MOVED = { ofLost: 0.7, ofGained: 0.5 };

/** Goes by lines, which are several times cheaper to compare than phrases. */
export function describeEdit(before: string, after: string): Rewrite {
  const changed = withoutSharedEnds(before, after, "\n");
  const [older, newer] = [new Set(changed.older.split("\n")), new Set(changed.newer.split("\n"))];
  const telling = (lines: Phrases): Phrases =>
    new Set([...lines].map((line) => line.replace(MARGIN, "")).filter((line) => line.length >= SHORTEST_LINE));
  const [dropped, added] = [telling(without(older, newer)), telling(without(newer, older))];
  return { lost: without(dropped, added), gained: without(added, dropped) };
}

/** Undefined unless the page lost most of what it had and is mostly new, as with an addition or a deletion. */
export function describeReplacement(before: string, after: string): Rewrite | undefined {
  const edit = describeEdit(before, after);
  if (4 * weightOf(edit.lost) < before.length || 4 * weightOf(edit.gained) < after.length) return undefined;
  if (isReworded(before, after)) return undefined;
  const [older, newer] = [phrasesOf(before), phrasesOf(after)];
  const [lost, gained] = [without(older, newer), without(newer, older)];
  return 2 * weightOf(lost) >= weightOf(older) && 2 * weightOf(gained) >= weightOf(newer)
    ? { lost, gained }
    : undefined;
}

/** In a short page, a few new words change every phrase. Two pages on one subject share far fewer of their words. */
function isReworded(before: string, after: string): boolean {
  const [older, newer] = [new Set(hashWords(before)), new Set(hashWords(after))];
  const shared = [...older].filter((word) => newer.has(word)).length;
  return 2 * shared >= LEAST_SHARED_WORDS * (older.size + newer.size);
}

/** The pages that lost some text which another gained. */
export function findTransfers(losers: Rewrite[], gainers: Rewrite[]): Flow[] {
  return measureFlows(losers, gainers).flatMap(({ flow, weight }) => (weight >= LEAST_PASSAGE ? [flow] : []));
}

/**
 * The pages of one commit that took each other's places. A page that was only renamed over another is left out, as
 * that is also how a page is replaced by its new edition.
 */
export function findShuffles(rewrites: (Rewrite | undefined)[]): Flow[] {
  const moves: Flow[] = [];
  const [left, arrived] = [new Set<number>(), new Set<number>()];
  for (const { flow, weight } of measureFlows(rewrites, rewrites).sort((a, b) => b.weight - a.weight)) {
    const [from, to] = [rewrites[flow[0]], rewrites[flow[1]]];
    if (!from || !to || left.has(flow[0]) || arrived.has(flow[1])) continue;
    if (weight < LEAST_MOVED.ofLost * weightOf(from.lost) || weight < LEAST_MOVED.ofGained * weightOf(to.gained))
      continue;
    moves.push(flow);
    left.add(flow[0]);
    arrived.add(flow[1]);
  }
  return moves.filter(([from, to]) => rewrites[from]?.gained.size !== 0 || left.has(to));
}

function measureFlows(
  losers: (Rewrite | undefined)[],
  gainers: (Rewrite | undefined)[],
): { flow: Flow; weight: number }[] {
  const holders = new Map<string, number[]>();
  gainers.forEach((gainer, index) => {
    for (const phrase of gainer?.gained ?? [])
      holders.set(phrase, [...(holders.get(phrase) ?? []).slice(0, MOST_GAINERS), index]);
  });
  return losers.flatMap((loser, from) => {
    const weights = new Map<number, number>();
    for (const phrase of loser?.lost ?? []) {
      const found = holders.get(phrase) ?? [];
      if (found.length > MOST_GAINERS) continue;
      for (const to of found) weights.set(to, (weights.get(to) ?? 0) + weightOf([phrase]));
    }
    return Array.from(weights, ([to, weight]) => ({ flow: [from, to] satisfies Flow, weight }));
  });
}
