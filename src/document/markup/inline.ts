import { syntaxOfKind, type Site } from "../../site/site.js";
import { collapseSpace, OBJECT } from "../../text/words.js";
import { readArguments } from "./arguments.js";
import { compile } from "./patterns.js";
import { attributesOf, isEmbed, shownValueOf, sortStrings, sortValue, type Parts } from "./props.js";
import { findTemplates, type TemplateTag } from "./templates.js";

/** Markdown does not see a link whose target is a tag with spaces in it. */
const TEMPLATED_LINK = new RegExp(`!?\\[([^[\\]]*)\\]\\(${OBJECT}[^()[\\]\\s]*\\)`, "g");
/** Nor does it see an HTML tag whose attribute holds a template tag with quotes in it. */
const TEMPLATED_ELEMENT = new RegExp(`<([a-z][a-z\\d]*)\\s(?=[^<>]*=["'][^<>"']*${OBJECT})[^<>]*>`, "g");
/** A link's label is no prose, even where its definition is in an included file or outside the passage. */
const UNDEFINED_LINK = /(?<![\w\]])\[([^[\]]+)\]\[[^[\]]*\](?!\[)/g;

/** Takes a site's syntax out of parsed text, and adds it to `parts`. The prose inside tags stays in place. */
export function takeSyntax(text: string, site: Site, parts: Omit<Parts, "prose">): string {
  let prose = text.includes("{") ? takeTemplates(withoutComments(text, site), site, parts) : text;
  for (const syntax of site.syntax) {
    if (syntax.kind !== "inline" || !prose.includes(syntax.hint)) continue;
    prose = prose.replace(compile(syntax.pattern, "g"), (run) => {
      (syntax.role === "sample" ? parts.samples : parts.fixed).push(collapseSpace(run));
      return syntax.role === "sample" ? OBJECT : "";
    });
  }
  return collapseSpace(prose.includes("][") ? prose.replace(UNDEFINED_LINK, "[$1][]") : prose);
}

/** Spells every template tag with one space inside its delimiters, in text whose spaces are collapsed. */
export function padTemplates(text: string, site: Site): string {
  if (!text.includes("{") || syntaxOfKind(site.syntax, "template").length === 0) return text;
  return replaceTags(text, site, (_, written) =>
    written.replace(/^(\{\{?) ?([<%]-?) ?/, "$1$2 ").replace(/ ?(\/?-?[>%]) ?(\}\}?)$/, " $1$2"),
  );
}

function takeTemplates(text: string, site: Site, parts: Omit<Parts, "prose">): string {
  const closed = new Set(findTemplates(text, site).flatMap(({ role, name }) => (role === "close" ? name : [])));
  const prose = replaceTags(text, site, ({ syntax, name, rest, role, start, end }) => {
    if (syntax.silent?.test(name)) {
      if (role !== "close") parts.fixed.push(collapseSpace(`${name} ${rest}`));
      return "";
    }
    const own: Parts = { prose: [], samples: parts.samples, fixed: [name] };
    sortStrings(rest, "", own);
    // Inside a sentence, a tag with no words of its own prints some.
    const isPrinted =
      own.prose.length === 0 &&
      role !== "close" &&
      !closed.has(name) &&
      !isInTarget(text.slice(Math.max(0, start - 200), start)) &&
      /\p{L}/u.test(text.slice(Math.max(0, start - 3), start) + text.slice(end, end + 3));
    if (isPrinted) parts.samples.push(own.fixed.join(" "));
    else if (role !== "close") parts.fixed.push(...own.fixed);
    if (!isPrinted && !syntax.isPlaceholder) parts.samples.push(...shownArguments(name, rest));
    return OBJECT + own.prose.map((value) => ` ${value} `).join("");
  });
  return prose
    .replace(TEMPLATED_LINK, "$1")
    .replace(TEMPLATED_ELEMENT, (tag, name: string) => takeElement(tag, name, parts));
}

/** Whether this text ends inside the target of a link, or an attribute. Readers do see what an embed points to. */
function isInTarget(before: string): boolean {
  const element = /<([a-z][a-z\d]*)\s[^<>]*=["'][^<>"']*$/.exec(before)?.[1];
  return element === undefined ? /\]\([^()\s]*$/.test(before) : !isEmbed(element);
}

function shownArguments(tag: string, rest: string): string[] {
  const all = readArguments(rest);
  // `{% include video.html id="…" %}` goes by the name of its file.
  const [first] = all;
  const isPartial = tag === "include" && first !== undefined;
  return all
    .slice(Number(isPartial))
    .flatMap(({ name, value }) => shownValueOf(isPartial ? first.value : tag, name, value));
}

/** Gives the prose in an HTML tag. An empty `alt` says that an image is only decoration. */
function takeElement(tag: string, name: string, parts: Omit<Parts, "prose">): string {
  const own: Parts = { ...parts, prose: [] };
  const attributes = attributesOf(tag);
  own.fixed.push(name);
  for (const attribute of attributes) sortValue(attribute.name, attribute.value, own);
  if (name === "img" && !attributes.some((attribute) => attribute.name === "alt")) own.samples.push(name);
  else
    own.samples.push(...attributes.flatMap((attribute) => shownValueOf(name, attribute.name, attribute.value, true)));
  return ` ${own.prose.join(" ")} `;
}

function withoutComments(text: string, site: Site): string {
  const tags = findTemplates(text, site).filter(({ syntax, name }) => syntax.comments?.test(name));
  return tags.reduceRight((rest, { role, start }, index) => {
    const closer = tags[index + 1];
    return role === "open" && closer?.role === "close" ? rest.slice(0, start) + rest.slice(closer.end) : rest;
  }, text);
}

export function replaceTags(text: string, site: Site, replace: (tag: TemplateTag, written: string) => string): string {
  let [result, position] = ["", 0];
  for (const tag of findTemplates(text, site)) {
    result += text.slice(position, tag.start) + replace(tag, text.slice(tag.start, tag.end));
    position = tag.end;
  }
  return result + text.slice(position);
}
