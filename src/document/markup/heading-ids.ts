import type { Heading } from "mdast";
import { syntaxOfKind, type Site } from "../../site/site.js";
import { positionOf, rangeOf } from "../parse.js";
import { compile } from "./patterns.js";

const LONGEST_ID = 300;

/** The attributes at the end of a heading's line, if it has any: where they start, and the id among them. */
export function readHeadingId(line: string, site: Site): { start: number; id: string | undefined } | undefined {
  const from = Math.max(0, line.length - LONGEST_ID);
  for (const { pattern, hint } of syntaxOfKind(site.syntax, "heading-id")) {
    const match = line.includes(hint) ? compile(pattern, "", "[ \\t#]*$").exec(line.slice(from)) : null;
    if (match) return { start: from + match.index, id: match.groups?.id };
  }
  return undefined;
}

/** Takes the attributes out of a heading, which Markdown has read as text or emphasis. */
export function cutHeading(heading: Heading, offset: number, text: string): void {
  heading.children = heading.children.filter((child) => rangeOf(child).start < offset);
  const last = heading.children.at(-1);
  if (last?.type !== "text") return;
  const { start, end } = rangeOf(last);
  const written = text.slice(offset, end).replaceAll("\\", "").trim();
  const at = written === "" ? -1 : last.value.lastIndexOf(written);
  const value = (at === -1 ? last.value : last.value.slice(0, at)).trimEnd();
  heading.children.splice(-1, 1, { type: "text", value, position: positionOf({ start, end: Math.min(end, offset) }) });
}

/** How to give a heading an id on this site. */
export function writeHeadingId(id: string, site: Site): string | undefined {
  return syntaxOfKind(site.syntax, "heading-id")[0]?.write(id);
}
