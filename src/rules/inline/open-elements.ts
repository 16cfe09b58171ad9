import { codeRangesOf } from "../../document/markup/tags.js";
import { coveredBy } from "../../document/positions.js";
import type { Document, Range } from "../../document/types.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

/** Elements that a browser does not close by itself, so that one left open takes in what follows. */
const TAG =
  /<!--[^]*?(?:-->|$)|(?<!\\)<(\/?)(details|summary|div|table|blockquote|a|b|i|em|strong|span|sup|sub)(?=[\s>])[^<>]*>/g;

/** HTML elements that are never closed, of the kinds that the source always closes. MDX would not parse. */
export function findOpenElements({ source, translation, sourceLocale }: RuleContext): Problem[] {
  if (translation.format === "mdx" || !source.text.includes("</")) return [];
  const own = openIn(translation);
  const inherited = new Set(own.length > 0 ? openIn(source).map(({ name }) => name) : []);
  return own
    .filter(({ name }) => !inherited.has(name) && source.text.includes(`</${name}>`))
    .map(({ name, start, end }) => ({
      start,
      end,
      message: `This <${name}> is never closed, so it takes in what follows. Add </${name}> where the ${sourceName(sourceLocale)} has it.`,
    }));
}

function openIn(document: Document): (Range & { name: string })[] {
  const isCode = coveredBy(codeRangesOf(document));
  const open: (Range & { name: string })[] = [];
  for (const { 0: tag, 1: closing, 2: name, index } of document.text.matchAll(TAG)) {
    if (name === undefined || tag.endsWith("/>") || isCode(index)) continue;
    if (!closing) open.push({ name, start: index, end: index + tag.length });
    else {
      const at = open.findLastIndex((each) => each.name === name);
      if (at !== -1) open.splice(at, 1);
    }
  }
  return open;
}
