import type { Nodes } from "mdast";
import type { MdxJsxFlowElement, MdxJsxTextElement } from "mdast-util-mdx";
import { toString } from "mdast-util-to-string";
import { collapseSpace } from "../../text/words.js";

const HTML_PIECE =
  /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<(script|style|pre)\b[^]*?(?:<\/\1>|$)|<\/?[A-Za-z][^<>]*>|[^<]+|</gi;
const ATTRIBUTE = /(?<![\w:-])([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const CODE_ELEMENT = /^(?:code|kbd|samp|tt)$/i;

/** The text of a block that goes into its fingerprint. */
export function recordedText(root: Nodes): string {
  let isInCode = false;
  const words = (value: string): string => (isInCode ? `\`${value}\`` : value);
  const childrenOf = (node: Nodes): string => ("children" in node ? node.children.map(textOf).join("") : "");
  const htmlOf = ({ 0: piece, 1: rawElement }: RegExpMatchArray): string => {
    const [, closing, name] = /^<(\/?)([A-Za-z][\w.:-]*)/.exec(piece) ?? [];
    if (piece.startsWith("<!--") || piece.startsWith("<?")) return "";
    if (rawElement) return piece;
    if (!name) return words(piece.replaceAll("&nbsp;", " "));
    if (CODE_ELEMENT.test(name)) {
      isInCode = !closing;
      return "";
    }
    const attributes = Array.from(piece.matchAll(ATTRIBUTE), (match) => ` ${match[1]}="${match[2] ?? match[3]}"`);
    return ` <${closing}${name}${attributes.join("")}> `;
  };
  const textOf = (node: Nodes): string => {
    switch (node.type) {
      case "text":
        return words(node.value);
      case "inlineCode":
        return `\`${node.value}\``;
      case "break":
        return "\n";
      case "html":
        return Array.from(node.value.matchAll(HTML_PIECE), htmlOf).join("");
      case "link":
        return ["", "http://", "mailto:"].some((scheme) => node.url === scheme + toString(node))
          ? node.url
          : `[${childrenOf(node)}](${node.url})`;
      case "image":
        return `![${node.alt ?? ""}](${node.url})`;
      case "linkReference":
      case "imageReference": {
        const label = node.type === "linkReference" ? childrenOf(node) : (node.alt ?? "");
        return node.referenceType === "full" ? `[${label}][${node.identifier}]` : `[${label}]`;
      }
      case "definition":
        return `[${node.identifier}]: ${node.url}`;
      case "footnoteReference":
        return `[^${node.identifier}]`;
      case "delete":
        return `~~${childrenOf(node)}~~`;
      case "tableCell":
        return `${childrenOf(node)} | `;
      case "mdxjsEsm":
        return node.value;
      case "mdxFlowExpression":
      case "mdxTextExpression":
        return /^\s*(?:\/\*[^]*\*\/\s*)?$/.test(node.value) ? "" : `{${node.value}}`;
      case "mdxJsxFlowElement":
        return openingTag(node);
      case "mdxJsxTextElement":
        return CODE_ELEMENT.test(node.name ?? "") ? `\`${toString(node)}\`` : openingTag(node) + childrenOf(node);
      default:
        return childrenOf(node);
    }
  };
  return collapseSpace(textOf(root))
    .replace(/\{\{ ?([<%]) ?/g, "{{$1 ")
    .replace(/ ?([>%]) ?\}\}/g, (end, mark: string, _at, text: string) => (text.includes("{{") ? ` ${mark}}}` : end));
}

function openingTag({ name, attributes }: MdxJsxFlowElement | MdxJsxTextElement): string {
  const written = attributes.map((attribute) => {
    if (attribute.type !== "mdxJsxAttribute") return ` {${attribute.value}}`;
    if (typeof attribute.value === "string") return ` ${attribute.name}="${attribute.value}"`;
    return attribute.value ? ` ${attribute.name}={${attribute.value.value}}` : ` ${attribute.name}`;
  });
  return `<${name ?? ""}${written.join("")}>`;
}
