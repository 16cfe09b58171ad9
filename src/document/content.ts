import type { Nodes } from "mdast";
import type { MdxJsxFlowElement, MdxJsxTextElement } from "mdast-util-mdx";
import { toString } from "mdast-util-to-string";
import { syntaxOfKind, type Site } from "../site/site.js";
import { CODE_ELEMENT } from "./jsx.js";
import { padTemplates, takeSyntax } from "./markup/inline.js";
import type { SiteMarkup } from "./markup/nodes.js";
import { compile } from "./markup/patterns.js";
import { attributesOf, shownValueOf, sortExpression, sortValue, type Parts } from "./markup/props.js";
import { rangeOf } from "./parse.js";
import type { Block, Literal, Range } from "./types.js";
import { collapseSpace, countWords, OBJECT } from "../text/words.js";

export type Content = Pick<Block, "text" | "prose" | "words" | "inlineCode" | "links" | "samples" | "fixed">;

const HTML_PIECE =
  /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<(script|style|pre)\b[^]*?(?:<\/\1>|$)|<\/?[A-Za-z][^<>]*>|[^<]+|</gi;
const LINK_ATTRIBUTE = /^(?:href|src|to|link)$/;
const HTML_NAME = /^[a-z\d]+$/;
const SCRIPT_COMMENT = /^\s*(?:\/\*[^]*\*\/\s*)?$/;

/** Gathers what one block says, leaving out what only formats it. */
export class ContentBuilder {
  private text = "";
  private prose = "";
  private insideCodeTag = false;
  private readonly inlineCode: Literal[] = [];
  private readonly links: Literal[] = [];
  private readonly parts: Parts = { prose: [], samples: [], fixed: [] };

  constructor(
    private readonly site: Site,
    private readonly definitions: ReadonlyMap<string, string> = new Map(),
  ) {}

  build(): Content {
    const { inlineCode, links, site, parts } = this;
    const prose = takeSyntax(this.prose, site, parts);
    const text = padTemplates(collapseSpace(this.text), site);
    return { text, prose, words: countWords(prose), inlineCode, links, samples: parts.samples, fixed: parts.fixed };
  }

  add(node: Nodes): this {
    switch (node.type) {
      case "text":
        return this.addText(node.value, rangeOf(node));
      case "inlineCode":
        return this.addRole(node.value, rangeOf(node)) ?? this.addCode(node.value, rangeOf(node));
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
        return this.addFixed(node.value);
      case "mdxFlowExpression":
      case "mdxTextExpression":
        if (SCRIPT_COMMENT.test(node.value)) return this;
        this.parts[node.type === "mdxTextExpression" ? "samples" : "fixed"].push(collapseSpace(node.value));
        return this.addSyntax(`{${node.value}}`, OBJECT);
      case "siteMarkup":
        return this.addMarkup(node);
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

  private addFixed(text: string): this {
    this.parts.fixed.push(collapseSpace(text));
    return this.addSyntax(text);
  }

  /** What stands in backticks after a role is a reference, which may have a title. */
  private addRole(value: string, range: Range): this | undefined {
    for (const { pattern } of this.prose.endsWith("}") ? syntaxOfKind(this.site.syntax, "role") : []) {
      const role = compile(pattern, "", "$").exec(this.prose.slice(-100))?.[0];
      if (role === undefined) continue;
      this.prose = this.prose.slice(0, -role.length);
      this.parts.fixed.push(role);
      const [, title, target] = /^([^<>]*\S)\s+<([^<>]+)>$/.exec(value) ?? [];
      if (title === undefined || target === undefined) return undefined;
      this.links.push({ value: target, ...range });
      return this.addSyntax(`\`${value}\``, title);
    }
    return undefined;
  }

  private addMarkup(node: SiteMarkup): this {
    const { role, written, file } = node;
    if (file !== undefined) {
      const start = rangeOf(node).start + written.indexOf(file);
      this.links.push({ value: file, start, end: start + file.length });
    }
    if (role === "sample") this.parts.samples.push(collapseSpace(written));
    // The arguments of a tag are sorted with the rest of the prose.
    if (node.name !== "" && (role === "tag" || role === "include")) return this.addProse(written);
    // A path or a name after a callout's type is an argument, and no title.
    const title = toString(node).trim();
    if (/^[\w@.~-]*[/.][\w/.-]*\w$/.test(title)) return this.addFixed(`${written} ${title}`);
    return this.addFixed(written.replace(/(?:\[\]|""|\|)(?=\s|\{|$)/, ""))
      .addSyntax(" ")
      .addChildren(node);
  }

  private addAttribute(tag: string, name: string, value: string, range: Range): void {
    this.parts.samples.push(...shownValueOf(tag, name, value, HTML_NAME.test(tag)));
    if (LINK_ATTRIBUTE.test(name)) this.links.push({ value, ...range });
    else sortValue(name, value, this.parts);
    this.addSyntax(` ${name}="${value}"`, this.takeProse());
  }

  private addExpression(name: string, code: string): void {
    sortExpression(code, name, this.parts);
    this.addSyntax(name ? ` ${name}={${code}}` : ` {${code}}`, this.takeProse());
  }

  /** The prose that was just found in a prop, where it may hold HTML. */
  private takeProse(): string {
    return this.parts.prose
      .splice(0)
      .map((value) => ` ${value.replace(/<\/?[a-z][^<>]*>/g, "")} `)
      .join("");
  }

  private addOpeningTag(node: MdxJsxFlowElement | MdxJsxTextElement): this {
    this.addSyntax(`<${node.name ?? ""}`, " ").parts.fixed.push(node.name ?? "");
    for (const attribute of node.attributes) {
      if (attribute.type !== "mdxJsxAttribute") this.addExpression("", attribute.value);
      else if (typeof attribute.value === "string")
        this.addAttribute(node.name ?? "", attribute.name, attribute.value, rangeOf(node));
      else if (attribute.value) this.addExpression(attribute.name, attribute.value.value);
      else this.addFixed(` ${attribute.name}`);
    }
    return this.addSyntax(">");
  }

  private addHtml(html: string, offset: number): this {
    for (const { 0: piece, 1: rawElement, index } of html.matchAll(HTML_PIECE)) {
      const range = { start: offset + index, end: offset + index + piece.length };
      const [, closing, name] = /^<(\/?)([A-Za-z][\w.:-]*)/.exec(piece) ?? [];
      if (piece.startsWith("<!--") || piece.startsWith("<?")) continue;
      if (rawElement)
        this.addSyntax(piece, OBJECT).parts[/^pre$/i.test(rawElement) ? "samples" : "fixed"].push(collapseSpace(piece));
      else if (!name) this.addText(piece.replace(/&nbsp;/g, " "), range);
      else if (CODE_ELEMENT.test(name)) this.insideCodeTag = !closing;
      else {
        this.addSyntax(` <${closing}${name}`, " ");
        if (!closing) this.parts.fixed.push(name);
        for (const attribute of attributesOf(piece)) this.addAttribute(name, attribute.name, attribute.value, range);
        this.addSyntax("> ");
      }
    }
    return this;
  }
}

function isAutolink(url: string, label: string): boolean {
  return url === label || url === `http://${label}` || url === `mailto:${label}`;
}
