import type { Nodes } from "mdast";
import { CODE_ELEMENT } from "../../document/jsx.js";
import { findTemplates } from "../../document/markup/templates.js";
import { rangeOf } from "../../document/parse.js";
import type { Block, Range } from "../../document/types.js";
import { OBJECT } from "../../text/words.js";
import type { Site } from "../../site/site.js";

/** Stands for a template tag, which the site expands before it reads the Markdown. */
export const TEMPLATE = "\uFFF9";
export const CJK = /[\u1100-\u11FF\u2E80-\u9FFF\uAC00-\uD7AF\uF900-\uFAFF\uFF00-\uFFEF]/;

const ESCAPE_OR_MATH = /\\[!-~]|\$\$[^$]+\$\$|\$(?=[^\s\d])[^$\n]+(?<=\S)\$/g;

/** A paragraph, heading or table cell, with what the parser left as plain text. */
export interface Phrase extends Range {
  node: Nodes;
  raw: string;
  /** As long as `raw`, with `OBJECT` over all that was read as markup. Bare URLs are kept. */
  visible: string;
  /** Links, images, emphasis and inline tags, at any depth. */
  spans: Nodes[];
}

export function phrasesOf({ node, site }: Block, text: string): Phrase[] {
  if (node?.type === "tableRow") return node.children.map((cell) => readPhrase(cell, text, site));
  const isPhrase =
    node?.type === "paragraph" || node?.type === "heading" || (node?.type === "siteMarkup" && node.children.length > 0);
  return isPhrase ? [readPhrase(node, text, site)] : [];
}

export function isBareUrl(node: Nodes, text: string): boolean {
  return node.type === "link" && node.position !== undefined && !/[[<]/.test(text.charAt(rangeOf(node).start));
}

/** Enough of a text to know it by, on one line. */
export function quote(text: string): string {
  const characters = Array.from(text.slice(0, 400).replace(/\s+/g, " "));
  return `"${characters.slice(0, 160).join("")}${characters.length > 160 ? "…" : ""}"`;
}

function readPhrase(node: Nodes, text: string, site: Site | undefined): Phrase {
  const { start, end } = rangeOf(node);
  const raw = text.slice(start, end);
  const spans: Nodes[] = [];
  let shown = "";
  let isInCode = false;
  const visit = (child: Nodes): void => {
    if (child.type === "html") {
      const [, closing, name = ""] = /^<(\/?)(\w+)/.exec(child.value) ?? [];
      if (CODE_ELEMENT.test(name)) isInCode = !closing;
    } else if (child.type === "text" || isBareUrl(child, text)) {
      if (isInCode) return;
      if (child.type === "link") spans.push(child);
      const range = rangeOf(child);
      if (range.start - start < shown.length) return;
      shown = shown.padEnd(range.start - start, OBJECT) + text.slice(range.start, range.end);
    } else if (child.type !== "mdxJsxTextElement" || !CODE_ELEMENT.test(child.name ?? "")) {
      if (child !== node && child.type !== "inlineCode") spans.push(child);
      if ("children" in child) child.children.forEach(visit);
    }
  };
  visit(node);
  let visible = shown.padEnd(raw.length, OBJECT);
  if (site) visible = hideTemplates(visible, findTemplates(raw, site));
  visible = visible.replace(ESCAPE_OR_MATH, (match) => OBJECT.repeat(match.length));
  return { node, start, end, raw, visible, spans };
}

function hideTemplates(visible: string, tags: Range[]): string {
  let result = "";
  for (const { start, end } of tags) result += visible.slice(result.length, start) + TEMPLATE.repeat(end - start);
  return result + visible.slice(result.length);
}
