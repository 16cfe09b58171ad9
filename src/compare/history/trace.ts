import type { Edit } from "./edit.js";
import { isSameButForSpace } from "../../text/words.js";
import { Memo } from "../../support/memo.js";
import { longestOrderedRun } from "../pair/sequence.js";
import { matchVersions } from "../pair/versions.js";
import { narrowDown } from "./narrow.js";
import { compareKeys, type Passage, type PassageReader } from "./passages.js";
import { byFirstLine, splitOlder, splitPassages } from "./split.js";

/** A file's versions, from 0 for the oldest. */
export type TextOf = ((version: number) => string) & {
  /** With the stored bytes, most versions need never be decoded whole. */
  bytesOf?: (version: number) => Buffer | undefined;
  /** Where the latest is a draft: the trace of all before it, which every draft shares. */
  saved?: Trace;
};

/** The last copy of an edit that a draft has shifted. The next is made from it, with what is known about it. */
const shifted = new Memo<Edit, Edit>();

/**
 * Follows every passage of a file back through its versions, and says where each edit lies in today's text.
 * It works on raw text and only as far back as it is asked, because parsing every version costs ten times as much.
 */
export class Trace {
  private readonly edits = new Map<number, Edit[]>();
  private passages: Passage[] | undefined;
  /** The passages in UTF-8. */
  private bytes: Buffer | undefined;
  /** By their lines in the saved text. */
  private places: Map<number, Passage> | undefined;
  private reached: number;
  private readonly olderKeys = new Set<string>();

  constructor(
    readonly textOf: TextOf,
    readonly latest: number,
    private readonly read?: PassageReader,
  ) {
    this.reached = latest;
  }

  /** The edits that made this version from the one before. */
  editsOf(version: number): Edit[] {
    while (this.reached >= Math.max(version, 1)) this.stepBack();
    return this.edits.get(version) ?? [];
  }

  /** Oldest first. */
  editsAfter(version: number): Edit[] {
    return Array.from({ length: Math.max(0, this.latest - version) }, (_, step) =>
      this.editsOf(version + 1 + step),
    ).flat();
  }

  /** Whether an older version of a dictionary had the key. */
  hadKey(key: string): boolean {
    while (!this.olderKeys.has(key) && this.reached >= 1) this.stepBack();
    return this.olderKeys.has(key);
  }

  private stepBackParsed(version: number, read: PassageReader): void {
    const newer = (this.passages ??= read(this.textOf(version)) ?? []);
    const older = read(this.textOf(version - 1));
    // A version that does not parse is passed over.
    if (!older) return;
    for (const { key } of older) if (key !== undefined) this.olderKeys.add(key);
    const isKeyed = (newer[0] ?? older[0])?.key !== undefined;
    this.edits.set(
      version,
      isKeyed
        ? compareKeys(older, newer, version)
        : compare(older, newer, new Int32Array(newer.length).fill(-1), version),
    );
    this.passages = older;
  }

  /** Takes the edits from the saved trace, and follows them to their places in the draft. */
  private stepBackSaved(version: number, saved: Trace): void {
    const places = (this.places ??= byFirstLine(this.passages ?? []));
    const edits = saved.editsOf(version).map((edit) => {
      const place = edit.gone && edit.line === 1 ? edit : (places.get(edit.line) ?? edit);
      const [known, line, gone] = [shifted.get(edit) ?? edit, place.line, edit.gone || place.gone];
      if (known.line === line && known.gone === gone) return known;
      const copy = { ...known, line, gone };
      shifted.set(edit, copy);
      return copy;
    });
    this.edits.set(version, edits);
  }

  private stepBack(): void {
    const version = this.reached--;
    if (this.read) return this.stepBackParsed(version, this.read);
    if (this.textOf.saved && version < this.latest) return this.stepBackSaved(version, this.textOf.saved);
    const newer = (this.passages ??= splitPassages(this.textOf(version)));
    const stored = this.textOf.bytesOf?.(version - 1);
    const window = stored && narrowDown(newer, this.bytes ?? Buffer.from(this.textOf(version)), stored);
    const { from = 0, to = newer.length, text = this.textOf(version - 1) } = window ?? {};
    const changed = newer.slice(from, to);
    const { older, partners } = splitOlder(text, changed);
    this.edits.set(version, compare(older, changed, partners, version));
    this.passages = newer.slice(0, from).concat(older, newer.slice(to));
    this.bytes = window && stored;
  }
}

/** Lists the edits, and hands each older passage the place that it has today. `partners` holds the pairs known so far. */
function compare(older: Passage[], newer: Passage[], partners: Int32Array, version: number): Edit[] {
  const isTaken = new Uint8Array(older.length);
  const news: Passage[] = [];
  for (let index = 0; index < newer.length; index++) {
    if (partners[index] === -1) news.push(newer[index] as Passage);
    else isTaken[partners[index] as number] = 1;
  }
  const oldPlaces = placesOf(0, isTaken);
  const olds = oldPlaces.map((index) => older[index] as Passage);
  // Most versions rewrite one passage where it stands, and then there is nothing to choose.
  if (olds.length === 1 && news.length === 1) pairInPlace(partners, isTaken);
  if (isTaken.includes(0) && partners.includes(-1)) {
    const matches = matchPassages(olds, news);
    const placeOf = new Map<Passage | undefined, number | undefined>(olds.map((old, at) => [old, oldPlaces[at]]));
    for (const index of placesOf(-1, partners)) {
      const partner = placeOf.get(matches.get(newer[index] as Passage));
      if (partner !== undefined) isTaken[(partners[index] = partner)] = 1;
    }
    pairInPlace(partners, isTaken);
  }
  const moved = findMoved(partners);

  const edits: Edit[] = [];
  for (let index = 0; index < newer.length; index++) {
    const passage = newer[index] as Passage;
    const old = partners[index] === -1 ? undefined : older[partners[index] as number];
    const isMove = moved?.has(index);
    if (old === passage && !isMove) continue;
    if (old) {
      old.line = passage.line;
      old.gone = passage.gone;
    }
    const edit = editOf(version, old, passage, isMove);
    if (edit.before !== edit.after || isMove) edits.push(edit);
  }
  for (const index of placesOf(0, isTaken)) {
    const old = older[index] as Passage;
    old.line = older[index - 1]?.line ?? 1;
    old.gone = true;
    edits.push(editOf(version, old, undefined));
  }
  // Re-wrapping can start a line with what looks like a new passage.
  const joined = (passages: Passage[]): string => passages.map(({ text }) => text).join("");
  const isRewrap =
    !moved && edits.some(({ before, after }) => !before || !after) && isSameButForSpace(joined(olds), joined(news));
  for (const edit of edits)
    edit.isSpacing = isRewrap || (edit.before !== edit.after && isSameButForSpace(edit.before, edit.after));
  return edits;
}

function matchPassages(olds: Passage[], news: Passage[]): Map<Passage, Passage> {
  return matchVersions(olds, news, {
    keys: [({ text }) => text, ({ text }) => text.trim()],
    text: ({ text }) => text,
    likeness: 0.4,
  });
}

function editOf(version: number, old: Passage | undefined, now: Passage | undefined, isMove?: boolean): Edit {
  const { line, gone, opensSection } = (now ?? old) as Passage;
  const before = old?.text.trimEnd() ?? "";
  const after = now?.text.trimEnd() ?? "";
  const changesOutline = opensSection && !(old && now);
  return { version, line, gone, before, after, isSpacing: false, isMove, changesOutline };
}

function placesOf(value: number, values: Int32Array | Uint8Array): number[] {
  const places: number[] = [];
  for (let at = values.indexOf(value); at !== -1; at = values.indexOf(value, at + 1)) places.push(at);
  return places;
}

/** One passage in place of another, between unchanged neighbours, is a rewrite of it. */
function pairInPlace(partners: Int32Array, isTaken: Uint8Array): void {
  for (const index of placesOf(-1, partners)) {
    if (index > 0 && partners[index - 1] === -1) continue;
    const free = (partners[index - 1] ?? -1) + 1;
    if ((partners[index + 1] ?? isTaken.length) !== free + 1 || isTaken[free]) continue;
    partners[index] = free;
    isTaken[free] = 1;
  }
}

/** The indexes of the passages that changed places, if any did. */
function findMoved(partners: Int32Array): Set<number> | undefined {
  let at = 0;
  for (let last = -1; at < partners.length; at++) {
    const partner = partners[at] as number;
    if (partner !== -1 && last >= (last = partner)) break;
  }
  if (at === partners.length) return undefined;
  const pairs = Array.from(partners, (partner, index) => [index, partner] as const).filter(
    ([, partner]) => partner >= 0,
  );
  const moved = new Set(pairs.map(([index]) => index));
  for (const [index] of longestOrderedRun(pairs)) moved.delete(index);
  return moved;
}
