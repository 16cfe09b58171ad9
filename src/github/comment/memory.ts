import { deflateRawSync, inflateRawSync } from "node:zlib";
import { z } from "zod";
import type { Cache } from "../../storage/cache.js";

const MARK = /^<!-- transdrift-memory ([A-Za-z\d+/=]+) -->\r?$/m;
/** The default cap on characters gives about two thirds of this. */
const LONGEST = 28_000;
const MOST_BYTES = 2_000_000;
const Entries = z.array(z.tuple([z.string(), z.string()]));

/**
 * The back-translations of a pull request, hidden in its comment. A job that a fork's pull request wakes cannot save
 * a cache, so the next push finds them only there.
 */
export class Memory {
  #earlier = new Map<string, string>();
  readonly #used = new Map<string, string>();

  /** Takes in a comment of the bot's own. A damaged one only costs a translation. */
  recall(comment = ""): this {
    try {
      const packed = Buffer.from(MARK.exec(comment)?.[1] ?? "", "base64");
      const json = inflateRawSync(packed, { maxOutputLength: MOST_BYTES }).toString();
      this.#earlier = new Map(Entries.parse(JSON.parse(json)));
    } catch {
      this.#earlier = new Map();
    }
    return this;
  }

  /** A cache that answers from here first, and notes what passes through it. */
  over(cache: Cache): Cache {
    const note = (name: string, value: unknown): unknown => {
      if (typeof value === "string") this.#used.set(name, value);
      return value;
    };
    return {
      read: (name) => note(name, this.#earlier.get(name) ?? cache.read(name)),
      write: (name, value) => cache.write(name, note(name, value)),
    };
  }

  /** The end of the next comment. What this review did not use is the first to go. */
  toString(): string {
    const sorted = [...this.#used].sort(([a], [b]) => (a < b ? -1 : 1));
    const entries = [...sorted, ...[...this.#earlier].filter(([name]) => !this.#used.has(name))];
    for (let kept = entries.length; kept > 0; kept = Math.floor(kept * 0.9)) {
      const packed = deflateRawSync(JSON.stringify(entries.slice(0, kept))).toString("base64");
      if (packed.length <= LONGEST) return `\n<!-- transdrift-memory ${packed} -->\n`;
    }
    return "";
  }
}

export function hasMemory(comment: string): boolean {
  return MARK.test(comment);
}
