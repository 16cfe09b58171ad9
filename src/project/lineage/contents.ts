import { decodeText } from "../../document/decode.js";
import { shortHash } from "../../storage/cache.js";
import { BlobReader, readSizes } from "../../storage/git/blobs.js";
import { likeness, phrasesOf, type Phrases } from "./phrases.js";

/** Bounds memory. Blobs are mostly asked for again soon or never. */
const MOST_KEPT = 500;
const BATCH = 64;

/** Reads one repository's blobs, and remembers what was worked out from them, which never changes. Close it when done. */
export class Contents {
  /** All that this run worked out or used, to be given to the next. */
  readonly used: Record<string, unknown> = {};
  /** False once git lacked a blob, so that the answers must not be kept. */
  isComplete = true;
  readonly #reader: BlobReader;
  readonly #phrases = new Map<string, Promise<Phrases>>();

  constructor(
    private readonly root: string,
    private readonly known: Record<string, unknown> = {},
  ) {
    this.#reader = new BlobReader(root);
  }

  /** The empty id stands for no file. */
  async textOf(blob: string): Promise<string> {
    if (!blob) return "";
    const [bytes] = await this.#reader.read([blob]);
    if (!bytes) this.isComplete = false;
    return bytes ? decodeText(bytes).text : "";
  }

  phrasesOf(blob: string): Promise<Phrases> {
    if (this.#phrases.size > MOST_KEPT) this.#phrases.clear();
    const phrases = this.#phrases.get(blob) ?? this.textOf(blob).then(phrasesOf);
    this.#phrases.set(blob, phrases);
    return phrases;
  }

  async likenessOf(first: string, second: string): Promise<number> {
    if (first === second) return 1;
    return this.remember(["likeness", first, second], async () =>
      likeness(...(await Promise.all([this.phrasesOf(first), this.phrasesOf(second)]))),
    );
  }

  /** Gives a lookup of these blobs' sizes in bytes. */
  async sizesOf(blobs: string[]): Promise<(blob: string) => number> {
    const wanted = new Set(blobs.filter(Boolean));
    const unknown = [...wanted].filter((blob) => (this.used[blob] ?? this.known[blob]) === undefined);
    const sizes = await readSizes(this.root, unknown);
    if (sizes.size < unknown.length) this.isComplete = false;
    for (const blob of wanted) this.used[blob] ??= this.known[blob] ?? sizes.get(blob);
    return (blob) => Number(this.used[blob] ?? 0);
  }

  /** `inputs` name the question and all the blobs that decide it. The answer must survive JSON. */
  async remember<Answer>(inputs: unknown[], work: () => Promise<Answer>): Promise<Answer> {
    const key = shortHash(JSON.stringify(inputs));
    // The cache's checksum shows that this build wrote the value.
    return (this.used[key] ??= this.known[key] ?? (await work())) as Answer;
  }

  close(): void {
    this.#reader.close();
  }
}

/** Works on several items at once, so that git reads for one while another is compared. Keeps their order. */
export async function inBatches<Item, Result>(
  items: Item[],
  work: (item: Item, index: number) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[][] = [];
  for (let start = 0; start < items.length; start += BATCH)
    results.push(...(await Promise.all(items.slice(start, start + BATCH).map((item, at) => work(item, start + at)))));
  return results.flat();
}
