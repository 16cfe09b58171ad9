import type { Nodes, Root } from "mdast";
import { messageOf } from "../errors.js";
import { freeFromTags, maskMdxExtensions, unindentAdmonitions } from "./dialects.js";
import { normalizeJsx } from "./jsx.js";
import type { Parser } from "./parser.js";
import { applyEdits, findLineStarts, offsetsBefore } from "./positions.js";
import type { ReadFault, TextEdit } from "./types.js";

export interface MarkdownTree {
  /** Offsets refer to the text as given. Lines and columns in it are not to be relied on. */
  tree: Root;
  fault?: ReadFault;
}

/** Parses the text as if the repairs had been made. MDX that does not parse is read as Markdown. */
export function parseMarkdown(text: string, isMdx: boolean, parser: Parser, repairs: TextEdit[]): MarkdownTree {
  return parseEdited(text, repairs, (repaired) => {
    const asMarkdown = (edited: string): MarkdownTree =>
      parseEdited(edited, unindentAdmonitions(edited), (plain) => ({ tree: parser(plain, false) }));
    if (!isMdx) return asMarkdown(repaired);
    try {
      const tree = parseMdx(repaired, parser);
      normalizeJsx(tree);
      return { tree };
    } catch (error) {
      return {
        tree: parseEdited(repaired, freeFromTags(repaired), asMarkdown).tree,
        fault: describeFault(error, repaired),
      };
    }
  });
}

export function walk(node: Nodes, visit: (node: Nodes) => void): void {
  visit(node);
  if ("children" in node) for (const child of node.children) walk(child, visit);
}

function parseMdx(text: string, parser: Parser): Root {
  try {
    return parser(text, true);
  } catch {
    return parser(maskMdxExtensions(text), true);
  }
}

function parseEdited(text: string, edits: TextEdit[], parse: (edited: string) => MarkdownTree): MarkdownTree {
  if (edits.length === 0) return parse(text);
  const { tree, fault } = parse(applyEdits(text, edits));
  const original = offsetsBefore(edits);
  walk(tree, (node) => {
    if (!node.position) return;
    const { start, end } = node.position;
    node.position = {
      start: { ...start, offset: original(start.offset ?? 0) },
      end: { ...end, offset: original(end.offset ?? 0) },
    };
  });
  return { tree, ...(fault && { fault: { ...fault, offset: original(fault.offset) } }) };
}

/** Both parsers put `line:column` in the text of their errors. */
function describeFault(error: unknown, text: string): ReadFault {
  const [, line = "1", column = "1"] = /(\d+):(\d+)/.exec(String(error)) ?? [];
  const offset = (findLineStarts(text)[Number(line) - 1] ?? 0) + Number(column) - 1;
  const message = messageOf(error).replace(/^\d+:\d+: | \([\w-]+:[a-z-]+\)$/g, "");
  return { offset: Math.min(offset, text.length), message };
}
