import { WEIGHT, type Clues } from "./clues.js";
import { alignSequences, type IndexPair } from "./sequence.js";

export interface Pairing {
  /** For each left item, the index of its right partner. */
  partners: Map<number, number>;
  score: number;
}

/** A clue found in more pairs than this says nothing about any of them. */
const MOST_PAIRS_PER_CLUE = 150;
/** Clues must agree this well for a pair to be believed out of order. */
const MOVE_EVIDENCE = 2;

/** Pairs items across languages by shared clues and by `fit`: in order where possible, and moved where clearly so. */
export function pairUp(left: Clues[], right: Clues[], fit: (left: number, right: number) => number): Pairing {
  const { evidence, candidates } = weighClues(left, right);
  const score = (l: number, r: number): number => evidence(l, r) + fit(l, r);
  let strong: IndexPair[] | undefined;
  const strongPairs = (): IndexPair[] =>
    (strong ??= candidates().filter(([l, r]) => evidence(l, r) >= MOVE_EVIDENCE && fit(l, r) > -Infinity));
  const partners = new Map(alignSequences(left.length, right.length, score, strongPairs));
  const owners = new Map(Array.from(partners, ([l, r]) => [r, l]));
  const link = (l: number, r: number): void => {
    partners.set(l, r);
    owners.set(r, l);
  };

  for (const [l, r] of strongPairs()) {
    const [oldRight, oldLeft] = [partners.get(l), owners.get(r)];
    if (oldRight === r) continue;
    const lost = (oldRight === undefined ? 0 : score(l, oldRight)) + (oldLeft === undefined ? 0 : score(oldLeft, r));
    const swapped = oldLeft !== undefined && oldRight !== undefined ? Math.max(0, score(oldLeft, oldRight)) : 0;
    if (score(l, r) + swapped < lost + MOVE_EVIDENCE) continue;
    if (oldLeft !== undefined) partners.delete(oldLeft);
    if (oldRight !== undefined) owners.delete(oldRight);
    link(l, r);
    if (oldLeft !== undefined && oldRight !== undefined && swapped > 0) link(oldLeft, oldRight);
  }
  let total = 0;
  for (const [l, r] of partners) total += score(l, r);
  return { partners, score: total };
}

interface ClueScores {
  /** Above zero when the clues speak for the pair, below when against. */
  evidence: (left: number, right: number) => number;
  /** For each left item, the right one that it shares most with. */
  candidates: () => IndexPair[];
}

function weighClues(left: Clues[], right: Clues[]): ClueScores {
  const [leftHolders, rightHolders] = [holdersOf(left), holdersOf(right)];
  const [leftTotals, rightTotals] = [new Float64Array(left.length), new Float64Array(right.length)];
  const shared = left.map(() => new Map<number, number>());
  const credit = (totals: Float64Array, holders: number[], weight: number): void => {
    for (const index of holders) totals[index] = (totals[index] ?? 0) + weight;
  };
  // A word on one side only was translated. Code or a link on one side only is a mild sign of a different text.
  const unshared = (clue: string, weight: number): number =>
    /^#?[`(|\d]/.test(clue) ? Math.min(weight, WEIGHT.literal) / 4 : 0;

  for (const [clue, { weight, holders }] of leftHolders) {
    const others = rightHolders.get(clue)?.holders;
    if (!others) credit(leftTotals, holders, unshared(clue, weight));
    if (!others || holders.length * others.length > MOST_PAIRS_PER_CLUE) continue;
    const rarity = weight / Math.max(holders.length, others.length) ** 0.7;
    credit(leftTotals, holders, rarity);
    credit(rightTotals, others, rarity);
    for (const l of holders) for (const r of others) shared[l]?.set(r, (shared[l].get(r) ?? 0) + rarity);
  }
  for (const [clue, { weight, holders }] of rightHolders) {
    if (!leftHolders.has(clue)) credit(rightTotals, holders, unshared(clue, weight));
  }

  const evidence = (l: number, r: number): number => {
    const total = (leftTotals[l] ?? 0) + (rightTotals[r] ?? 0);
    if (total === 0) return 0;
    const agreement = (2 * (shared[l]?.get(r) ?? 0)) / total;
    return (total / (total + 2.5)) * (12 * agreement - 3.5);
  };
  const candidates = (): IndexPair[] =>
    shared.flatMap((sharers, l) => {
      let best: number | undefined;
      for (const r of sharers.keys()) if (best === undefined || evidence(l, r) > evidence(l, best)) best = r;
      return best === undefined ? [] : [[l, best] as const];
    });
  return { evidence, candidates };
}

function holdersOf(items: Clues[]): Map<string, { weight: number; holders: number[] }> {
  const index = new Map<string, { weight: number; holders: number[] }>();
  items.forEach((clues, item) =>
    clues.forEach((weight, clue) => {
      const entry = index.get(clue);
      if (entry) entry.holders.push(item);
      else index.set(clue, { weight, holders: [item] });
    }),
  );
  return index;
}
