/** Bounds the memory that a history of very long branches can take. */
const MAX_REMEMBERED = 2_000_000;

/** What a commit off the first-parent line descends from: that line up to `base`, and `others`. */
interface Reach {
  base: number;
  others: Set<number>;
}

/** Answers ancestry questions about commits, which are numbered so that parents come first and the head last. */
export class Ancestry {
  readonly #commits: { parents: number[] }[];
  readonly #landing: Int32Array;
  readonly #reaches = new Map<number, Reach>();
  #remembered = 0;

  constructor(commits: { parents: number[] }[]) {
    this.#commits = commits;
    this.#landing = new Int32Array(commits.length).fill(commits.length);
    let onLine: number | undefined = commits.length - 1;
    for (let commit = commits.length - 1; commit >= 0; commit--) {
      const parents = this.#parentsOf(commit);
      if (commit === onLine) {
        this.#landing[commit] = commit;
        onLine = parents[0];
      }
      for (const parent of parents) this.#landing[parent] = Math.min(this.landingOf(parent), this.landingOf(commit));
    }
  }

  /** The first commit on the head's first-parent line that contains this one. */
  landingOf(commit: number): number {
    return this.#landing[commit] ?? commit;
  }

  /** Whether `commit` is `other` or descends from it. */
  contains(commit: number, other: number): boolean {
    if (other >= commit) return other === commit;
    if (this.landingOf(other) > this.landingOf(commit)) return false;
    if (this.landingOf(commit) === commit) return true;
    const { base, others } = this.#reaches.get(commit) ?? this.#findReach(commit);
    return this.landingOf(other) <= base || others.has(other);
  }

  #findReach(start: number): Reach {
    const reach: Reach = { base: -1, others: new Set([start]) };
    // A set's loop also visits what is added during it.
    for (const commit of reach.others) {
      for (const parent of this.#parentsOf(commit)) {
        if (this.landingOf(parent) === parent) reach.base = Math.max(reach.base, parent);
        else if (this.landingOf(parent) > reach.base) reach.others.add(parent);
      }
    }
    this.#remembered += reach.others.size;
    if (this.#remembered > MAX_REMEMBERED) {
      this.#reaches.clear();
      this.#remembered = reach.others.size;
    }
    this.#reaches.set(start, reach);
    return reach;
  }

  #parentsOf(commit: number): number[] {
    return this.#commits[commit]?.parents ?? [];
  }
}

/** The index of the last item that passes, or -1, where those that pass all come before those that fail. */
export function lastPassing<Item>(items: Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
