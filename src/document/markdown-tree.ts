import type { Code, Nodes, PhrasingContent, Root, RootContent } from "mdast";
import { messageOf } from "../support/errors.js";
import type { Site } from "../site/site.js";
import type { Dialect } from "../site/types.js";
import { findMarkupLines, type MarkupLine } from "./markup/lines.js";
import { isBodyOf, isFenced, readProseFence, unindent, type NestedProse } from "./markup/prose-code.js";
import { parseEdited, parseMdx, positionOf, rangeOf, relocate, type MarkdownTree } from "./parse.js";
import type { Parser } from "./parser.js";
import { applyEdits, findLineStarts } from "./positions.js";
import type { Range, ReadFault, TextEdit } from "./types.js";

export interface Reading {
  parser: Parser;
  site: Site;
  dialect: Dialect;
}

/** Deeper bodies stay code, since each level parses its text again. */
const MOST_NESTING = 12;
const CONTAINERS = new Set<Nodes["type"]>([
  ...(["root", "blockquote", "list", "listItem", "footnoteDefinition", "mdxJsxFlowElement"] as const),
]);
const RULE = "___";

/** Parses a page as its site would, and as if the repairs had been made. MDX that does not parse is read leniently. */
export function parseMarkdown(text: string, reading: Reading, repairs: TextEdit[]): MarkdownTree {
  return parseEdited(text, repairs, (repaired) => {
    try {
      return { tree: parseBody(repaired, reading, 0) };
    } catch (error) {
      if (reading.dialect !== "mdx") throw error;
      return { tree: parseBody(repaired, { ...reading, dialect: "tags" }, 0), fault: findFault(repaired, reading) };
    }
  });
}

/**
 * Each line of markup is parsed as a rule, which ends a paragraph or a list just as the markup does, and is then put in
 * the rule's place. One that does not come back as a rule lay inside code, so the text is parsed again without it.
 */
function parseBody(text: string, reading: Reading, depth: number): Root {
  const { parser, site, dialect } = reading;
  let lines = findMarkupLines(text, site, dialect).filter(({ start, end }) => end - start >= RULE.length);
  for (let attempt = 0; ; attempt++) {
    const masked = applyEdits(
      text,
      lines.flatMap((line) => masksOf(line, text)),
    );
    const tree = dialect === "mdx" ? parseMdx(masked, parser) : parser(masked, false);
    const waiting = new Map(lines.map((line) => [line.start, line]));
    graft(tree, { text, reading, depth, waiting });
    if (waiting.size === 0) return tree;
    lines = attempt === 0 ? lines.filter(({ start }) => !waiting.has(start)) : [];
  }
}

/** Masks keep the length of the text, so offsets hold. */
function masksOf({ start, end, closer }: MarkupLine, text: string): TextEdit[] {
  const margin = closer ? `\n${text.slice(text.lastIndexOf("\n", start) + 1, start)}` : "";
  const rule = { start, end, text: RULE.padEnd(end - start - margin.length) + margin };
  return closer ? [rule, { ...closer, text: " ".repeat(closer.end - closer.start) }] : [rule];
}

interface Grafting {
  text: string;
  reading: Reading;
  depth: number;
  /** The lines of markup that are not in the tree yet, by their offsets. */
  waiting: Map<number, MarkupLine>;
}

function graft(node: Nodes, grafting: Grafting): void {
  if (!("children" in node) || !CONTAINERS.has(node.type)) return;
  const { text, reading, waiting } = grafting;
  const children: RootContent[] = [];
  for (const child of node.children) {
    const line = child.type === "thematicBreak" ? takeLine(child, waiting) : undefined;
    const nested = child.type === "code" ? findProse(child, children.at(-1), grafting) : undefined;
    if (line) {
      const [first] = line.nodes;
      if (first?.type === "siteMarkup" && line.title) first.children = parseTitle(text, line.title, reading);
      children.push(...line.nodes);
    } else if (nested) {
      for (const part of parseNested(nested, grafting)) children.push(part);
    } else {
      graft(child, grafting);
      children.push(child);
    }
  }
  (node as { children: RootContent[] }).children = children;
}

/** The parsers differ on whether a rule starts at its margin. */
function takeLine(rule: Nodes, waiting: Grafting["waiting"]): MarkupLine | undefined {
  const { start, end } = rangeOf(rule);
  for (let at = start; at < end && waiting.size > 0; at++) {
    const line = waiting.get(at);
    if (line && waiting.delete(at)) return line;
  }
  return undefined;
}

function findProse(code: Code, previous: RootContent | undefined, grafting: Grafting): NestedProse | undefined {
  const { text, reading, depth } = grafting;
  if (depth >= MOST_NESTING) return undefined;
  if (reading.dialect === "mdx" || isFenced(code, text)) return readProseFence(code, text, reading.site);
  if (reading.dialect !== "tags" && !isBodyOf(previous, code, text)) return undefined;
  const { start, end } = rangeOf(code);
  return { body: { start: text.lastIndexOf("\n", start) + 1, end } };
}

function parseNested({ body, opener }: NestedProse, { text, reading, depth, waiting }: Grafting): RootContent[] {
  for (const start of waiting.keys()) if (start >= body.start && start < body.end) waiting.delete(start);
  // The line end keeps a rule at the top from being read as front matter.
  const lines = `\n${text.slice(body.start, body.end)}`;
  // A fence in MDX hides what would not compile, such as half of an element.
  const inner: Reading = reading.dialect === "mdx" ? { ...reading, dialect: "tags" } : reading;
  const { tree } = parseEdited(lines, unindent(lines), (plain) => ({ tree: parseBody(plain, inner, depth + 1) }));
  relocate(tree, (offset) => offset + body.start - 1);
  if (!opener) return tree.children;
  opener.node.children = parseTitle(text, opener.title, reading);
  return [opener.node, ...tree.children];
}

function parseTitle(text: string, range: Range, { parser }: Reading): PhrasingContent[] {
  const value = text.slice(range.start, range.end);
  if (value.trim() === "") return [];
  // After the letter, nothing in the title can start a block.
  const [paragraph] = /[`[*_<&\\]/.test(value) ? parser(`a ${value}`, false).children : [];
  if (paragraph?.type !== "paragraph") return [{ type: "text", value, position: positionOf(range) }];
  relocate(paragraph, (offset) => range.start + Math.max(0, offset - 2));
  const [first] = paragraph.children;
  if (first?.type === "text") first.value = first.value.slice(2);
  return paragraph.children;
}

/** The fault in the text as it is written. Both parsers put `line:column` in the text of their errors. */
function findFault(text: string, { parser }: Reading): ReadFault | undefined {
  try {
    parseMdx(text, parser);
    return undefined;
  } catch (error) {
    const [, line = "1", column = "1"] = /(\d+):(\d+)/.exec(String(error)) ?? [];
    const offset = (findLineStarts(text)[Number(line) - 1] ?? 0) + Number(column) - 1;
    const message = messageOf(error).replace(/^\d+:\d+: | \([\w-]+:[a-z-]+\)$/g, "");
    return { offset: Math.min(offset, text.length), message };
  }
}
