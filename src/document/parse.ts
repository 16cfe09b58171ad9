import type { Nodes, Root } from "mdast";
import { normalizeJsx } from "./jsx.js";
import type { Parser } from "./parser.js";
import { applyEdits, offsetsBefore } from "./positions.js";
import type { Range, ReadFault, TextEdit } from "./types.js";

export interface MarkdownTree {
  /** Offsets refer to the text as given. Lines and columns in it are not to be relied on. */
  tree: Root;
  fault?: ReadFault;
}

export function rangeOf(node: Nodes): Range {
  return { start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 };
}

export function positionOf({ start, end }: Range): NonNullable<Nodes["position"]> {
  return { start: { line: 1, column: 1, offset: start }, end: { line: 1, column: 1, offset: end } };
}

export function walk(node: Nodes, visit: (node: Nodes) => void): void {
  visit(node);
  if ("children" in node) for (const child of node.children) walk(child, visit);
}

/** Throws where the text is not MDX. */
export function parseMdx(text: string, parser: Parser): Root {
  let tree: Root;
  try {
    tree = parser(text, true);
  } catch {
    tree = parser(maskMdxExtensions(text), true);
  }
  normalizeJsx(tree);
  return tree;
}

/** Parses the text as if the edits had been made. */
export function parseEdited(text: string, edits: TextEdit[], parse: (edited: string) => MarkdownTree): MarkdownTree {
  if (edits.length === 0) return parse(text);
  const { tree, fault } = parse(applyEdits(text, edits));
  const original = offsetsBefore(edits);
  relocate(tree, original);
  return { tree, ...(fault && { fault: { ...fault, offset: original(fault.offset) } }) };
}

export function relocate(tree: Nodes, offsetOf: (offset: number) => number): void {
  walk(tree, (node) => {
    if (!node.position) return;
    const { start, end } = rangeOf(node);
    node.position = positionOf({ start: offsetOf(start), end: offsetOf(end) });
  });
}

/** Blanks out what sites such as Docusaurus allow in MDX, though MDX does not: heading ids, HTML comments and math. */
function maskMdxExtensions(text: string): string {
  const blank = (match: string): string => match.replace(/[^\n]/g, " ");
  return text.replace(
    /^[ \t]*(`{3,}|~{3,})[^]*?(?:\n[ \t]*\1|$(?![^]))|`[^`\n]+`|(<!--[^]*?(?:-->|$(?![^]))|\{#[^{}\s]+\}[ \t]*$)|(\$\$[^$]+\$\$|\$[^$\n]+\$)/gm,
    (match, _fence, hidden: string | undefined, math: string | undefined) => {
      if (math) return math.replace(/[{}<]/g, "|");
      return hidden ? blank(match) : match;
    },
  );
}
