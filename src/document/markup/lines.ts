import type { RootContent } from "mdast";
import type { Site } from "../../site/site.js";
import type { Callout, Dialect, Line } from "../../site/types.js";
import { FenceTracker } from "../fence-tracker.js";
import { CODE_ELEMENT } from "../jsx.js";
import { positionOf } from "../parse.js";
import type { Range } from "../types.js";
import { readElementAt } from "./elements.js";
import type { SiteMarkup } from "./nodes.js";
import { lineEndAt, matchAt, matchLine } from "./patterns.js";
import { readTemplateAt, type TemplateTag } from "./templates.js";

/** Markup that starts a line, and that a Markdown parser would take for text. */
export interface MarkupLine extends Range {
  /** What stands in its place in the tree. A closing tag or a comment has nothing. */
  nodes: RootContent[];
  /** Where a callout's title is. */
  title?: Range;
  /** Where text follows on the line: the tag that closes that text. */
  closer?: Range;
}

interface Scan {
  text: string;
  site: Site;
  dialect: Dialect;
}

/** A tag of either kind. */
interface Piece extends Range {
  nodes: RootContent[];
  /** Set on an opening tag. */
  opens?: string;
}

const FRONT_MATTER = /(---|\+\+\+)[ \t]*\n(?:[^]*?\n)??\1[ \t]*$/my;
/** The margin of a line that starts with a sign, or with a word of a script. */
const CANDIDATE = /^([ \t>]*)((?:[-*+]|\d+[.)]) +)?(?=[`~<{:!?=/@%([-]|\* .*\n\{:|1\. .*\n\{:|import |export )/gm;
const SPACE = /[ \t]*/y;
const FILE = /[@\p{L}\p{N}_./-]*[\p{L}\p{N}_]\.[a-z]\w*/u;
/** Their content is not Markdown. */
const RAW_ELEMENT = /^(?:pre|script|style|textarea|svg)$/;
const RAW_START = /<!--|\{\/\*|<(pre|script|style|textarea|svg)\b/y;
/** Longer lines are prose, and would be slow to match. */
const LONGEST_LINE = 2000;
const LONGEST_WRAPPED = 4000;

/** The lines of a page that are the site's syntax, outside code and comments. */
export function findMarkupLines(text: string, site: Site, dialect: Dialect): MarkupLine[] {
  const scan = { text, site, dialect };
  const lines: MarkupLine[] = [];
  const fences = new FenceTracker();
  CANDIDATE.lastIndex = matchAt(FRONT_MATTER, text, 0)?.[0].length ?? 0;
  for (let match = CANDIDATE.exec(text); match; match = CANDIDATE.exec(text)) {
    const start = match.index + match[0].length;
    let end = lineEndAt(text, start);
    const isFence = "`~".includes(text.charAt(start)) && fences.read(text.slice(match.index, end), match[0].length);
    if (!isFence && !fences.isOpen && !match[2] && end - start <= LONGEST_LINE) {
      const line = readLine(scan, start, start === match.index) ?? readTags(scan, start, match[1] ?? "");
      if (line) lines.push(line);
      end = Math.max(end, line?.end ?? endOfRawText(text, start));
    }
    CANDIDATE.lastIndex = end;
  }
  return lines;
}

function readLine({ text, site, dialect }: Scan, start: number, isAtMargin: boolean): MarkupLine | undefined {
  for (const syntax of site.syntax) {
    if (syntax.kind === "callout") {
      const line = readCallout(text, start, syntax);
      if (line) return line;
    } else if (syntax.kind === "line" && (syntax.role !== "import" || (dialect !== "mdx" && isAtMargin))) {
      const match = matchLine(syntax.pattern, text, start);
      if (match) return lineOf(match, syntax);
    }
  }
  return undefined;
}

function readCallout(text: string, start: number, { opens, closes, indents }: Callout): MarkupLine | undefined {
  const closer = closes && matchLine(closes, text, start);
  if (closer) return { start, end: start + closer[0].length, nodes: [] };
  const match = matchLine(opens, text, start);
  if (!match) return undefined;
  const end = start + match[0].length;
  const [from = end, to = end] = match.indices?.groups?.title ?? match.indices?.groups?.label ?? [];
  const [name, written] = [match.groups?.name ?? "", text.slice(start, from) + text.slice(to, end)];
  const node = markup({ start, end }, { role: "callout", name: name.toLowerCase(), written, indents });
  return { start, end, nodes: [node], title: { start: from, end: to } };
}

function lineOf({ 0: written, index: start, groups }: RegExpExecArray, { role }: Line): MarkupLine {
  const range = { start, end: start + written.length };
  return {
    ...range,
    nodes: role === "comment" ? [] : [markup(range, { role, name: "", written, file: groups?.file })],
  };
}

/** A line of nothing but tags, or tags around a paragraph. A tag that only starts a sentence is part of it. */
function readTags(scan: Scan, start: number, margin: string): MarkupLine | undefined {
  const { text } = scan;
  const pieces: Piece[] = [];
  let at = start;
  for (let piece = readPiece(scan, at); piece; piece = readPiece(scan, at)) {
    pieces.push(piece);
    at = piece.end + (matchAt(SPACE, text, piece.end)?.[0].length ?? 0);
  }
  const [first, last] = [pieces[0], pieces.at(-1)];
  if (!first || !last) return undefined;
  if (at === lineEndAt(text, at)) return { start, end: last.end, nodes: pieces.flatMap(({ nodes }) => nodes) };
  const closer = first.opens === undefined ? undefined : findCloser(scan, first.end, first.opens, LONGEST_WRAPPED);
  // The tag makes way for a rule, a line end and the margin.
  const hasRoom = first.end - start >= margin.length + 4;
  if (!closer || !hasRoom || text.slice(closer.end, lineEndAt(text, closer.end)).trim() !== "") return undefined;
  const isOnItsOwn = text.slice(text.lastIndexOf("\n", closer.start), closer.start).trim() === "";
  return { start, end: first.end, nodes: first.nodes, closer: isOnItsOwn ? { ...closer, end: closer.start } : closer };
}

function readPiece(scan: Scan, start: number): Piece | undefined {
  const { text, site, dialect } = scan;
  if (dialect === "mdx") return undefined;
  const tag = text[start] === "{" ? readTemplateAt(text, start, site) : undefined;
  if (tag) return tag.role === "broken" ? undefined : templatePiece(scan, tag);
  const element = text[start] === "<" ? readElementAt(text, start) : undefined;
  if (!element || CODE_ELEMENT.test(element.name) || RAW_ELEMENT.test(element.name)) return undefined;
  // HTML is Markdown's own, and a component is not.
  if (dialect === "commonmark" && !/^[A-Z].*[a-z]/.test(element.name)) return undefined;
  const { name, role, attributes, end } = element;
  if (role === "close") return { start, end, nodes: [] };
  const node = { type: "mdxJsxFlowElement", name, attributes, children: [], position: positionOf(element) } as const;
  return { start, end, nodes: [{ ...node, children: [] }], opens: role === "open" ? name : undefined };
}

function templatePiece(scan: Scan, { syntax, name, role, rest, start, end }: TemplateTag): Piece {
  if (role === "close") return { start, end, nodes: [] };
  const isRegion = role === "open" && (syntax.comments?.test(name) || syntax.samples?.test(name));
  const closer = isRegion ? findCloser(scan, end, name, Infinity) : undefined;
  const range = { start, end: closer?.end ?? end };
  const written = scan.text.slice(start, range.end);
  if (closer) {
    return { ...range, nodes: syntax.comments?.test(name) ? [] : [markup(range, { role: "sample", name, written })] };
  }
  const file = syntax.includes?.test(name) ? FILE.exec(rest)?.[0] : undefined;
  // A partial in HTML is a widget, and not part of the text.
  const isText = file !== undefined && !/\.(?:html|liquid)$/.test(file);
  const node = markup(range, { role: isText ? "include" : "tag", name, written, file });
  return { ...range, nodes: [node], opens: role === "open" ? name : undefined };
}

function findCloser({ text, site }: Scan, from: number, name: string, within: number): Range | undefined {
  const stretch = text.slice(from, from + within);
  for (let at = stretch.indexOf(name); at !== -1; at = stretch.indexOf(name, at + 1)) {
    const lead = /(?:<\/|\{[^\p{L}\n]*(?:end)?)$/u.exec(stretch.slice(Math.max(0, at - 10), at));
    const start = from + at - (lead?.[0].length ?? 0);
    const tag = lead && (readElementAt(text, start) ?? readTemplateAt(text, start, site));
    if (tag?.role === "close" && tag.name === name) return { start, end: tag.end };
  }
  return undefined;
}

/** Past a comment or a script that starts here. */
function endOfRawText(text: string, start: number): number {
  const [opening, name] = matchAt(RAW_START, text, start) ?? [];
  const closing = name ? `</${name}>` : opening === "<!--" ? "-->" : "*/";
  return opening === undefined ? start : text.indexOf(closing, start);
}

function markup(range: Range, content: Omit<SiteMarkup, "type" | "children">): SiteMarkup {
  return { type: "siteMarkup", ...content, children: [], position: positionOf(range) };
}
