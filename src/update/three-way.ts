import { diffArrays } from "diff";

/** Base items from `start` up to `end`, and what one side has in their place. */
export interface Hunk {
  start: number;
  end: number;
  items: string[];
}

/** Past this many edits, two texts have too little in common to be merged. */
const MOST_EDITS = 2000;

export function hunksOf(base: string[], side: string[], keyOf: (item: string) => string = (item) => item): Hunk[] {
  const parts = diffArrays(base.map(keyOf), side.map(keyOf), { maxEditLength: MOST_EDITS });
  if (!parts) return [{ start: 0, end: base.length, items: side }];
  const hunks: Hunk[] = [];
  let [inBase, inSide, isOpen] = [0, 0, false];
  for (const { added, removed, count } of parts) {
    if ((added || removed) && !isOpen) hunks.push({ start: inBase, end: inBase, items: [] });
    isOpen = added || removed;
    const hunk = hunks.at(-1);
    if (added) hunk?.items.push(...side.slice(inSide, inSide + count));
    if (removed && hunk) hunk.end += count;
    if (!added) inBase += count;
    if (!removed) inSide += count;
  }
  return hunks;
}

/** Settles a place that both sides changed, or gives undefined. */
export type Resolve = (base: string[], ours: string[], theirs: string[]) => string[] | undefined;

/** Applies both sides' hunks to the base. Undefined when some place cannot be settled. */
export function mergeHunks(base: string[], ours: Hunk[], theirs: Hunk[], resolve: Resolve): string[] | undefined {
  const queue = [...ours, ...theirs].sort((a, b) => a.start - b.start || a.end - b.end);
  const isOurs = new Set(ours);
  const merged: string[] = [];
  let position = 0;
  for (let index = 0; index < queue.length;) {
    const group = queue.slice(index, ++index);
    const start = group[0]?.start ?? 0;
    let end = group[0]?.end ?? 0;
    for (let next = queue[index]; next && (next.start < end || next.end === start); next = queue[++index]) {
      group.push(next);
      end = Math.max(end, next.end);
    }
    const [own, other] = [group.filter((hunk) => isOurs.has(hunk)), group.filter((hunk) => !isOurs.has(hunk))];
    const side = (hunks: Hunk[]): string[] => applyHunks(base, hunks, start, end);
    const settled =
      own.length === 0
        ? side(other)
        : other.length === 0
          ? side(own)
          : resolve(base.slice(start, end), side(own), side(other));
    if (!settled) return undefined;
    merged.push(...base.slice(position, start), ...settled);
    position = end;
  }
  return [...merged, ...base.slice(position)];
}

function applyHunks(base: string[], hunks: Hunk[], start: number, end: number): string[] {
  const items: string[] = [];
  let position = start;
  for (const hunk of hunks) {
    items.push(...base.slice(position, hunk.start), ...hunk.items);
    position = hunk.end;
  }
  return [...items, ...base.slice(position, end)];
}
