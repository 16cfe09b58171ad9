import type { Nodes, Root } from "mdast";
import type { Site } from "../site/site.js";
import type { SiteMarkup } from "./markup/nodes.js";

/** Lines are 1-based and inclusive. */
export interface Span {
  line: number;
  endLine: number;
}

/** Offsets into a document's text, with `end` exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** Replaces a range of a document's text. */
export interface TextEdit extends Range {
  text: string;
}

/** Something that a translation carries over as it is: inline code or a link target. */
export interface Literal extends Range {
  value: string;
}

export type BlockKind = "heading" | "paragraph" | "row" | "code" | "markup" | "definition" | "field";

/** The smallest unit that is aligned across languages. Lists, quotes and components are flattened into these. */
export interface Block extends Span, Range {
  kind: BlockKind;
  /** What a line of markup is for. A paragraph may be a `heading` written in HTML. */
  role?: SiteMarkup["role"] | "heading";
  /** The nearest enclosing list item or quote. */
  container: "item" | "quote" | null;
  /** It is the first block of a list item. */
  opensItem?: "numbered" | "bulleted";
  /** In Markdown, as it stands in the page. */
  written?: string;
  /** All of the content, without what only formats it: equal text means that nothing changed. */
  text: string;
  /** What a translator translates, with `OBJECT` in place of inline code and the like. */
  prose: string;
  /** The size of `prose`, comparable across scripts. */
  words: number;
  inlineCode: Literal[];
  links: Literal[];
  /** What else readers see as it is written: math, code in a prop, a value that a tag prints, an embed. */
  samples: string[];
  /** What only the site reads: the names of tags, their settings, and imports. */
  fixed: string[];
  /** A field's key, a heading's explicit id, a definition's label or the name of a tag or callout. */
  key?: string;
  code?: { language: string; options: string; value: string; fenced: boolean };
  /** A dictionary value that is no string, such as a number or a function. */
  isOpaque?: boolean;
  node?: Nodes;
  /** The syntax in which `node` was read. */
  site?: Site;
}

export interface Section extends Span {
  kind: "frontmatter" | "intro" | "heading" | "key";
  title: string;
  /** The heading's depth, or 0 without one. */
  depth: number;
  /** An explicit `{#id}`, or the first line of code in a section of a sample. */
  id?: string;
  blocks: Block[];
  words: number;
}

/** Why part of a file could not be read as intended. */
export interface ReadFault {
  offset: number;
  message: string;
}

/** A leaf value, from its key to its end. */
export interface Field extends Range {
  /** Dotted, such as `sidebar.label` or `tags.0`. */
  key: string;
  value: string | number | boolean | null;
  /** The value as written, which YAML may have read as a number. */
  raw?: string;
}

export interface FrontMatter extends Range {
  fields: Field[];
  fault?: ReadFault;
}

/** A block as records know it. */
export interface RecordedBlock extends Range {
  text: string;
}

/** A section as records know it. */
export interface RecordedPart {
  title: string;
  blocks: RecordedBlock[];
}

export type Format = "markdown" | "mdx" | "sample" | "dictionary";

export interface Document {
  format: Format;
  /** Set for Markdown. */
  site?: Site;
  /** For Markdown, the body as records divide it. It parses the page again, on first use. */
  recordedParts?: () => RecordedPart[];
  /** Without a BOM, with LF line ends, in NFC. All offsets refer to this. */
  text: string;
  lineStarts: number[];
  sections: Section[];
  frontMatter?: FrontMatter;
  tree?: Root;
  /** Set when the file did not parse in its own format, and was read more leniently. */
  fault?: ReadFault;
  /** Why the text was not read at all, with the remedy. There are no sections then. */
  problem?: string;
}
