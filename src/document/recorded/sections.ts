// How version 1 of the records divides a page. Stored fingerprints rest on it, so nothing in this folder may change.
// It knows no site, so a record also outlasts a change of generator.
import type { Heading, Nodes, Root } from "mdast";
import { toString } from "mdast-util-to-string";
import { parseEdited, parseMdx, rangeOf, type MarkdownTree } from "../parse.js";
import type { Parser } from "../parser.js";
import type { Range, RecordedBlock, RecordedPart, TextEdit } from "../types.js";
import { collapseSpace } from "../../text/words.js";
import { freeFromTags, unindentAdmonitions } from "./repairs.js";
import { recordedText } from "./text.js";

const HEADING_ID =
  /(?:\{:? ?(?:\.\S+ )*#([^\s{}\\]+)[^{}\n]*\}|\{\/\* ?#?([^\s*]+) ?\*\/\}|\[#(?!\d+\])([^\s\]]+)\])[ #]*$/m;
const INCLUDE_LINE =
  /^(?:<<< .+|<!-- ?@include:.+-->|--8<-- .+|\{\* .+\*\}|\{!.+!\}|\{(?:\{[#<%]|%-?) ?[\w-]*(?:include|code[_-]?sample|readfile)[\w-]* [^{}]+\}\}?)$/;
const FILE = /[\p{L}\p{N}_]\.[a-z]/u;
/** An include with an attribute that holds words. */
const TITLED = /^(?:<<<|--8|\{[*!]).*="|(?:title|label|alt|caption|summary|description|text|header|heading)="/i;
const COMMENT_TAG = /^\{\{?[%<]-? ?comment ?-?[%>]\}/;
const COMMENT_END_TAG = /\{[%<]-? ?(?:\/ ?|end)comment ?-?[%>]\}\}?$/;

interface Leaf extends RecordedBlock {
  node: Nodes;
}

/** The sections below the front matter. */
export function readRecordedParts(text: string, isMdx: boolean, parser: Parser, repairs: TextEdit[]): RecordedPart[] {
  const parts: RecordedPart[] = [{ title: "(introduction)", blocks: [] }];
  for (const { node, ...block } of withoutComments(leavesOf(parse(text, isMdx, parser, repairs), text))) {
    if (node.type === "heading") parts.push(headedPart(node, block, text));
    else parts.at(-1)?.blocks.push(block);
  }
  return parts;
}

function parse(text: string, isMdx: boolean, parser: Parser, repairs: TextEdit[]): Root {
  const asMarkdown = (edited: string): MarkdownTree =>
    parseEdited(edited, unindentAdmonitions(edited), (plain) => ({ tree: parser(plain, false) }));
  const asMdx = (repaired: string): MarkdownTree => {
    try {
      return { tree: parseMdx(repaired, parser) };
    } catch {
      return parseEdited(repaired, freeFromTags(repaired), asMarkdown);
    }
  };
  return parseEdited(text, repairs, isMdx ? asMdx : asMarkdown).tree;
}

function leavesOf(node: Nodes, page: string): Leaf[] {
  const range = rangeOf(node);
  const children = (): Leaf[] => ("children" in node ? node.children.flatMap((child) => leavesOf(child, page)) : []);
  switch (node.type) {
    case "code": {
      const body = node.value.replace(/(?<![ \t])[ \t]+$/gm, "").replace(/^\n+|(?<!\n)\n+$/g, "");
      return [
        { ...range, node, text: `\`\`\`${`${node.lang ?? ""} ${collapseSpace(node.meta ?? "")}`.trim()}\n${body}` },
      ];
    }
    case "heading":
      return [{ ...range, node, text: recordedText(node) }];
    case "mdxJsxFlowElement": {
      const end = node.children[0] ? rangeOf(node.children[0]).start : range.end;
      return [{ ...range, end, node, text: recordedText(node) }, ...children()];
    }
    case "paragraph":
    case "html":
    case "tableRow":
    case "definition":
    case "mdxjsEsm":
    case "mdxFlowExpression": {
      const text = includeAt(range, page) ?? recordedText(node);
      return text === "" ? [] : [{ ...range, node, text }];
    }
    default:
      return children();
  }
}

function includeAt({ start, end }: Range, page: string): string | undefined {
  const line = page.slice(start, end).trimEnd();
  const isInclude = line.length <= 300 && !line.includes("\n") && INCLUDE_LINE.test(line) && FILE.test(line);
  return isInclude && (line.startsWith("<!--") || !TITLED.test(line)) ? collapseSpace(line) : undefined;
}

function headedPart(node: Heading, block: RecordedBlock, page: string): RecordedPart {
  const lineEnd = page.indexOf("\n", Math.max(block.start, block.end - 1));
  const line = page.slice(block.start, lineEnd === -1 ? undefined : lineEnd).trimEnd();
  const title = toString(node, { includeHtml: false }).replace(/\/\*[^*]*\*\//g, "");
  if (!HEADING_ID.test(line.slice(-300))) return { title: collapseSpace(title), blocks: [block] };
  return {
    title: collapseSpace(title.replace(/(?:\{[^{}]*\}|\[#[^\]]*\])\s*$/, "")),
    blocks: [{ ...block, text: block.text.replace(HEADING_ID, "").trim() }],
  };
}

function withoutComments(leaves: Leaf[]): Leaf[] {
  const kept: Leaf[] = [];
  let hidden: Leaf[] | undefined;
  for (const leaf of leaves) {
    if (leaf.node.type !== "code" && COMMENT_TAG.test(leaf.text)) hidden ??= [];
    (hidden ?? kept).push(leaf);
    if (hidden && COMMENT_END_TAG.test(leaf.text)) hidden = undefined;
  }
  return kept.concat(hidden ?? []);
}
