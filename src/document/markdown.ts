import type { Code, Heading, List, Nodes } from "mdast";
import { withSyntaxOf, type Site } from "../site/site.js";
import { ContentBuilder } from "./content.js";
import { isProseField, readFrontMatter } from "./front-matter.js";
import { parseMarkdown, type Reading } from "./markdown-tree.js";
import { cutHeading, readHeadingId } from "./markup/heading-ids.js";
import { lineEndAt } from "./markup/patterns.js";
import { hideTitleBackticks, isFenced } from "./markup/prose-code.js";
import { rangeOf, walk } from "./parse.js";
import { findLineStarts, spanOf } from "./positions.js";
import { splitIntoSections } from "./sections.js";
import type { Block, BlockKind, Document, Field, TextEdit } from "./types.js";
import { collapseSpace, countWords } from "../text/words.js";

interface Page {
  text: string;
  site: Site;
  lineStarts: number[];
  definitions: Map<string, string>;
  blocks: Block[];
}

export function readMarkdown(text: string, how: Reading, repairs: TextEdit[]): Document {
  const site = withSyntaxOf(how.site, text);
  const blanks = site.generator.skipsLeadingBlanks ? /^\s+(?=(?:---|\+\+\+)[ \t]*\n\w)/.exec(text)?.[0] : undefined;
  const titles = hideTitleBackticks(text, site).filter(({ start, end }) =>
    repairs.every((repair) => repair.end <= start || repair.start >= end),
  );
  const edits = [...(blanks ? [{ start: 0, end: blanks.length, text: "" }] : []), ...repairs, ...titles];
  const { tree, fault } = parseMarkdown(text, { ...how, site }, edits);
  const reading: Page = { text, site, lineStarts: findLineStarts(text), definitions: new Map(), blocks: [] };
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
  for (const field of frontMatter?.fields ?? []) reading.blocks.push(fieldBlock(field, reading));
  for (const node of tree.children.slice(frontMatter ? 1 : 0)) collectBlocks(node, null, reading);
  const sections = splitIntoSections(text, reading.lineStarts, reading.blocks, frontMatter);
  const format = how.dialect === "mdx" ? "mdx" : "markdown";
  return { format, site, text, lineStarts: reading.lineStarts, sections, frontMatter, tree, fault };
}

function collectBlocks(node: Nodes, container: Block["container"], reading: Page): void {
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
    case "mdxFlowExpression":
    case "siteMarkup": {
      const block = contentBlock(node, container, reading);
      const tag = reading.blocks.at(-1);
      const opening = tag?.role === "tag" && tag.line === block.line ? tag.text : block.text;
      if (block.kind === "paragraph" && /^<h[1-6]\b/.test(opening)) block.role = "heading";
      if (block.text !== "") reading.blocks.push(block);
      return;
    }
    case "list":
      return collectItems(node, reading);
    case "mdxJsxFlowElement":
      reading.blocks.push(contentBlock(node, container, reading));
      break;
  }
  const inner = node.type === "blockquote" ? "quote" : container;
  if ("children" in node) for (const child of node.children) collectBlocks(child, inner, reading);
}

function collectItems({ children, ordered }: List, reading: Page): void {
  for (const item of children) {
    const first = reading.blocks.length;
    collectBlocks(item, "item", reading);
    const lead = reading.blocks[first];
    if (lead) lead.opensItem = ordered ? "numbered" : "bulleted";
  }
}

function contentBlock(node: Nodes, container: Block["container"], reading: Page): Block {
  const { site, definitions } = reading;
  const { text, prose, words, inlineCode, links, samples, fixed } = new ContentBuilder(site, definitions)
    .add(node)
    .build();
  const range = rangeOf(node);
  // A component's block is its opening tag: its children are blocks of their own.
  if (node.type === "mdxJsxFlowElement" && node.children[0]) range.end = rangeOf(node.children[0]).start;
  while (range.end > range.start && reading.text.charCodeAt(range.end - 1) <= 32) range.end--;
  const { start, end } = range;
  const { line, endLine } = spanOf(reading.lineStarts, range);
  const kind = kindOf(node, words + inlineCode.length + links.length > 0);
  const [key, role] = [keyOf(node), roleOf(node)];
  const written = reading.text.slice(start, end);
  return {
    kind,
    role,
    container,
    start,
    end,
    line,
    endLine,
    written,
    text,
    prose,
    words,
    inlineCode,
    links,
    samples,
    fixed,
    key,
    node,
    site,
  };
}

function kindOf(node: Nodes, hasContent: boolean): BlockKind {
  if (node.type === "heading" || node.type === "definition") return node.type;
  if (node.type === "tableRow") return "row";
  return hasContent && (node.type === "paragraph" || node.type === "html") ? "paragraph" : "markup";
}

function keyOf(node: Nodes): string | undefined {
  if (node.type === "definition") return node.identifier;
  return node.type === "mdxJsxFlowElement" || node.type === "siteMarkup" ? (node.name ?? "") : undefined;
}

function roleOf(node: Nodes): Block["role"] {
  if (node.type === "mdxjsEsm") return "import";
  if (node.type === "mdxJsxFlowElement") return "tag";
  return node.type === "siteMarkup" ? node.role : undefined;
}

function headingBlock(node: Heading, container: Block["container"], reading: Page): Block {
  const { text, site } = reading;
  const { start } = rangeOf(node);
  // The id is read from the line, since the parser may not have seen it, or seen it as something else.
  const line = text.slice(start, lineEndAt(text, start)).trimEnd();
  const attributes = readHeadingId(line, site);
  if (attributes) cutHeading(node, start + attributes.start, text);
  const block = contentBlock(node, container, reading);
  block.key = attributes?.id;
  block.end = Math.max(block.end, start + line.length);
  return block;
}

function codeBlock(node: Code, container: Block["container"], { text, lineStarts }: Page): Block {
  const { start, end } = rangeOf(node);
  const { line, endLine } = spanOf(lineStarts, { start, end });
  const [language, options] = [node.lang ?? "", collapseSpace(node.meta ?? "")];
  const fenced = isFenced(node, text);
  const body = node.value.replace(/(?<![ \t])[ \t]+$/gm, "").replace(/^\n+|(?<!\n)\n+$/g, "");
  return {
    kind: "code",
    container,
    start,
    end,
    line,
    endLine,
    written: text.slice(start, end),
    text: `\`\`\`${`${language} ${options}`.trim()}\n${body}`,
    prose: "",
    words: 0,
    inlineCode: [],
    links: [],
    samples: [],
    fixed: [],
    code: { language, options, value: node.value, fenced },
    node,
  };
}

function fieldBlock(field: Field, { text, lineStarts }: Page): Block {
  const value = collapseSpace(String(field.value ?? ""));
  const prose = isProseField(field) ? value : "";
  return {
    kind: "field",
    container: null,
    start: field.start,
    end: field.end,
    ...spanOf(lineStarts, field),
    written: text.slice(field.start, field.end),
    text: `${field.key}: ${value}`,
    prose,
    words: countWords(prose),
    inlineCode: [],
    links: [],
    samples: [],
    fixed: [],
    key: field.key,
  };
}
