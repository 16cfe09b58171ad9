import type { Nodes } from "mdast";
import type { MdxJsxFlowElement, MdxJsxTextElement } from "mdast-util-mdx";
import { toString } from "mdast-util-to-string";
import { CODE_ELEMENT } from "./jsx.js";
import { attributesOf, isProseAttribute, padShortcodes, withoutTemplates } from "./templates.js";
import type { Block, Literal, Range } from "./types.js";
import { collapseSpace, countWords, OBJECT } from "./words.js";

export type Content = Pick<Block, "text" | "prose" | "words" | "inlineCode" | "links">;

const HTML_PIECE =
  /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<(script|style|pre)\b[^]*?(?:<\/\1>|$)|<\/?[A-Za-z][^<>]*>|[^<]+|</gi;
const LINK_ATTRIBUTE = /^(?:href|src|to|link)$/;
const SCRIPT_COMMENT = /^\s*(?:\/\*[^]*\*\/\s*)?$/;

export function rangeOf(node: Nodes): Range {
  return { start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 };
}

/** Gathers what one block says, leaving out what only formats it. */
export class ContentBuilder {
  private text = "";
  private prose = "";
  private insideCodeTag = false;
  private readonly inlineCode: Literal[] = [];
  private readonly links: Literal[] = [];

  constructor(private readonly definitions: ReadonlyMap<string, string>) {}

  build(): Content {
    const prose = withoutTemplates(this.prose);
    const { inlineCode, links } = this;
    return { text: padShortcodes(collapseSpace(this.text)), prose, words: countWords(prose), inlineCode, links };
  }

  add(node: Nodes): this {
    switch (node.type) {
      case "text":
        return this.addText(node.value, rangeOf(node));
      case "inlineCode":
        return this.addCode(node.value, rangeOf(node));
      case "break":
        return this.addProse("\n");
      case "html":
        return this.addHtml(node.value, rangeOf(node).start);
      case "link":
        this.links.push({ value: node.url, ...rangeOf(node) });
        if (isAutolink(node.url, toString(node))) return this.addSyntax(node.url, OBJECT);
        return this.addSyntax("[").addChildren(node).addSyntax(`](${node.url})`);
      case "image":
        this.links.push({ value: node.url, ...rangeOf(node) });
        return this.addSyntax("![")
          .addProse(node.alt ?? "")
          .addSyntax(`](${node.url})`);
      case "linkReference":
      case "imageReference":
        this.links.push({ value: this.definitions.get(node.identifier) ?? "", ...rangeOf(node) });
        this.addSyntax("[");
        if (node.type === "linkReference") this.addChildren(node);
        else this.addProse(node.alt ?? "");
        return this.addSyntax(node.referenceType === "full" ? `][${node.identifier}]` : "]");
      case "definition":
        this.links.push({ value: node.url, ...rangeOf(node) });
        return this.addSyntax(`[${node.identifier}]: ${node.url}`);
      case "footnoteReference":
        return this.addSyntax(`[^${node.identifier}]`);
      case "delete":
        return this.addSyntax("~~").addChildren(node).addSyntax("~~");
      case "tableCell":
        return this.addChildren(node).addSyntax(" | ", ` ${OBJECT} `);
      case "mdxjsEsm":
        return this.addSyntax(node.value);
      case "mdxFlowExpression":
      case "mdxTextExpression":
        return SCRIPT_COMMENT.test(node.value) ? this : this.addSyntax(`{${node.value}}`, OBJECT);
      case "mdxJsxFlowElement":
        return this.addOpeningTag(node);
      case "mdxJsxTextElement":
        if (CODE_ELEMENT.test(node.name ?? "")) return this.addCode(toString(node), rangeOf(node));
        return this.addOpeningTag(node).addChildren(node);
      default:
        return this.addChildren(node);
    }
  }

  private addChildren(node: Nodes): this {
    if ("children" in node) for (const child of node.children) this.add(child);
    return this;
  }

  private addSyntax(text: string, prose = ""): this {
    this.text += text;
    this.prose += prose;
    return this;
  }

  private addProse(prose: string): this {
    return this.addSyntax(prose, prose);
  }

  private addText(value: string, range: Range): this {
    return this.insideCodeTag ? this.addCode(value, range) : this.addProse(value);
  }

  private addCode(value: string, range: Range): this {
    this.inlineCode.push({ value: collapseSpace(value), ...range });
    return this.addSyntax(`\`${value}\``, OBJECT);
  }

  private addAttribute(name: string, value: string, range: Range): void {
    if (LINK_ATTRIBUTE.test(name)) this.links.push({ value, ...range });
    this.addSyntax(` ${name}="${value}"`, isProseAttribute(name) ? ` ${value} ` : "");
  }

  private addOpeningTag(node: MdxJsxFlowElement | MdxJsxTextElement): this {
    this.addSyntax(`<${node.name ?? ""}`, " ");
    for (const attribute of node.attributes) {
      if (attribute.type !== "mdxJsxAttribute") this.addSyntax(` {${attribute.value}}`);
      else if (typeof attribute.value === "string") this.addAttribute(attribute.name, attribute.value, rangeOf(node));
      else this.addSyntax(attribute.value ? ` ${attribute.name}={${attribute.value.value}}` : ` ${attribute.name}`);
    }
    return this.addSyntax(">");
  }

  private addHtml(html: string, offset: number): this {
    for (const { 0: piece, 1: rawElement, index } of html.matchAll(HTML_PIECE)) {
      const range = { start: offset + index, end: offset + index + piece.length };
      const [, closing, name] = /^<(\/?)([A-Za-z][\w.:-]*)/.exec(piece) ?? [];
      if (piece.startsWith("<!--") || piece.startsWith("<?")) continue;
      if (rawElement) this.addSyntax(piece, OBJECT);
      else if (!name) this.addText(piece.replace(/&nbsp;/g, " "), range);
      else if (CODE_ELEMENT.test(name)) this.insideCodeTag = !closing;
      else {
        this.addSyntax(` <${closing}${name}`, " ");
        for (const attribute of attributesOf(piece)) this.addAttribute(attribute.name, attribute.value, range);
        this.addSyntax("> ");
      }
    }
    return this;
  }
}

function isAutolink(url: string, label: string): boolean {
  return url === label || url === `http://${label}` || url === `mailto:${label}`;
}
