import { differenceOf } from "../text/difference.js";
import { piecesOf, type Piece } from "../document/markup/pieces.js";
import type { Block, TextEdit } from "../document/types.js";
import { wordsOf } from "../text/words.js";
import { hunksOf } from "./three-way.js";

/**
 * The props, arguments and tags that the source changed in a block, as edits to its translation. Words stay as they
 * are. One change may depend on another, so there are no edits unless each finds its place.
 */
export function carrySettings(older: Block, today: Block, own: Block): TextEdit[] {
  // Another tag needs another closing tag, which is in no block.
  if (older.role !== today.role || (today.role === "tag" && older.key !== today.key)) return [];
  const [was = [], now = [], has = []] = [older, today, own].map(({ written = "" }) => piecesOf(written));
  const [wasGists = [], nowGists = [], hasGists = []] = [was, now, has].map((side) => side.map(({ gist }) => gist));
  const isSetting = settingTest(older, today);

  /** Where a run of the older pieces stands in the translation. Of several equal runs, it is the one with the same rank. */
  const locate = (start: number, end: number): Piece[] | undefined => {
    const run = wasGists.slice(Math.max(0, start), end);
    const [inOlder, inOwn] = [placesOf(run, wasGists), placesOf(run, hasGists)];
    const at = inOlder.length === inOwn.length ? inOwn[inOlder.indexOf(start)] : undefined;
    return at === undefined ? undefined : has.slice(at, at + run.length);
  };

  const edits: TextEdit[] = [];
  let shift = 0;
  for (const hunk of hunksOf(wasGists, nowGists)) {
    const from = hunk.start + shift;
    shift += hunk.items.length - (hunk.end - hunk.start);
    // Piece for piece, a setting comes apart from a title that changed next to it.
    const isEven = hunk.items.length === hunk.end - hunk.start;
    const parts = isEven
      ? hunk.items.map((item, at) => ({ start: hunk.start + at, end: hunk.start + at + 1, items: [item] }))
      : [hunk];
    for (const { start, end, items } of parts) {
      if (!isSetting([...wasGists.slice(start, end), ...items].join(" "))) continue;
      if (items.length > 0 && placesOf(items, hasGists).length >= placesOf(items, nowGists).length) continue;
      const at = from + start - hunk.start;
      const [above, first, last, below] = [now[at - 1], now[at], now[at + items.length - 1], now[at + items.length]];
      const slice = (left?: number, right?: number): string =>
        items.length === 0 ? "" : (today.written ?? "").slice(left, right);
      const old = locate(start, end) ?? [];
      const [head, tail] = [old[0], old.at(-1)];
      const [previous, next] = [locate(start - 1, start)?.[0], locate(end, end + 1)?.[0]];
      if (head && tail) {
        const left = items.length > 0 ? head.start : (has[has.indexOf(head) - 1]?.end ?? head.start);
        edits.push({ start: left, end: tail.end, text: slice(first?.start, last?.end) });
      } else if (start < end) {
        if (items.length > 0 || placesOf(wasGists.slice(start, end), hasGists).length > 0) return [];
      } else if (previous) edits.push({ start: previous.end, end: previous.end, text: slice(above?.end, last?.end) });
      else if (next) edits.push({ start: next.start, end: next.start, text: slice(first?.start, below?.start) });
      else return [];
    }
  }
  return edits.map(({ start, end, text }) => ({ start: own.start + start, end: own.start + end, text }));
}

/** Tells whether some changed text is for the site alone. Link targets are left to be carried as the locale writes them. */
function settingTest(older: Block, today: Block): (text: string) => boolean {
  const changedWords = (textOf: (block: Block) => string): Set<string> => {
    const { added, removed } = differenceOf(wordsOf(textOf(older)), wordsOf(textOf(today)));
    return new Set([...added, ...removed]);
  };
  const fixed = changedWords((block) => [...block.fixed, ...block.samples].join(" "));
  const prose = changedWords((block) => [block.prose, ...block.inlineCode.map(({ value }) => value)].join(" "));
  const links = [...older.links, ...today.links].flatMap(({ value }) => value || []);
  return (text) =>
    wordsOf(text).some((word) => fixed.has(word)) &&
    !wordsOf(text).some((word) => prose.has(word)) &&
    !links.some((link) => text.includes(link));
}

function placesOf(run: string[], pieces: string[]): number[] {
  if (run.length === 0) return [];
  return pieces.flatMap((_, at) => (run.every((gist, index) => pieces[at + index] === gist) ? at : []));
}
