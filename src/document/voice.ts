import type { Nodes } from "mdast";
import { ContentBuilder } from "./content.js";
import type { Block } from "./types.js";
import { OBJECT } from "../text/words.js";

/** Private-use characters, which outlast the collapsing of white space. */
export const LINE_END = "\uE000";
const CELL_END = "\uE001";

/** A block's prose without its link text, and with the ends of lines and cells marked. */
export function ownProse({ node, site, prose }: Block): string {
  return node && site ? new ContentBuilder(site).add(marked(node)).build().prose : prose;
}

function marked(node: Nodes): Nodes {
  if (node.type === "link" || node.type === "linkReference" || ("name" in node && node.name === "a")) {
    return { type: "text", value: OBJECT };
  }
  if (node.type === "text") return { type: "text", value: node.value.replaceAll("\n", `${LINE_END}\n`) };
  if (node.type === "break") return { type: "text", value: `${LINE_END}\n` };
  if (node.type === "html") return { type: "html", value: markedHtml(node.value) };
  if (node.type === "mdxJsxFlowElement" || !("children" in node)) return node;
  const children = node.children.map(marked);
  if (node.type === "tableCell") children.push({ type: "text", value: CELL_END });
  return { ...node, children } as Nodes;
}

function markedHtml(html: string): string {
  // The text of a code element is no prose, which is what link text should be here.
  return html
    .replace(/<(\/?)a(?:\s[^<>]*)?>/gi, "<$1code>")
    .replace(/<(?:\/(?:t[dh]|li|p|div|d[dt]|h\d|summary)|br ?\/?)>/gi, `$&${CELL_END}`);
}
