import type { Block, Section } from "../../document/types.js";
import { latinLength } from "../../text/scripts.js";
import { longestOrderedRun, type IndexPair } from "./sequence.js";

/** Sections of one page, and the partner of each section of another. */
export interface Grouping {
  sections: Section[];
  pairs: Map<Section, Section>;
}

/** Pairs blocks by index. `standing` says whether two blocks are in partner sections, may be paired, or may not. */
export type LinkBlocks = (
  left: Block[],
  right: Block[],
  timeline: (left: Block, right: Block) => "partners" | "free" | "barred",
) => IndexPair[];

interface Region {
  left: Section[];
  right: Section[];
}

/**
 * Cuts the right page at the left page's headings, where one side has a heading that the other lacks and the text under
 * it is there all the same. `## A, text, ## B, more` against `## A, text, more` gives B the partner `more`. Sections
 * that need no new cut stay the objects that they are.
 */
export function regroup(left: Section[], right: Grouping, link: LinkBlocks): Grouping {
  let { sections } = right;
  const pairs = new Map(right.pairs);
  for (const region of findRegions(left, right)) {
    const pieces = splitAgain(region, right.pairs, link);
    if (!pieces) continue;
    const at = sections.findIndex((section) => section === region.right[0]);
    sections = sections.toSpliced(at, region.right.length, ...pieces.map(({ section }) => section));
    for (const { owner, section } of pieces) if (owner) pairs.set(owner, section);
  }
  return { sections, pairs };
}

/** Runs of sections with no partner, each with the pairs on both sides of it. */
function findRegions(left: Section[], { sections: right, pairs }: Grouping): Region[] {
  if (pairs.size === left.length && pairs.size === right.length) return [];
  const paired = new Set([...pairs].flat());
  const places = new Map(right.map((section, index) => [section, index]));
  const inOrder = longestOrderedRun(
    left.flatMap((section, l): IndexPair[] =>
      pairs.has(section) ? [[l, places.get(pairs.get(section) as Section) ?? 0]] : [],
    ),
  );
  const bounds: [from: IndexPair, to: IndexPair][] = [];
  let from: IndexPair = [-1, -1];
  for (const to of [...inOrder, [left.length, right.length] as const]) {
    const between = [...left.slice(from[0] + 1, to[0]), ...right.slice(from[1] + 1, to[1])];
    const last = bounds.at(-1);
    // A section that moved here parts its neighbours.
    if (between.length > 0 && !between.some((section) => paired.has(section))) {
      if (last?.[1] === from) last[1] = to;
      else bounds.push([from, to]);
    }
    from = to;
  }
  const body = (sections: Section[], first: number, last: number): Section[] =>
    sections.slice(Math.max(0, first), last + 1).filter(({ kind }) => kind !== "frontmatter");
  return bounds.map(([first, last]) => ({
    left: body(left, first[0], last[0]),
    right: body(right, first[1], last[1]),
  }));
}

interface Piece {
  owner: Section | undefined;
  section: Section;
}

function splitAgain(region: Region, pairs: Grouping["pairs"], link: LinkBlocks): Piece[] | undefined {
  const partners = new Map<Section, Section>();
  for (const section of region.left) {
    const partner = pairs.get(section);
    if (partner) partners.set(section, partner).set(partner, section);
  }
  if (!hasSpareBlocks(region.left, region.right, partners) && !hasSpareBlocks(region.right, region.left, partners))
    return undefined;
  const owners = findOwners(region, partners, link);
  const runs: { owner: Section | undefined; from: Section; blocks: Block[]; to: Section }[] = [];
  for (const section of region.right) {
    const linked = section.blocks.flatMap((block) => owners.get(block) ?? []);
    let owner = linked[0] ?? partners.get(section);
    if (section.blocks.length === 0) runs.push({ owner, from: section, blocks: [], to: section });
    for (const block of section.blocks) {
      owner = owners.get(block) ?? owner;
      const run = runs.at(-1);
      if (run && run.owner === owner && (owner || run.to === section))
        Object.assign(run, { to: section }).blocks.push(block);
      else runs.push({ owner, from: section, blocks: [block], to: section });
    }
  }
  const pieces = runs.map(({ owner, from, blocks, to }) => ({ owner, section: sectionOf(blocks, from, to) }));
  const sizeOf = (section: Section): number => pieces.filter(({ owner }) => owner === section).length;
  const isWhole = region.left.every(
    (section) => sizeOf(section) === 1 || (sizeOf(section) === 0 && !partners.has(section)),
  );
  const before = region.right.map((section) => ({ owner: partners.get(section), section }));
  return isWhole && misfitOf(region.left, pieces) < misfitOf(region.left, before) ? pieces : undefined;
}

/** Whether some section has no partner, while the other side has blocks that could be its own. */
function hasSpareBlocks(side: Section[], other: Section[], partners: Map<Section, Section>): boolean {
  const isSpare = (section: Section): boolean =>
    partners.has(section)
      ? section.blocks.length > (partners.get(section)?.blocks.length ?? 0)
      : section.kind === "intro";
  return side.some((section) => !partners.has(section)) && other.some(isSpare);
}

/** The left section of each right block that has a partner. A section with no partner must find most of its text. */
function findOwners({ left, right }: Region, partners: Map<Section, Section>, link: LinkBlocks): Map<Block, Section> {
  const homes = new Map(
    [...left, ...right].flatMap((section) => section.blocks.map((block) => [block, section] as const)),
  );
  const homeOf = (block: Block): Section => homes.get(block) as Section;
  const [lefts = [], rights = []] = [left, right].map((side) => side.flatMap(({ blocks }) => blocks));
  const links = longestOrderedRun(
    link(lefts, rights, (l, r) => {
      const [one, other] = [homeOf(l), homeOf(r)];
      if (partners.get(one) === other) return "partners";
      // Two sections that both have a heading, or both a partner, were weighed against each other already.
      const isWeighed = partners.has(one) === partners.has(other) && (partners.has(one) || one.kind === other.kind);
      return isWeighed ? "barred" : "free";
    }).toSorted((a, b) => a[0] - b[0]),
  ).map(([l, r]) => [lefts[l] as Block, rights[r] as Block] as const);
  const linked = new Set(links.flat());
  const isFound = (section: Section): boolean => {
    const body = section.blocks.filter(({ kind }) => kind !== "heading");
    const weighed = body.length > 0 ? body : section.blocks;
    return partners.has(section) || 2 * lengthOf(weighed.filter((block) => linked.has(block))) > lengthOf(weighed);
  };
  const found = new Set([...left, ...right].filter(isFound));
  return new Map(
    links.flatMap(([l, r]) => (found.has(homeOf(l)) && found.has(homeOf(r)) ? [[r, homeOf(l)] as const] : [])),
  );
}

/** How much text, on either side, has nothing to stand for it. */
function misfitOf(left: Section[], pieces: Piece[]): number {
  const lengths = new Map(left.map((section) => [section, lengthOf(section.blocks)]));
  let spare = 0;
  for (const { owner, section } of pieces) {
    if (owner) lengths.set(owner, (lengths.get(owner) ?? 0) - lengthOf(section.blocks));
    else spare += lengthOf(section.blocks);
  }
  return [...lengths.values()].reduce((sum, length) => sum + Math.abs(length), spare);
}

function lengthOf(blocks: Block[]): number {
  return blocks.reduce((sum, { code, text, prose }) => sum + 1 + (code ? text.length : latinLength(prose)), 0);
}

function sectionOf(blocks: Block[], from: Section, to: Section): Section {
  const [first, last] = [blocks[0], blocks.at(-1)];
  const [isStart, isEnd] = [first === from.blocks[0], last === to.blocks.at(-1)];
  if (!first || !last || (isStart && isEnd && from === to)) return from;
  const start = isStart ? from : ({ kind: "intro", title: from.title, depth: 0, line: first.line } as const);
  const words = blocks.reduce((sum, block) => sum + block.words, 0);
  return { ...start, endLine: isEnd ? to.endLine : last.endLine, blocks, words };
}
