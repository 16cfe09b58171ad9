import { toString } from "mdast-util-to-string";
import { countUpTo } from "./positions.js";
import type { Block, Range, Section } from "./types.js";
import { collapseSpace } from "../text/words.js";

/** Divides a page so that each of its non-blank lines lies in exactly one section. */
export function splitIntoSections(text: string, lineStarts: number[], blocks: Block[], frontMatter?: Range): Section[] {
  const sections: Section[] = [];
  const open = (kind: Section["kind"], title: string, line: number, depth = 0, id?: string): Section => {
    const section: Section = { kind, title, depth, id, line, endLine: line, blocks: [], words: 0 };
    sections.push(section);
    return section;
  };
  const header = frontMatter && open("frontmatter", "(front matter)", 1);
  let current = open("intro", "(introduction)", frontMatter ? countUpTo(lineStarts, frontMatter.end - 1) + 1 : 1);
  for (const block of blocks) {
    if (block.node?.type === "heading")
      current = open("heading", titleOf(block), block.line, block.node.depth, block.key);
    const section = block.kind === "field" && header ? header : current;
    section.blocks.push(block);
    section.words += block.words;
  }
  const isBlank = (line: number): boolean => text.slice(lineStarts[line - 1], lineStarts[line]).trim() === "";
  return sections.filter((section, index) => {
    section.endLine = (sections[index + 1]?.line ?? lineStarts.length + 1) - 1;
    while (section.endLine >= section.line && isBlank(section.endLine)) section.endLine--;
    while (section.line < section.endLine && isBlank(section.line)) section.line++;
    return section.endLine >= section.line;
  });
}

/** Stretches sections over the brackets and markers between them, so that every non-blank line lies in one. */
export function coverLines(text: string, lineStarts: number[], sections: Section[]): Section[] {
  const isBlank = (line: number): boolean => text.slice(lineStarts[line - 1], lineStarts[line]).trim() === "";
  sections.forEach((section, index) => {
    if (index === 0) section.line = countUpTo(lineStarts, text.search(/\S/));
    let last = (sections[index + 1]?.line ?? lineStarts.length + 1) - 1;
    while (last > section.endLine && isBlank(last)) last--;
    section.endLine = Math.max(section.endLine, last);
  });
  return sections;
}

function titleOf({ node }: Block): string {
  return collapseSpace(toString(node, { includeHtml: false }).replace(/\/\*[^*]*\*\//g, ""));
}
