import type { Nodes } from "mdast";
import { syntaxOfKind, type Site } from "../site/site.js";
import { CODE_ELEMENT } from "./jsx.js";
import { readHeadingId } from "./markup/heading-ids.js";
import { compile } from "./markup/patterns.js";
import { findTemplates } from "./markup/templates.js";
import { rangeOf } from "./parse.js";
import type { Block, Range } from "./types.js";
import { collapseSpace, countWords } from "../text/words.js";

/** A part of a run, as it is written. An `open` and its `close` wrap prose, as a link or emphasis does. */
export interface Piece extends Range {
  kind: "text" | "fixed" | "open" | "close";
  raw: string;
  /** Equal for an `open` and its `close`. */
  pair?: number;
}

/** Prose that is translated as one: a paragraph, a heading, a table cell, a title or a value. Offsets are the page's. */
export interface Run extends Range {
  pieces: Piece[];
  /** Set where it is no Markdown: between these quotes in a tag, or a value in front matter. */
  form?: '"' | "'" | "value";
}

type Mark = Omit<Piece, "raw">;

const HTML = /<!--[^]*?-->|<(script|style|pre|code)\b[^]*?<\/\1>|<\/?[A-Za-z][^<>]*>/gi;
const ALWAYS_FIXED = /&#?\w+;|https?:\/\/[^\s<>()]*[\w/]|[Zz][Xx]\d+[Qq]/g;
/** The target of a link that Markdown does not see, since it is a template tag. */
const TEMPLATED_LINK = /(!?\[)[^[\]\n]*(\]\(\{[{%][^\n]*?[%}]\}[^()\s]*\))/dg;

/** The runs of a Markdown block, in order. It has none where its prose cannot be told from its syntax. */
export function runsOf(block: Block): Run[] {
  const { node, site, written = "", start } = block;
  if (block.kind === "field") return runOfField(block);
  if (!node || !site) return [];
  const over = (range: Range, children: Nodes[]): Run => {
    const text = written.slice(range.start - start, range.end - start);
    return {
      ...range,
      pieces: piecesOf(text, range.start, [
        ...marksIn(text, range.start, site),
        ...children.flatMap((child) => marksOf(child, block)),
      ]),
    };
  };
  const inside = (parent: Nodes): Run[] => {
    const children: Nodes[] = "children" in parent ? parent.children : [];
    const [first, last] = [children[0], children.at(-1)];
    if (!first || !last) return [];
    const id = node.type === "heading" ? readHeadingId(written.split("\n", 1)[0]?.trimEnd() ?? "", site) : undefined;
    const end = Math.min(rangeOf(last).end, id ? start + written.slice(0, id.start).trimEnd().length : block.end);
    return [over({ start: rangeOf(first).start, end }, children)];
  };
  if (node.type === "tableRow")
    return node.children.flatMap((cell) => inside(cell)[0] ?? { ...rangeOf(cell), pieces: [] });
  if (node.type === "html") return [withoutFixedEnds(over(block, [node]))];
  return node.type === "mdxJsxFlowElement" || (node.type === "siteMarkup" && node.role !== "callout")
    ? runsOfProps(block)
    : inside(node);
}

export function hasProse({ pieces }: Run): boolean {
  return pieces.some(({ kind, raw }) => kind === "text" && /\p{L}/u.test(raw));
}

function runOfField({ written = "", prose, start, end, key = "" }: Block): Run[] {
  const lead = /\.\d+$/.test(key) ? undefined : /^[^:=\n]+[:=]\s*/.exec(written)?.[0];
  if (lead === undefined) return [];
  const range = { start: start + lead.length, end: end - (written.length - written.trimEnd().length) };
  const fixed = Array.from(prose.matchAll(/`[^`]+`|\{\{.*?\}\}|<[^<>]+>/g), markAt(0));
  return [
    {
      ...range,
      form: "value",
      pieces: piecesOf(prose, 0, [...fixed, ...Array.from(prose.matchAll(ALWAYS_FIXED), markAt(0))]),
    },
  ];
}

function runsOfProps({ written = "", prose, start }: Block): Run[] {
  return Array.from(written.matchAll(/"([^"\\]*)"|'([^'"\\]*)'/g)).flatMap(
    ({ 1: double, 2: single = "", index }): Run | [] => {
      const [value, at] = [double ?? single, start + index + 1];
      if (countWords(value) === 0 || !` ${prose} `.includes(` ${collapseSpace(value)} `)) return [];
      const pieces = piecesOf(value, at, Array.from(value.matchAll(/`[^`]+`|&#?\w+;/g), markAt(at)));
      return { start: at, end: at + value.length, pieces, form: double === undefined ? "'" : '"' };
    },
  );
}

function markAt(offset: number): (match: RegExpExecArray) => Mark {
  return ({ 0: found, index }) => ({ kind: "fixed", start: offset + index, end: offset + index + found.length });
}

function wrapping(whole: Range, inner: Range): Mark[] {
  return [
    { kind: "open", start: whole.start, end: inner.start, pair: whole.start },
    { kind: "close", start: inner.end, end: whole.end, pair: whole.start },
  ];
}

/** A site's syntax is plain text to the parser, and may cross its nodes. */
function marksIn(text: string, offset: number, site: Site): Mark[] {
  const links = Array.from(text.matchAll(TEMPLATED_LINK)).flatMap(({ indices: [, open, close] = [] }) =>
    open && close
      ? wrapping(
          { start: offset + open[0], end: offset + close[1] },
          { start: offset + open[1], end: offset + close[0] },
        )
      : [],
  );
  const patterns = [...syntaxOfKind(site.syntax, "inline"), ...syntaxOfKind(site.syntax, "role")].map(({ pattern }) =>
    compile(pattern, "g"),
  );
  return [
    ...links,
    ...findTemplates(text, site).map(({ start, end }): Mark => ({
      kind: "fixed",
      start: offset + start,
      end: offset + end,
    })),
    ...[ALWAYS_FIXED, ...patterns].flatMap((pattern) => Array.from(text.matchAll(pattern), markAt(offset))),
  ];
}

function marksOf(node: Nodes, block: Block): Mark[] {
  const range = rangeOf(node);
  const raw = block.written?.slice(range.start - block.start, range.end - block.start) ?? "";
  if (node.type === "text")
    return block.inlineCode.some(({ start }) => start === range.start) ? [{ kind: "fixed", ...range }] : [];
  if (node.type === "html") return Array.from(raw.matchAll(HTML), markAt(range.start));
  if (node.type === "image" && node.alt && raw.includes("]("))
    return wrapping(range, { start: range.start + 2, end: range.start + raw.lastIndexOf("](") });
  const isCode = node.type === "mdxJsxTextElement" && CODE_ELEMENT.test(node.name ?? "");
  // The text of such a link is its address, or the name of its definition.
  const isOwnTarget =
    node.type === "link" ? !raw.startsWith("[") : node.type === "linkReference" && node.referenceType !== "full";
  const children: Nodes[] = "children" in node && !isCode && !isOwnTarget ? node.children : [];
  const [first, last] = [children[0], children.at(-1)];
  if (!first || !last) return [{ kind: "fixed", ...range }];
  return [
    ...wrapping(range, { start: rangeOf(first).start, end: rangeOf(last).end }),
    ...children.flatMap((child) => marksOf(child, block)),
  ];
}

/** Of marks that overlap, the first wins. What lies between them is text. */
function piecesOf(text: string, offset: number, marks: Mark[]): Piece[] {
  const kept: Mark[] = [];
  let reached = offset;
  for (const mark of marks.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (mark.start < reached || mark.end > offset + text.length) continue;
    if (mark.start > reached) kept.push({ kind: "text", start: reached, end: mark.start });
    kept.push(mark);
    reached = mark.end;
  }
  if (reached < offset + text.length) kept.push({ kind: "text", start: reached, end: offset + text.length });
  const isAlone = ({ pair }: Mark): boolean =>
    pair !== undefined && kept.filter((other) => other.pair === pair).length !== 2;
  return kept.map((mark) => ({
    ...mark,
    ...(isAlone(mark) && { kind: "fixed" }),
    raw: text.slice(mark.start - offset, mark.end - offset),
  }));
}

function withoutFixedEnds({ start, pieces }: Run): Run {
  const isText = ({ kind, raw }: Piece): boolean => kind === "text" && raw.trim() !== "";
  const inner = pieces.slice(pieces.findIndex(isText), pieces.findLastIndex(isText) + 1);
  const [first, last] = [inner[0], inner.at(-1)];
  if (!first || !last) return { start, end: start, pieces: [] };
  return {
    start: first.end - first.raw.trimStart().length,
    end: last.start + last.raw.trimEnd().length,
    pieces: inner,
  };
}
