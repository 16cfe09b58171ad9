/** The distinct words of some texts, as places in one hash table. With `Set`, comparing them is several times slower. */
export class WordSets {
  private readonly sets: number[][];
  /** For each place, the number of the text that marked it last, from 1. */
  private readonly marks: Int32Array;
  private marked = -1;

  /** Each text is given as the hashes of its words. */
  constructor(texts: number[][]) {
    const total = texts.reduce((sum, words) => sum + words.length, 1);
    const size = 2 << (32 - Math.clz32(total));
    const table = new Int32Array(2 * size);
    const hashes = table.subarray(size);
    const marks = (this.marks = table.subarray(0, size));
    this.sets = texts.map((words, text) => placesOf(words, hashes, marks, text + 1));
  }

  sizeOf(text: number): number {
    return this.sets[text]?.length ?? 0;
  }

  /** Quickest when calls in a row have the same `text`. */
  countShared(text: number, other: number): number {
    const { marks, sets } = this;
    if (this.marked !== text) for (const place of sets[text] ?? []) marks[place] = text + 1;
    this.marked = text;
    const places = sets[other] ?? [];
    let shared = 0;
    for (let at = 0; at < places.length; at++) if (marks[places[at] as number] === text + 1) shared++;
    return shared;
  }
}

function placesOf(words: number[], hashes: Int32Array, marks: Int32Array, mark: number): number[] {
  const places: number[] = [];
  const mask = marks.length - 1;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as number;
    let place = word & mask;
    while (marks[place] !== 0 && hashes[place] !== word) place = (place + 1) & mask;
    if (marks[place] !== mark) places.push(place);
    hashes[place] = word;
    marks[place] = mark;
  }
  return places;
}
