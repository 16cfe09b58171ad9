import type { Code, Heading, Nodes } from "mdast";
import { ContentBuilder, rangeOf } from "./content.js";
import { withoutCommentedBlocks } from "./dialects.js";
import { asInclude, withHighlightedCode } from "./embedded.js";
import { isProseField, readFrontMatter } from "./front-matter.js";
import { parseMarkdown, walk } from "./markdown-tree.js";
import type { Parser } from "./parser.js";
import { findLineStarts, spanOf } from "./positions.js";
import { splitIntoSections } from "./sections.js";
import type { Block, BlockKind, Document, Field, TextEdit } from "./types.js";
import { collapseSpace, countWords } from "./words.js";

/** `{#id}`, and its spellings in Kramdown, MkDocs, MDX comments and Nextra. */
const HEADING_ID =
  /(?:\{:? ?(?:\.\S+ )*#([^\s{}\\]+)[^{}\n]*\}|\{\/\* ?#?([^\s*]+) ?\*\/\}|\[#(?!\d+\])([^\s\]]+)\])[ #]*$/m;

interface Reading {
  text: string;
  lineStarts: number[];
  definitions: Map<string, string>;
  blocks: Block[];
}

export function readMarkdown(text: string, format: "markdown" | "mdx", parser: Parser, repairs: TextEdit[]): Document {
  const { tree, fault } = parseMarkdown(text, format === "mdx", parser, repairs);
  const reading: Reading = { text, lineStarts: findLineStarts(text), definitions: new Map(), blocks: [] };
  if (text.includes("]:")) {
    walk(tree, (node) => {
      if (node.type === "definition" && !reading.definitions.has(node.identifier)) {
        reading.definitions.set(node.identifier, node.url);
      }
    });
  }
  const first = tree.children[0];
  const syntax: string | undefined = first?.type;
  const frontMatter =
    first && (syntax === "yaml" || syntax === "toml") ? readFrontMatter(text, rangeOf(first), syntax) : undefined;
  for (const field of frontMatter?.fields ?? []) reading.blocks.push(fieldBlock(field, reading.lineStarts));
  for (const node of tree.children.slice(frontMatter ? 1 : 0)) collectBlocks(node, null, reading);
  const shown = withoutCommentedBlocks(reading.blocks);
  const blocks = text.includes("highlight") ? withHighlightedCode(shown) : shown;
  const sections = splitIntoSections(text, reading.lineStarts, blocks, frontMatter);
  return { format, text, lineStarts: reading.lineStarts, sections, frontMatter, tree, fault };
}

function collectBlocks(node: Nodes, container: Block["container"], reading: Reading): void {
  switch (node.type) {
    case "code":
      reading.blocks.push(codeBlock(node, container, reading));
      return;
    case "heading":
      reading.blocks.push(headingBlock(node, container, reading));
      return;
    case "paragraph":
    case "html":
    case "tableRow":
    case "definition":
    case "mdxjsEsm":
    case "mdxFlowExpression": {
      const block = contentBlock(node, container, reading);
      const include = asInclude(block, reading.text);
      if (include || block.text !== "") reading.blocks.push(include ?? block);
      return;
    }
    case "mdxJsxFlowElement":
      reading.blocks.push(contentBlock(node, container, reading));
      break;
  }
  const inner = node.type === "listItem" ? "item" : node.type === "blockquote" ? "quote" : container;
  const first = reading.blocks.length;
  if ("children" in node) for (const child of node.children) collectBlocks(child, inner, reading);
  const lead = reading.blocks[first];
  if (node.type === "listItem" && lead) lead.opensItem = true;
}

function contentBlock(node: Nodes, container: Block["container"], reading: Reading): Block {
  const { text, prose, words, inlineCode, links } = new ContentBuilder(reading.definitions).add(node).build();
  const range = rangeOf(node);
  // A component's block is its opening tag: its children are blocks of their own.
  if (node.type === "mdxJsxFlowElement" && node.children[0]) range.end = rangeOf(node.children[0]).start;
  while (range.end > range.start && reading.text.charCodeAt(range.end - 1) <= 32) range.end--;
  const { start, end } = range;
  const { line, endLine } = spanOf(reading.lineStarts, range);
  const kind = kindOf(node, words + inlineCode.length + links.length > 0);
  const key =
    node.type === "definition" ? node.identifier : node.type === "mdxJsxFlowElement" ? (node.name ?? "") : undefined;
  return { kind, container, start, end, line, endLine, text, prose, words, inlineCode, links, key, node };
}

function kindOf(node: Nodes, hasContent: boolean): BlockKind {
  if (node.type === "heading" || node.type === "definition") return node.type;
  if (node.type === "tableRow") return "row";
  return hasContent && (node.type === "paragraph" || node.type === "html") ? "paragraph" : "markup";
}

function headingBlock(node: Heading, container: Block["container"], reading: Reading): Block {
  const block = contentBlock(node, container, reading);
  // The id is read from the line, since it is masked in MDX.
  const line = reading.text.slice(block.start, reading.lineStarts[block.endLine]).trimEnd();
  const match = HEADING_ID.exec(line.slice(-300));
  if (!match) return block;
  const withoutId = (text: string): string => text.replace(HEADING_ID, "").trim();
  const prose = withoutId(block.prose);
  const key = match[1] ?? match[2] ?? match[3];
  return { ...block, text: withoutId(block.text), prose, words: countWords(prose), key };
}

function codeBlock(node: Code, container: Block["container"], { text, lineStarts }: Reading): Block {
  const range = rangeOf(node);
  const [language, options] = [node.lang ?? "", collapseSpace(node.meta ?? "")];
  const fenced = /^\s*(?:```|~~~)/.test(text.slice(range.start, range.start + 24));
  const body = node.value.replace(/(?<![ \t])[ \t]+$/gm, "").replace(/^\n+|(?<!\n)\n+$/g, "");
  return {
    kind: "code",
    container,
    ...range,
    ...spanOf(lineStarts, range),
    text: `\`\`\`${`${language} ${options}`.trim()}\n${body}`,
    prose: "",
    words: 0,
    inlineCode: [],
    links: [],
    code: { language, options, value: node.value, fenced },
    node,
  };
}

function fieldBlock(field: Field, lineStarts: number[]): Block {
  const value = collapseSpace(String(field.value ?? ""));
  const prose = isProseField(field) ? value : "";
  return {
    kind: "field",
    container: null,
    start: field.start,
    end: field.end,
    ...spanOf(lineStarts, field),
    text: `${field.key}: ${value}`,
    prose,
    words: countWords(prose),
    inlineCode: [],
    links: [],
    key: field.key,
  };
}
