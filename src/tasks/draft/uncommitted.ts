import { fingerprintsOf, type DraftMark } from "../../compare/record.js";
import type { Parser } from "../../document/parser.js";
import { readDocument } from "../../document/read.js";
import type { Block, Document } from "../../document/types.js";
import { hunksOf } from "../../update/three-way.js";

/** A page before `draft` touched it. */
export interface Found {
  path: string;
  /** Its text in the last commit. Empty where there is none. */
  committed: string;
  saved: string;
  marks: DraftMark[];
}

/** The blocks of `page` that hold a person's uncommitted edit, also where this run has since carried a change into them. */
export function findUncommitted({ path, committed, saved, marks }: Found, page: Document, parser: Parser): Set<Block> {
  if (saved === committed) return new Set();
  const read = (text: string): Document => readDocument(path, text, parser, { site: page.site });
  const found = saved === page.text ? page : read(saved);
  const drafted = new Set(marks.map(({ translation }) => translation.join()));
  const edited = new Set<Block>();
  for (const [block, { isSame }] of originsOf(read(committed), found))
    if (!isSame && !drafted.has(fingerprintsOf(found, [block]).join())) edited.add(block);
  return new Set(
    [...originsOf(found, page)].flatMap(([block, { from }]) => (from.some((each) => edited.has(each)) ? block : [])),
  );
}

/** For each block of a later version, the earlier blocks that it is or replaces. */
function originsOf(earlier: Document, later: Document): Map<Block, { from: Block[]; isSame: boolean }> {
  const blocksOf = ({ sections }: Document): Block[] => sections.flatMap(({ blocks }) => blocks);
  const textOf = ({ written, text }: Block): string => written ?? text;
  const [old, now] = [blocksOf(earlier), blocksOf(later)];
  const origins = new Map<Block, { from: Block[]; isSame: boolean }>();
  const add = (from: Block[], isSame: boolean): unknown => origins.set(now[origins.size] as Block, { from, isSame });
  let next = 0;
  for (const { start, end, items } of hunksOf(old.map(textOf), now.map(textOf))) {
    for (const block of old.slice(next, start)) add([block], true);
    const replaced = old.slice(start, end);
    items.forEach(() => add(replaced, false));
    next = end;
  }
  for (const block of old.slice(next)) add([block], true);
  return origins;
}
