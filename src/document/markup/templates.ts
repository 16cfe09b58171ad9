import { syntaxOfKind, type Site } from "../../site/site.js";
import type { Template } from "../../site/types.js";
import type { Range } from "../types.js";
import { compile, matchAt } from "./patterns.js";

/** A tag of a template language, such as a shortcode. */
export interface TemplateTag extends Range {
  syntax: Template;
  name: string;
  /** A `broken` tag has lost its closing braces, and its range is only its start. */
  role: "open" | "close" | "alone" | "broken";
  /** What stands between the name and the closing braces. */
  rest: string;
}

const LONGEST_TAG = 4000;
const STRING_OR_BRACE = /"(?:[^"\\]|\\.)*"|`[^`]*`|[{}]/g;

/** The tag that starts at this offset. Where two syntaxes start alike, the one that reads further wins. */
export function readTemplateAt(text: string, start: number, site: Site): TemplateTag | undefined {
  let [syntax, head]: [Template | undefined, RegExpExecArray | undefined] = [undefined, undefined];
  for (const each of site.syntax) {
    const match = each.kind === "template" ? matchAt(each.opens, text, start) : undefined;
    if (match && each.kind === "template" && match[0].length > (head?.[0].length ?? 0)) [syntax, head] = [each, match];
  }
  if (!syntax || !head) return undefined;
  const [name, from] = [head.groups?.name ?? "", start + head[0].length];
  const tail = text.slice(from, start + LONGEST_TAG);
  const ending = findEnding(tail, syntax, true) ?? findEnding(tail, syntax, false);
  if (!ending) return { syntax, name, role: "broken", rest: "", start, end: from };
  const role = head.groups?.end ? "close" : ending.groups?.alone || syntax.isPlaceholder ? "alone" : "open";
  return { syntax, name, role, rest: tail.slice(0, ending.index), start, end: from + ending.index + ending[0].length };
}

/** Every whole tag of a text, in order. */
export function findTemplates(text: string, site: Site): TemplateTag[] {
  const tags: TemplateTag[] = [];
  if (syntaxOfKind(site.syntax, "template").length === 0) return tags;
  for (let at = text.indexOf("{"); at !== -1; at = text.indexOf("{", at + 1)) {
    const tag = readTemplateAt(text, at, site);
    if (!tag || tag.role === "broken") continue;
    tags.push(tag);
    at = tag.end - 1;
  }
  return tags;
}

/** The first closing braces that lie in no string or inner braces. A lone quote mark must not hide them all. */
function findEnding(tail: string, { closes }: Template, skipsStrings: boolean): RegExpExecArray | undefined {
  const endings = compile(closes, "g");
  endings.lastIndex = 0;
  let ending = endings.exec(tail);
  let depth = 0;
  for (const { 0: piece, index } of tail.matchAll(skipsStrings ? STRING_OR_BRACE : /[{}]/g)) {
    if (!ending || (depth === 0 && ending.index <= index)) break;
    if (piece === "{" && /[{%]/.test(tail.charAt(index + 1))) return undefined;
    if (piece === "{") depth++;
    else if (piece === "}" && --depth < 0) return undefined;
    if (ending.index >= index + piece.length) continue;
    endings.lastIndex = index + piece.length;
    ending = endings.exec(tail);
  }
  return ending ?? undefined;
}
