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
  const rows: { from: number; totals: Float64Array; moves: Uint8Array }[] = [];
  const totalAt = (left: number, right: number): number => {
    const row = rows[left];
    return row && right >= row.from ? (row.totals[right - row.from] ?? -Infinity) : -Infinity;
  };
  for (let left = 0; left <= leftCount; left++) {
    const from = Math.max(0, (centres[left - 1] ?? 0) - BAND);
    const to = Math.min(rightCount, (centres[left + 1] ?? rightCount) + BAND);
    const row = { from, totals: new Float64Array(to - from + 1), moves: new Uint8Array(to - from + 1) };
    rows.push(row);
    for (let right = left === 0 ? 1 : from; right <= to; right++) {
      const diagonal = totalAt(left - 1, right - 1);
      const matched = diagonal === -Infinity ? diagonal : diagonal + score(left - 1, right - 1);
      const [withoutLeft, withoutRight] = [totalAt(left - 1, right), totalAt(left, right - 1)];
      const best = Math.max(matched, withoutLeft, withoutRight);
      row.totals[right - from] = best;
      // A tie leaves the later item out, since translations tend to stop part-way.
      row.moves[right - from] = best === withoutLeft ? SKIP_LEFT : best === withoutRight ? SKIP_RIGHT : MATCH;
    }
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
