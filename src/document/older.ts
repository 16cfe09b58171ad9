import { once } from "../support/lazy.js";
import { rangeOf, walk } from "./parse.js";
import { countUpTo, findLineStarts } from "./positions.js";
import type { Block, Document, Literal, Range, Section } from "./types.js";

/** A section of today's page that reads the same wherever it stands. Its range ends where the next section starts. */
interface Standalone extends Range {
  section: Section;
}

/** Where an old version has one. */
interface Shared extends Range {
  today: Standalone;
}

const DEFINITIONS = new Set(["definition", "footnoteDefinition"]);
const HEADING = /^#{1,6} /gm;
/** A section is looked up by this many characters from its start. */
const OPENING = 80;

/**
 * Gives a reader of a page's old versions, which parses only the sections that differ from today's. The result is what
 * `read` gives for the whole text, but the positions inside a block's `node` are not to be relied on.
 */
export function olderReader(today: Document, read: (text: string) => Document): (text: string) => Document {
  const standalone = findStandalone(today);
  return (text) => {
    const shared = findShared(text, today.text, standalone);
    return (shared.length > 0 && readAround(text, shared, read)) || read(text);
  };
}

/**
 * Where the headings that are children of the root start. Nothing is open there, such as a fence or an element. There
 * are none in a page that defines a link or a footnote, as that changes how other sections are read.
 */
function cleanCuts({ text, tree, fault }: Document): Set<number> {
  const cuts = new Set<number>();
  if (!tree || fault) return cuts;
  for (const node of tree.children) if (node.type === "heading") cuts.add(rangeOf(node).start);
  if (text.includes("]:")) walk(tree, ({ type }) => DEFINITIONS.has(type) && cuts.clear());
  return cuts;
}

function findStandalone(today: Document): Map<string, Standalone> {
  const { text, sections, lineStarts } = today;
  const found = new Map<string, Standalone>();
  const bounds = cleanCuts(today).add(text.length);
  const starts = sections.map(({ line }) => lineStarts[line - 1] ?? -1);
  sections.forEach((section, index) => {
    const [start = -1, end = text.length] = starts.slice(index, index + 2);
    if (bounds.has(start) && bounds.has(end)) found.set(text.slice(start, start + OPENING), { section, start, end });
  });
  return found;
}

function findShared(text: string, todayText: string, standalone: Map<string, Standalone>): Shared[] {
  const starts = standalone.size > 0 ? Array.from(text.matchAll(HEADING), ({ index }) => index) : [];
  const headings = new Set(starts);
  const shared: Shared[] = [];
  for (const start of starts) {
    const today = standalone.get(text.slice(start, start + OPENING));
    if (!today || start < (shared.at(-1)?.end ?? 0)) continue;
    const end = start + today.end - today.start;
    // Today's last section may leave something open.
    const isWhole = end === text.length || (headings.has(end) && today.end < todayText.length);
    if (isWhole && text.slice(start, end) === todayText.slice(today.start, today.end))
      shared.push({ today, start, end });
  }
  return shared;
}

/** Parses the text with each shared section cut down to its heading. Undefined if one of those is no heading there. */
function readAround(text: string, shared: Shared[], read: (text: string) => Document): Document | undefined {
  const byPlace = new Map<number, Shared>();
  let rest = "";
  let from = 0;
  for (const each of shared) {
    byPlace.set(rest.length + each.start - from, each);
    rest += text.slice(from, text.indexOf("\n", each.start) + 1 || each.end);
    from = each.end;
  }
  const short = read(rest + text.slice(from));
  const headings = cleanCuts(short);
  if (![...byPlace.keys()].every((place) => headings.has(place))) return undefined;

  const lineStarts = findLineStarts(text);
  let cut = { characters: 0, lines: 0 };
  const sections = short.sections.map((section) => {
    const each = byPlace.get(short.lineStarts[section.line - 1] ?? -1);
    if (!each) return shift(section, cut.characters, cut.lines);
    cut = {
      characters: each.end - (short.lineStarts[section.line] ?? 0),
      lines: countUpTo(lineStarts, each.end) - section.line - 1,
    };
    const { today, start } = each;
    return shift(today.section, start - today.start, countUpTo(lineStarts, start) - today.section.line);
  });
  const whole = once(() => read(text));
  const { format, site, frontMatter } = short;
  return {
    format,
    site,
    text,
    lineStarts,
    sections,
    frontMatter,
    recordedParts: () => whole().recordedParts?.() ?? [],
    get tree() {
      return whole().tree;
    },
  };
}

function shift({ kind, title, depth, id, line, endLine, blocks, words }: Section, by: number, lines: number): Section {
  const shiftLiteral = ({ value, start, end }: Literal): Literal => ({ value, start: start + by, end: end + by });
  const shiftBlock = (block: Block): Block => {
    // A literal that starts with a spread gets a hidden class of its own, which slows every later read.
    const copy = Object.assign({}, block);
    copy.start += by;
    copy.end += by;
    copy.line += lines;
    copy.endLine += lines;
    if (block.inlineCode.length > 0) copy.inlineCode = block.inlineCode.map(shiftLiteral);
    if (block.links.length > 0) copy.links = block.links.map(shiftLiteral);
    return copy;
  };
  return {
    kind,
    title,
    depth,
    id,
    line: line + lines,
    endLine: endLine + lines,
    blocks: blocks.map(shiftBlock),
    words,
  };
}
