import type { Cache } from "../../storage/cache.js";
import type { PageResult } from "../types.js";

/** A translation's latest results, newest first, each under a hash of all that went into it. */
type Shard = Record<string, { key: string; result: PageResult }[] | undefined>;

/** A review needs a page both at the base and at the head. */
const KEPT_PER_PAGE = 2;
const SHARDS = 128;
/** Present once a run has stored many results. */
const MARKER = "results";

/** Cached results, spread over many files so that one page is read or written without the rest. */
export class ResultStore {
  readonly #shards = new Map<string, Shard>();
  readonly #changed = new Set<string>();

  constructor(private readonly cache: Cache) {}

  get isFilled(): boolean {
    return this.cache.read(MARKER) === true;
  }

  get(path: string, key: string): PageResult | undefined {
    return this.#shardOf(path)[`/${path}`]?.find((entry) => entry.key === key)?.result;
  }

  set(path: string, key: string, result: PageResult): void {
    const shard = this.#shardOf(path);
    const others = (shard[`/${path}`] ?? []).filter((entry) => entry.key !== key);
    shard[`/${path}`] = [{ key, result }, ...others].slice(0, KEPT_PER_PAGE);
    this.touch(path);
  }

  /** For a result that was changed in place. */
  touch(path: string): void {
    this.#changed.add(nameOf(path));
  }

  async save(): Promise<void> {
    await Promise.all(Array.from(this.#changed, (name) => this.cache.write(name, this.#shards.get(name))));
    if (this.#changed.size >= SHARDS / 2) await this.cache.write(MARKER, true);
    this.#changed.clear();
  }

  #shardOf(path: string): Shard {
    const name = nameOf(path);
    // The cache's checksum shows that this build wrote the value.
    const shard = this.#shards.get(name) ?? ((this.cache.read(name) ?? {}) as Shard);
    this.#shards.set(name, shard);
    return shard;
  }
}

function nameOf(path: string): string {
  let hash = 0;
  for (let index = 0; index < path.length; index++) hash = (hash * 31 + path.charCodeAt(index)) % 65521;
  return `results-${hash % SHARDS}`;
}
