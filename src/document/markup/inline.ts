import { syntaxOfKind, type Site } from "../../site/site.js";
import { collapseSpace, OBJECT } from "../../text/words.js";
import { compile } from "./patterns.js";
import { sortStrings, type Parts } from "./props.js";
import { findTemplates, type TemplateTag } from "./templates.js";

/** Markdown does not see a link whose target is a tag with spaces in it. */
const TEMPLATED_LINK = new RegExp(`!?\\[([^[\\]]*)\\]\\(${OBJECT}[^()[\\]\\s]*\\)`, "g");

/** Takes a site's syntax out of parsed text, and adds it to `parts`. The prose inside tags stays in place. */
export function takeSyntax(text: string, site: Site, parts: Omit<Parts, "prose">): string {
  let prose = text.includes("{") ? takeTemplates(text, site, parts) : text;
  for (const syntax of site.syntax) {
    if (syntax.kind !== "inline" || !prose.includes(syntax.hint)) continue;
    prose = prose.replace(compile(syntax.pattern, "g"), (run) => {
      (syntax.role === "sample" ? parts.samples : parts.fixed).push(collapseSpace(run));
      return syntax.role === "sample" ? OBJECT : "";
    });
  }
  return collapseSpace(prose);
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
  const prose = replaceTags(text, site, ({ name, rest, role, start, end }) => {
    const own: Parts = { prose: [], samples: parts.samples, fixed: [name] };
    sortStrings(rest, "", own);
    // Inside a sentence, a tag with no words of its own prints some.
    const isPrinted =
      own.prose.length === 0 &&
      role !== "close" &&
      !closed.has(name) &&
      !/\]\([^()\s]*$/.test(text.slice(Math.max(0, start - 200), start)) &&
      /\p{L}/u.test(text.slice(Math.max(0, start - 3), start) + text.slice(end, end + 3));
    if (isPrinted) parts.samples.push(own.fixed.join(" "));
    else if (role !== "close") parts.fixed.push(...own.fixed);
    return OBJECT + own.prose.map((value) => ` ${value} `).join("");
  });
  return prose.replace(TEMPLATED_LINK, "$1");
}

export function replaceTags(text: string, site: Site, replace: (tag: TemplateTag, written: string) => string): string {
  let [result, position] = ["", 0];
  for (const tag of findTemplates(text, site)) {
    result += text.slice(position, tag.start) + replace(tag, text.slice(tag.start, tag.end));
    position = tag.end;
  }
  return result + text.slice(position);
}
