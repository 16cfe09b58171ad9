import { countUpTo } from "../../document/positions.js";

export type IndexPair = readonly [left: number, right: number];

/** How far the search strays from the guide. Real pages fit whole, and huge ones stay linear. */
const BAND = 80;
const [MATCH, SKIP_LEFT, SKIP_RIGHT] = [0, 1, 2];

/** The order-keeping pairs with the highest total score. `guide` holds pairs that are probably right. */
export function alignSequences(
  leftCount: number,
  rightCount: number,
  score: (left: number, right: number) => number,
  guide: () => IndexPair[],
): IndexPair[] {
  const centres = Math.max(leftCount, rightCount) > BAND ? centreLine(leftCount, rightCount, guide()) : [];
  const rows: { from: number; moves: number[] }[] = [];
  let above: number[] = [];
  for (let left = 0; left <= leftCount; left++) {
    const from = Math.max(0, (centres[left - 1] ?? 0) - BAND);
    const to = Math.min(rightCount, (centres[left + 1] ?? rightCount) + BAND);
    const aboveFrom = rows.at(-1)?.from ?? 0;
    const totals: number[] = left === 0 ? [0] : [];
    const moves: number[] = left === 0 ? [MATCH] : [];
    for (let right = from + totals.length; right <= to; right++) {
      const diagonal = totalAt(above, right - 1 - aboveFrom);
      const matched = diagonal === -Infinity ? diagonal : diagonal + score(left - 1, right - 1);
      const withoutLeft = totalAt(above, right - aboveFrom);
      const withoutRight = totalAt(totals, right - 1 - from);
      const best = Math.max(matched, withoutLeft, withoutRight);
      totals.push(best);
      // A tie leaves the later item out, since translations tend to stop part-way.
      moves.push(best === withoutLeft ? SKIP_LEFT : best === withoutRight ? SKIP_RIGHT : MATCH);
    }
    rows.push({ from, moves });
    above = totals;
  }
  const pairs: IndexPair[] = [];
  for (let [left, right] = [leftCount, rightCount]; left > 0 && right > 0;) {
    const row = rows[left];
    const move = row?.moves[right - row.from];
    if (move !== SKIP_RIGHT) left--;
    if (move !== SKIP_LEFT) right--;
    if (move === MATCH) pairs.push([left, right]);
  }
  return pairs.reverse();
}

function totalAt(totals: number[], index: number): number {
  return index >= 0 && index < totals.length ? (totals[index] as number) : -Infinity;
}

/** The largest subset of pairs, given in order of `left`, that is in order of `right` too. */
export function longestOrderedRun(pairs: readonly IndexPair[]): IndexPair[] {
  interface Link {
    pair: IndexPair;
    previous?: Link;
  }
  const ends: Link[] = [];
  const endValues: number[] = [];
  for (const pair of pairs) {
    const length = countUpTo(endValues, pair[1] - 1);
    ends[length] = { pair, previous: ends[length - 1] };
    endValues[length] = pair[1];
  }
  const run: IndexPair[] = [];
  for (let link = ends.at(-1); link; link = link.previous) run.push(link.pair);
  return run.reverse();
}

function centreLine(leftCount: number, rightCount: number, guide: IndexPair[]): number[] {
  const centres: number[] = [];
  let [fromLeft, fromRight] = [0, 0];
  for (const [left, right] of [...longestOrderedRun(guide), [leftCount, rightCount] as const]) {
    for (let step = fromLeft; step <= left; step++) {
      centres[step] = Math.round(fromRight + ((right - fromRight) * (step - fromLeft)) / Math.max(1, left - fromLeft));
    }
    [fromLeft, fromRight] = [left, right];
  }
  return centres;
}
