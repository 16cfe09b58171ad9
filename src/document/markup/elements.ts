import type { MdxJsxAttribute, MdxJsxExpressionAttribute } from "mdast-util-mdx";
import type { Range } from "../types.js";
import { matchAt } from "./patterns.js";

/** A tag of HTML, JSX, Vue or Svelte, read where no parser of that language runs. */
export interface Element extends Range {
  name: string;
  role: "open" | "close" | "alone";
  attributes: (MdxJsxAttribute | MdxJsxExpressionAttribute)[];
}

const HEAD = /<(\/?)([A-Za-z][\w.:-]*)(?=[\s/>])/y;
const END = /\s*(\/?)\s*>/y;
const ATTRIBUTE =
  /\s*([\p{L}\p{N}_:@#.|-]+)(\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'{<>][^\s<>]*?)(?=\s|\/?>))?)?|\s*(?=\{)/uy;
/** An apostrophe in text between tags opens no string, so a string in single quotes must end on its line. */
const STRING_OR_BRACE = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`|[{}]/g;
const VOID = /^(?:area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const LONGEST_EXPRESSION = 20_000;

export function readElementAt(text: string, start: number): Element | undefined {
  const [head, closing, name] = matchAt(HEAD, text, start) ?? [];
  if (head === undefined || name === undefined) return undefined;
  const attributes: Element["attributes"] = [];
  for (let at = start + head.length; ;) {
    const end = matchAt(END, text, at);
    if (end) {
      const role = closing ? "close" : end[1] || VOID.test(name) ? "alone" : "open";
      return { name, role, attributes, start, end: at + end[0].length };
    }
    const [written, key, assignment, ...values] = matchAt(ATTRIBUTE, text, at) ?? [];
    // Words after a blank line are prose that follows a stray `<`.
    if (written === undefined || (assignment === undefined && /\n\s*\n/.test(written))) return undefined;
    at += written.length;
    const plain = values[0] ?? values[1] ?? values[2];
    if (key !== undefined && (assignment === undefined || plain !== undefined)) {
      attributes.push({ type: "mdxJsxAttribute", name: key, value: plain ?? null });
      continue;
    }
    const value = readExpression(text, at);
    if (value === undefined) return undefined;
    at += value.length + 2;
    attributes.push(
      key === undefined
        ? { type: "mdxJsxExpressionAttribute", value }
        : { type: "mdxJsxAttribute", name: key, value: { type: "mdxJsxAttributeValueExpression", value } },
    );
  }
}

/** What stands between the brace at `start` and its partner. */
function readExpression(text: string, start: number): string | undefined {
  if (text[start] !== "{") return undefined;
  let depth = 0;
  for (const { 0: piece, index } of text.slice(start, start + LONGEST_EXPRESSION).matchAll(STRING_OR_BRACE)) {
    if (piece === "{") depth++;
    else if (piece === "}" && --depth === 0) return text.slice(start + 1, start + index);
  }
  return undefined;
}
