import type { Block, Section } from "../../document/types.js";
import { hashWords } from "../../text/words.js";
import { regroup, type Grouping } from "./regroup.js";
import type { IndexPair } from "./sequence.js";
import { WordSets } from "./word-sets.js";

/** Past this many, an item is compared only with those near its own place, which keeps huge pages linear. */
const MOST_CANDIDATES = 60;

export interface Matcher<Item> {
  /** Tried in turn: items with equal keys are the same item. */
  keys: ((item: Item) => string)[];
  /** What the remaining items are compared by. */
  text: (item: Item) => string;
  /** The least share of words that two versions of one item have in common. */
  likeness: number;
  compatible?: (older: Item, newer: Item) => boolean;
}

/** Finds each newer item's older self, in one language, wherever it moved. */
export function matchVersions<Item>(
  older: readonly Item[],
  newer: readonly Item[],
  by: Matcher<Item>,
): Map<Item, Item> {
  const matches = new Map<Item, Item>();
  const taken = new Set<Item>();
  const match = (old: Item, item: Item): void => {
    matches.set(item, old);
    taken.add(old);
  };
  for (const key of by.keys) {
    if (taken.size === older.length || taken.size === newer.length) return matches;
    matchByKey(older, newer, key, { matches, taken, match });
  }
  if (taken.size === older.length || taken.size === newer.length) return matches;
  const candidates = findAlike(
    older.filter((item) => !taken.has(item)),
    newer.filter((item) => !matches.has(item)),
    by,
  );
  for (const { old, item } of candidates.sort((a, b) => b.likeness - a.likeness)) {
    if (!taken.has(old) && !matches.has(item)) match(old, item);
  }
  return matches;
}

export function matchSectionVersions(older: Section[], newer: Section[]): Map<Section, Section> {
  const body = (section: Section): string => section.blocks.map(({ text }) => text).join("\n");
  if ((newer[0] ?? older[0])?.kind === "key") {
    // A key is itself, or else one that was renamed with its text.
    return matchVersions(older, newer, { keys: [({ title }) => title, body], text: () => "", likeness: 1 });
  }
  const parents = new Map([...parentsOf(older), ...parentsOf(newer)]);
  const name = ({ kind, id, title }: Section): string => `${kind}\n${id ?? title.toLowerCase()}`;
  const matches = matchVersions(older, newer, {
    keys: [
      (section) => `${section.kind}\n${body(section)}`,
      (section) => `${parents.get(section)}\n${name(section)}`,
      name,
    ],
    text: body,
    likeness: 0.5,
    compatible: (a, b) => a.kind === b.kind,
  });
  matchBareHeadings(older, newer, matches);
  return matches;
}

/** A heading with no text of its own has nothing left to be known by when it is reworded, but what it stands over. */
function matchBareHeadings(older: Section[], newer: Section[], matches: Map<Section, Section>): void {
  if (matches.size === older.length || matches.size === newer.length) return;
  const taken = new Set(matches.values());
  const before = new Map(older.map((section, index) => [section, older[index - 1]]));
  const isBareOver = (section: Section, next: Section): boolean =>
    section.depth < next.depth && section.blocks.length === 1 && section.blocks[0]?.kind === "heading";
  // Upwards, so that a bare heading over another is found too.
  for (let index = newer.length - 1; index > 0; index--) {
    const [section, next] = [newer[index - 1] as Section, newer[index] as Section];
    const oldNext = matches.get(next);
    const old = oldNext && before.get(oldNext);
    if (!old || taken.has(old) || matches.has(section) || old.depth !== section.depth) continue;
    if (isBareOver(section, next) && isBareOver(old, oldNext)) matches.set(section, old);
  }
}

export function matchBlockVersions(older: Block[], newer: Block[]): Map<Block, Block> {
  const identity = ({ kind, key, text }: Block): string =>
    kind === "heading" ? kind : kind === "field" || kind === "definition" ? `${kind} ${key}` : text;
  return matchVersions(older, newer, {
    keys: [({ text }) => text, identity],
    text: ({ text }) => text,
    likeness: 0.35,
    compatible: (a, b) => [a, b].every(({ kind }) => kind !== "field" && kind !== "definition") && !a.code === !b.code,
  });
}

/** Cuts an older version at the headings of a newer one. */
export function regroupVersions(newer: Section[], older: Grouping): Grouping {
  return regroup(newer, older, (left, right, timeline) => {
    const matches = matchVersions(right, left, {
      keys: [({ text }) => text],
      text: ({ text }) => text,
      likeness: 0.5,
      compatible: (a, b) => !a.code === !b.code,
    });
    const places = new Map(right.map((block, index) => [block, index]));
    return left.flatMap((block, index): IndexPair[] => {
      const old = matches.get(block);
      return old && timeline(block, old) !== "barred" ? [[index, places.get(old) ?? 0]] : [];
    });
  });
}

/** The title of the heading above each section, which tells one "Usage" from another. */
function parentsOf(sections: Section[]): [Section, string][] {
  const open: Section[] = [];
  return sections.map((section) => {
    while ((open.at(-1)?.depth ?? -1) >= section.depth) open.pop();
    const parent = open.at(-1)?.title ?? "";
    open.push(section);
    return [section, parent];
  });
}

interface Matching<Item> {
  matches: Map<Item, Item>;
  taken: Set<Item>;
  match: (old: Item, item: Item) => void;
}

/** Unique keys first, then their neighbours, so that a repeated item finds the twin in its own surroundings. */
function matchByKey<Item>(
  older: readonly Item[],
  newer: readonly Item[],
  key: (item: Item) => string,
  { matches, taken, match }: Matching<Item>,
): void {
  interface Group {
    olds: number[];
    news: number[];
  }
  const groups = new Map<string, Group>();
  const oldKeys = older.map((item) => (taken.has(item) ? undefined : key(item)));
  const newKeys = newer.map((item) => (matches.has(item) ? undefined : key(item)));
  // Keys are whole texts, which are slow to hash. Their lengths rule most of them out.
  const join = (keys: (string | undefined)[], others: typeof keys, side: keyof Group): (Group | undefined)[] => {
    const lengths = new Set(others.map((name) => name?.length));
    return keys.map((name, index) => {
      if (name === undefined || !lengths.has(name.length)) return undefined;
      let group = groups.get(name);
      if (!group) groups.set(name, (group = { olds: [], news: [] }));
      group[side].push(index);
      return group;
    });
  };
  const oldGroups = join(oldKeys, newKeys, "olds");
  const newGroups = join(newKeys, oldKeys, "news");
  const tryMatch = (oldIndex: number, newIndex: number): boolean => {
    const [old, item] = [older[oldIndex], newer[newIndex]];
    if (old === undefined || item === undefined || taken.has(old) || matches.has(item)) return false;
    if (!oldGroups[oldIndex] || oldGroups[oldIndex] !== newGroups[newIndex]) return false;
    match(old, item);
    return true;
  };
  const spread = (oldIndex: number, newIndex: number): void => {
    if (!tryMatch(oldIndex, newIndex)) return;
    for (const direction of [1, -1]) {
      for (let step = direction; tryMatch(oldIndex + step, newIndex + step); step += direction);
    }
  };
  for (const { olds, news } of groups.values()) {
    if (olds.length === 1 && news.length === 1) spread(olds[0] ?? -1, news[0] ?? -1);
  }
  for (const { olds, news } of groups.values()) {
    const free = olds.filter((index) => !taken.has(older[index] as Item));
    news
      .filter((index) => !matches.has(newer[index] as Item))
      .forEach((index, rank) => tryMatch(free[rank] ?? -1, index));
  }
}

/** The pairs that share enough of their words. */
function findAlike<Item>(olds: Item[], news: Item[], by: Matcher<Item>): { old: Item; item: Item; likeness: number }[] {
  const sets = new WordSets([...olds, ...news].map((item) => hashWords(by.text(item))));
  const pairs: { old: Item; item: Item; likeness: number }[] = [];
  news.forEach((item, index) => {
    const size = sets.sizeOf(olds.length + index);
    const place = Math.round((index * olds.length) / news.length);
    for (let at = Math.max(0, place - MOST_CANDIDATES); at < Math.min(olds.length, place + MOST_CANDIDATES); at++) {
      const old = olds[at] as Item;
      const oldSize = sets.sizeOf(at);
      // Not even all the words of the shorter would be enough.
      if (2 * Math.min(size, oldSize) < by.likeness * (size + oldSize) - 1e-9) continue;
      const likeness = (2 * sets.countShared(olds.length + index, at)) / Math.max(1, size + oldSize);
      if (likeness >= by.likeness && (by.compatible?.(old, item) ?? true)) pairs.push({ old, item, likeness });
    }
  });
  return pairs;
}
