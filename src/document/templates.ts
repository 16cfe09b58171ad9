import { collapseSpace, OBJECT } from "./words.js";

/** Hugo shortcodes, Liquid, Markdoc and Jinja tags, and `{{ placeholders }}`. */
const TEMPLATE_TAG = /\{\{(?:(?!\}\}|\{\{)[^])*\}\}|\{%(?:(?!%\}|\{%)[^])*%\}/g;
/** Markdown does not see a link whose target is a tag with spaces in it, as Hugo's `relref` is. */
const TEMPLATED_LINK = new RegExp(`!?\\[([^[\\]]*)\\]\\(${OBJECT}[^()[\\]\\s]*\\)`, "g");
const ADMONITION_MARKER =
  /^[ \t]*(?::{3,} ?[\w-]*|\/{3,}(?: [\w-]+(?: \||$)|$)|(?:!!!|\?\?\?\+?) [\w-]+|=== (?=")|\[![A-Za-z]+\])/gm;
const MATH = /\$\$[^$]+\$\$/g;
const ATTRIBUTE_LIST = /\{:? ?(?:[#.]|\w+=)[^{}\n]*\}/g;
const ATTRIBUTE = /(?<![\w:-])([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const PROSE_ATTRIBUTE =
  /(?:^|-|[a-z](?=[A-Z]))(?:[Tt]itle|[Ll]abel|[Aa]lt|[Cc]aption|[Ss]ummary|[Dd]escription|[Tt]ext|[Hh]eader|[Hh]eading|[Pp]laceholder|[Qq]uestion)$/;

/** Takes out of parsed text the syntax that site generators add to Markdown, and keeps the titles inside it. */
export function withoutTemplates(text: string): string {
  let prose = text.includes("$$") ? text.replace(MATH, OBJECT) : text;
  if (prose.includes("{")) {
    prose = prose
      .replace(TEMPLATE_TAG, (tag) => `${OBJECT}${proseAttributes(tag)}`)
      .replace(ATTRIBUTE_LIST, "")
      .replace(TEMPLATED_LINK, "$1");
  }
  return collapseSpace(prose.replace(ADMONITION_MARKER, ""));
}

/** Spells every Hugo shortcode with one space inside its delimiters, in text whose spaces are collapsed. */
export function padShortcodes(text: string): string {
  if (!text.includes("{{")) return text;
  return text.replace(/\{\{ ?([<%]) ?/g, "{{$1 ").replace(/ ?([>%]) ?\}\}/g, " $1}}");
}

export function isProseAttribute(name: string): boolean {
  return PROSE_ATTRIBUTE.test(name);
}

export function attributesOf(tag: string): { name: string; value: string; index: number }[] {
  return Array.from(tag.matchAll(ATTRIBUTE), (match) => ({
    name: match[1] ?? "",
    value: match[2] ?? match[3] ?? "",
    index: match.index,
  }));
}

function proseAttributes(tag: string): string {
  return attributesOf(tag)
    .filter(({ name }) => isProseAttribute(name))
    .map(({ value }) => ` ${value} `)
    .join("");
}
