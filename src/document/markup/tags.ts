import { readElementAt } from "./elements.js";
import { NAME } from "../../site/common.js";
import { syntaxOfKind, type Site } from "../../site/site.js";
import { coveredBy } from "../positions.js";
import type { Document, Range } from "../types.js";
import { lineEndAt, matchAt, matchLine } from "./patterns.js";
import { findTemplates, readTemplateAt } from "./templates.js";

export type TagKind = "component" | "shortcode" | "admonition" | "placeholder";

/** A piece of the syntax that a site adds to Markdown. */
export interface Tag extends Range {
  kind: TagKind;
  name: string;
  /** `broken` is a shortcode or placeholder whose closing braces are lost. */
  role: "open" | "close" | "alone" | "broken";
  text: string;
  /** The site renders it under any name. */
  takesAnyName?: boolean;
}

/** A comment, a component, a brace, or a sign that starts a line. */
const START = /<!--|\{\/\*|<(?=\/?[^\s<>a-z!?/])|\{|[:/!?[@=](?<=^[ \t>]*(?:(?:[-*]|\d+\.) +)?.)/gm;
const COMPONENT =
  /<(\/?)(\p{L}[\p{L}\p{M}\p{N}_.]*)(?=[\s/>])(?:"[^"]{0,2000}"|\{[^{}]{0,2000}\}|[^<>"{]){0,2000}?(\/?)>/uy;
const VARIABLE = new RegExp(String.raw`\{(${NAME})\}`, "uy");
/** After the name in a placeholder: filters at most. Anything else is an expression, whose words may be translated. */
const FILTERS = /^(?: *\|[^{}\n]*)? *-?$/;
const LONGEST_CALLOUT = 2000;

/** The tags outside code and comments, in order. */
export function readTags(document: Document): Tag[] {
  const { text, frontMatter, site } = document;
  if (!site) return [];
  let codeAt: ((offset: number) => Range | undefined) | undefined;
  const tags: Tag[] = [];
  START.lastIndex = frontMatter?.end ?? 0;
  for (let match = START.exec(text); match; match = START.exec(text)) {
    const { 0: opening, index } = match;
    codeAt ??= coveredBy(codeRangesOf(document));
    const code = codeAt(index);
    if (code) START.lastIndex = code.end;
    else if (opening === "<!--" || opening === "{/*") {
      const end = text.indexOf(opening === "<!--" ? "-->" : "*/", index);
      if (end === -1) break;
      START.lastIndex = end;
    } else if (text[index - 1] !== "\\") {
      const tag =
        opening === "<"
          ? readComponent(text, index)
          : opening === "{"
            ? readBraces(document, site, index)
            : readCallout(text, site, index);
      if (!tag) continue;
      tags.push(tag);
      START.lastIndex = tag.role === "broken" ? index + 2 : tag.end;
    }
  }
  return tags;
}

/** The template tags that the site runs. Where it expands them first, that is also those in comments and code. */
export function readLiveTemplates(document: Document): (Tag & { rest: string })[] {
  const { text, site, frontMatter } = document;
  if (!site) return [];
  const tags = findTemplates(text, site).filter(({ start }) => start >= (frontMatter?.end ?? 0));
  const isHidden = site.generator.expandsFirst || tags.length === 0 ? undefined : coveredBy(codeRangesOf(document));
  let isEscaped = false;
  return tags.flatMap(({ syntax, name, role, rest, start, end }) => {
    if (isHidden?.(start) || text[start - 1] === "\\") return [];
    if (syntax.escapes?.test(name)) isEscaped = role === "open";
    else if (isEscaped) return [];
    return {
      ...tagOf(syntax.isPlaceholder ? "placeholder" : "shortcode", name, role, text.slice(start, end), start),
      rest,
    };
  });
}

export function codeRangesOf({ sections }: Document): Range[] {
  const ranges: Range[] = [];
  for (const { blocks } of sections) {
    for (const block of blocks) {
      if (block.code?.fenced || block.role === "import") ranges.push(block);
      // A tag inside `<code>` is still a tag.
      else if (block.node?.type !== "html") for (const span of block.inlineCode) ranges.push(span);
    }
  }
  return ranges;
}

function readComponent(text: string, start: number): Tag | undefined {
  const element = readElementAt(text, start);
  if (element) return tagOf("component", element.name, element.role, text.slice(start, element.end), start);
  const match = matchAt(COMPONENT, text, start);
  return match && tagOf("component", match[2], match[1] ? "close" : match[3] ? "alone" : "open", match[0], start);
}

function readBraces({ text, format }: Document, site: Site, start: number): Tag | undefined {
  const tag = readTemplateAt(text, start, site);
  if (!tag) {
    // Single braces are plain text in Markdown, unless they are written as `%{name}` or `${name}`.
    const match = format === "mdx" || /[%$]/.test(text.charAt(start - 1)) ? matchAt(VARIABLE, text, start) : undefined;
    return match && tagOf("placeholder", match[1], "alone", match[0], start);
  }
  const { syntax, name, role, rest, end } = tag;
  if (!syntax.isPlaceholder) return tagOf("shortcode", name, role, text.slice(start, end), start);
  const halfClosed = role === "broken" ? matchAt(/ *\}/y, text, end)?.[0] : "";
  if (name === "" || halfClosed === undefined || !FILTERS.test(rest)) return undefined;
  return tagOf("placeholder", name, role, text.slice(start, end) + halfClosed, start);
}

function readCallout(text: string, site: Site, start: number): Tag | undefined {
  if (lineEndAt(text, start) - start > LONGEST_CALLOUT) return undefined;
  for (const { opens, closes, takesAnyType } of syntaxOfKind(site.syntax, "callout")) {
    const closer = closes && matchLine(closes, text, start);
    if (closer) return tagOf("admonition", "", "close", closer[0], start);
    const match = matchLine(opens, text, start);
    const name = match?.groups?.name;
    if (!match || (name === undefined && !closes)) continue;
    const [, nameEnd = start + 3] = match.indices?.groups?.name ?? [];
    const head = text.slice(start, nameEnd + Number(text[nameEnd] === "]"));
    return { ...tagOf("admonition", name, closes ? "open" : "alone", head, start), takesAnyName: takesAnyType };
  }
  return undefined;
}

function tagOf(kind: TagKind, name: string | undefined, role: Tag["role"], text: string, start: number): Tag {
  return { kind, name: name ?? "", role, text, start, end: start + text.length };
}
