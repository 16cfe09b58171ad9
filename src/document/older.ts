import { once } from "../support/lazy.js";
import { lineEndAt } from "./markup/patterns.js";
import { rangeOf, walk } from "./parse.js";
import { countUpTo, findLineStarts } from "./positions.js";
import type { Block, Document, Literal, Range, Section } from "./types.js";

/** A parsed section that reads the same wherever it stands. Its text ends where the next section starts. */
interface Standalone {
  section: Section;
  start: number;
  text: string;
  /** The last of a page may leave something open. */
  isLast: boolean;
}

/** Where an old version has one. */
interface Shared extends Range {
  known: Standalone;
}

const DEFINITIONS = new Set(["definition", "footnoteDefinition"]);
const HEADING = /^#{1,6} /gm;
/** A section is looked up by its heading, which a huge page may repeat thousands of times. */
const MOST_TRIED = 50;

/**
 * Gives a reader of a page's old versions, which parses only the sections that it has not met before. The result is
 * what `read` gives for the whole text, but the positions inside a block's `node` are not to be relied on.
 */
export function olderReader(today: Document, read: (text: string) => Document): (text: string) => Document {
  const standalone = new Map<string, Standalone[]>();
  addStandalone(today, standalone);
  const readAndKeep = (text: string): Document => {
    const document = read(text);
    if (document.site === today.site) addStandalone(document, standalone);
    return document;
  };
  return (text) => {
    const shared = findShared(text, standalone);
    return (shared.length > 0 && readAround(text, shared, readAndKeep)) || readAndKeep(text);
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

function addStandalone(document: Document, found: Map<string, Standalone[]>): void {
  const { text, sections, lineStarts } = document;
  const bounds = cleanCuts(document).add(text.length);
  const starts = sections.map(({ line }) => lineStarts[line - 1] ?? -1);
  sections.forEach((section, index) => {
    const [start, end] = [starts[index] ?? -1, starts[index + 1] ?? text.length];
    if (!bounds.has(start) || !bounds.has(end)) return;
    const heading = text.slice(start, lineEndAt(text, start));
    const own = { section, start, text: text.slice(start, end), isLast: end === text.length };
    if (own.text.length > heading.length + 1)
      found.set(heading, [...(found.get(heading) ?? []).slice(0, MOST_TRIED), own]);
  });
}

function findShared(text: string, standalone: Map<string, Standalone[]>): Shared[] {
  const starts = standalone.size > 0 ? Array.from(text.matchAll(HEADING), ({ index }) => index) : [];
  const headings = new Set(starts);
  const shared: Shared[] = [];
  for (const start of starts) {
    if (start < (shared.at(-1)?.end ?? 0)) continue;
    const known = standalone.get(text.slice(start, lineEndAt(text, start)))?.find((each) => {
      const end = start + each.text.length;
      return (end === text.length || (headings.has(end) && !each.isLast)) && text.slice(start, end) === each.text;
    });
    if (known) shared.push({ known, start, end: start + known.text.length });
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
    const { known, start } = each;
    return shift(known.section, start - known.start, countUpTo(lineStarts, start) - known.section.line);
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
