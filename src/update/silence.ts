import { isMarkdown } from "../document/formats.js";
import type { Document, TextEdit } from "../document/types.js";
import type { Finding } from "../rules/types.js";
import { marginOf } from "./lines.js";

/** The ways to silence a finding with a comment, best first. Not every one works in every place. */
export function silencersFor(document: Document, { rule, line }: Finding): TextEdit[] {
  const { format, text, lineStarts, sections, site } = document;
  const block = sections.flatMap(({ blocks }) => blocks).findLast((each) => each.line <= line);
  if (!block) return [];
  const words = `transdrift-ignore ${rule}`;
  const lineStart = lineStarts[block.line - 1] ?? 0;
  const margin = marginOf(document, block);
  const above = (comment: string): TextEdit => ({ start: lineStart, end: lineStart, text: `${margin}${comment}\n` });
  if (!isMarkdown(format) || block.kind === "field") return [above(`# ${words}`), above(`// ${words}`)];
  const isJsx = format === "mdx" ? site?.generator.dialects.mdx === "mdx" : text.includes("{/*");
  const comment = isJsx ? `{/* ${words} */}` : `<!-- ${words} -->`;
  const end = block.end - (/ *\|$/.exec(text.slice(block.start, block.end))?.[0].length ?? 0);
  const inside = { start: end, end, text: ` ${comment}` };
  // A line of its own would cut a table or a list in two.
  return block.kind === "row" || (block.kind === "paragraph" && block.container)
    ? [inside]
    : [above(`${comment}\n${margin.trimEnd()}`), inside];
}
