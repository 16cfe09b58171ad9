import type { Block } from "./types.js";
import { collapseSpace } from "./words.js";

/** The `key` of a block that stands for another file. */
export const INCLUDE = "(include)";

/** How VitePress, MkDocs, mdBook, Hugo and Jekyll pull a file into a page. */
const INCLUDE_LINE =
  /^(?:<<< .+|<!-- ?@include:.+-->|--8<-- .+|\{\* .+\*\}|\{!.+!\}|\{(?:\{[#<%]|%-?) ?[\w-]*(?:include|code[_-]?sample|readfile)[\w-]* [^{}]+\}\}?)$/;
const FILE = /[@\p{L}\p{N}_./-]*[\p{L}\p{N}_]\.[a-z]\w*/u;
const LONGEST = 300;

const HIGHLIGHT_TAG = /^\{\{?[%<]-? ?highlight\b/;
const HIGHLIGHT_END_TAG = /\{[%<]-? ?(?:\/ ?|end)highlight ?-?[%>]\}\}?$/;

/** A line that includes a file has nothing to translate, and its path is checked as a link's is. */
export function asInclude(block: Block, page: string): Block | undefined {
  const { start, end, line, endLine, words } = block;
  if (line !== endLine || end - start > LONGEST || !"<{-".includes(page.charAt(start))) return undefined;
  const text = page.slice(start, end);
  // A tag with a title has words for the translator.
  const file = INCLUDE_LINE.test(text) && !(words > 0 && text.includes('="')) ? FILE.exec(text) : null;
  if (!file) return undefined;
  const links = [{ value: file[0], start: start + file.index, end: start + file.index + file[0].length }];
  return { ...withoutProse(block), text: collapseSpace(text), links, key: INCLUDE };
}

/** What lies between Hugo's or Liquid's `highlight` tags is code. */
export function withHighlightedCode(blocks: Block[]): Block[] {
  const read = [...blocks];
  let from = -1;
  blocks.forEach(({ code, text }, index) => {
    if (!code && HIGHLIGHT_TAG.test(text)) from = index;
    if (from === -1 || !HIGHLIGHT_END_TAG.test(text)) return;
    for (; from <= index; from++) {
      const block = blocks[from];
      if (block?.kind === "paragraph") read[from] = withoutProse(block);
    }
    from = -1;
  });
  return read;
}

function withoutProse(block: Block): Block {
  return { ...block, kind: "markup", prose: "", words: 0, inlineCode: [], links: [] };
}
