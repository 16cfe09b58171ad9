import type { Document, Range } from "../types.js";
import { coveredBy } from "../../rules/page/ranges.js";

export type TagKind = "component" | "shortcode" | "admonition" | "placeholder";

/** A piece of the syntax that a site adds to Markdown. */
export interface Tag extends Range {
  kind: TagKind;
  name: string;
  /** `broken` is a shortcode or placeholder whose closing braces are lost. */
  role: "open" | "close" | "alone" | "broken";
  text: string;
}

const NAME = String.raw`[\p{L}_$][\p{L}\p{M}\p{N}_.$/:-]*`;
const START = /<!--|\{\/\*|<(?=\/?[^\s<>a-z!?/])|\{|:::|\/\/\/|!!!|\?\?\?|\[!/g;
const COMPONENT =
  /<(\/?)(\p{L}[\p{L}\p{M}\p{N}_.]*)(?=[\s/>])(?:"[^"]{0,2000}"|\{[^{}]{0,2000}\}|[^<>"{]){0,2000}?(\/?)>/uy;
const SHORTCODE = new RegExp(String.raw`\{(?:\{[<%]|%-?)\s*(/\s*)?(${NAME})`, "uy");
const SHORTCODE_END = /"(?:[^"\\\n]|\\.)*"|`[^`]*`|(\/\s*)?[>%] ?\}\}?|\{\{[<%]|\{%/g;
const PLACEHOLDER = new RegExp(String.raw`\{\{-? *(\.?${NAME})(?: *\|[^{}\n]*)? *-?(\}\}?)|\{(${NAME})\}`, "uy");
const ADMONITION = /(:{3,}|!!! |\?\?\?\+? )[ \t]*\{?(\p{L}[\p{L}\p{M}\p{N}_-]*)?|\[!(\p{L}+)\](?![([])/uy;
const SLASHED_BLOCK = /\/{3,}(?: (\p{L}[\p{L}\p{M}\p{N}_-]*))?(?= \||[ \t]*$)/muy;
const LONGEST_TAG = 4000;

/** The tags outside code and comments, in order. */
export function readTags(document: Document): Tag[] {
  const { text, frontMatter } = document;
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
            ? readBraces(document, index)
            : readAdmonition(text, index);
      if (!tag) continue;
      tags.push(tag);
      START.lastIndex = tag.role === "broken" ? index + 2 : tag.end;
    }
  }
  return tags;
}

function codeRangesOf({ sections }: Document): Range[] {
  const ranges: Range[] = [];
  for (const { blocks } of sections) {
    for (const block of blocks) {
      if (block.code?.fenced || block.node?.type === "mdxjsEsm") ranges.push(block);
      else for (const span of block.inlineCode) ranges.push(span);
    }
  }
  return ranges;
}

function readComponent(text: string, start: number): Tag | undefined {
  const match = matchAt(COMPONENT, text, start);
  return match && tagOf("component", match[2], match[1] ? "close" : match[3] ? "alone" : "open", match[0], start);
}

function readBraces({ text, format }: Document, start: number): Tag | undefined {
  const shortcode = matchAt(SHORTCODE, text, start);
  if (shortcode) return readShortcode(text, start, shortcode);
  const match = matchAt(PLACEHOLDER, text, start);
  // Single braces are plain text in Markdown, unless they are written as `%{name}` or `${name}`.
  if (!match || (match[3] && format !== "mdx" && !/[%$]/.test(text.charAt(start - 1)))) return undefined;
  return tagOf("placeholder", match[1] ?? match[3], match[2] === "}" ? "broken" : "alone", match[0], start);
}

function readShortcode(text: string, start: number, { 0: head, 1: slash, 2: written = "" }: RegExpExecArray): Tag {
  const isHugo = head.startsWith("{{");
  const name = written.replace(/[/-]$/, "");
  const headLength = head.length - (written.length - name.length);
  const rest = text.slice(start + headLength, start + LONGEST_TAG);
  for (const { 0: piece, 1: selfClosing, index } of rest.matchAll(SHORTCODE_END)) {
    if (/^["`]/.test(piece)) continue;
    if (!piece.endsWith(isHugo ? "}}" : "}")) break;
    const whole = text.slice(start, start + headLength + index + piece.length);
    if (!isHugo && /^end./.test(name)) return tagOf("shortcode", name.slice(3), "close", whole, start);
    return tagOf("shortcode", name, slash ? "close" : selfClosing ? "alone" : "open", whole, start);
  }
  return tagOf("shortcode", name, "broken", head, start);
}

function readAdmonition(text: string, start: number): Tag | undefined {
  const match = matchAt(text[start] === "/" ? SLASHED_BLOCK : ADMONITION, text, start);
  const lead =
    text
      .slice(Math.max(0, start - 40), start)
      .split("\n")
      .at(-1) ?? "";
  if (!match || !/^[\s>]*(?:(?:[-*]|\d+\.) +)?$/.test(lead)) return undefined;
  if (text[start] === "/") return tagOf("admonition", match[1], match[1] ? "open" : "close", match[0], start);
  const name = match[2] ?? match[3];
  if (match[0].startsWith(":"))
    return tagOf(
      "admonition",
      name,
      name || /^[{[]/.test(text.charAt(start + match[0].length)) || match[0].endsWith("{") ? "open" : "close",
      match[0].trimEnd(),
      start,
    );
  return name === undefined ? undefined : tagOf("admonition", name, "alone", match[0], start);
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text) ?? undefined;
}

function tagOf(kind: TagKind, name: string | undefined, role: Tag["role"], text: string, start: number): Tag {
  return { kind, name: name ?? "", role, text, start, end: start + text.length };
}
