import { FenceTracker } from "../fence-tracker.js";
import type { TextEdit } from "../types.js";

const INDENTED_ADMONITION = /^( *)(?:(?:!!!|\?\?\?\+?) +[\w-]|=== +")/;
const FENCE = /^\s*(`{3,}|~{3,})/;

/** MkDocs indents the body of an admonition or tab, which CommonMark would read as code. */
export function unindentAdmonitions(text: string): TextEdit[] {
  if (!/^ *(?:!!!|\?\?\?\+?|===) +\S/m.test(text)) return [];
  const edits: TextEdit[] = [];
  const bodyIndents: number[] = [];
  let offset = 0;
  let openFence: string | undefined;
  for (const line of text.split("\n")) {
    const indent = line.search(/[^ ]/);
    if (indent !== -1) {
      while (indent < (bodyIndents.at(-1) ?? 0)) bodyIndents.pop();
      if (bodyIndents.length > 0) edits.push({ start: offset, end: offset + 4 * bodyIndents.length, text: "" });
      const fence = FENCE.exec(line)?.[1];
      if (openFence) openFence = fence?.startsWith(openFence) ? undefined : openFence;
      else if (fence) openFence = fence;
      else if (INDENTED_ADMONITION.test(line)) bodyIndents.push(indent + 4);
    }
    offset += line.length + 1;
  }
  return edits;
}

/**
 * Lets MDX be read as Markdown, in which a tag swallows every line up to the next blank one, and indentation makes code.
 * Headings and fences under a tag get a blank line before them.
 */
export function freeFromTags(text: string): TextEdit[] {
  const edits: TextEdit[] = [];
  const fences = new FenceTracker();
  let offset = 0;
  let isUnderTag = false;
  for (const line of text.split("\n")) {
    const indent = line.search(/\S/);
    const isDeep = indent > 3 || line.startsWith("\t");
    if (fences.isOpen) {
      fences.read(line);
    } else if (fences.read(line)) {
      if (isUnderTag && !isDeep) edits.push({ start: offset - 1, end: offset - 1, text: "\n" });
      isUnderTag &&= isDeep;
    } else if (/^\s*#{1,6}[ \t]/.test(line)) {
      if (isUnderTag) edits.push({ start: offset - 1, end: offset - 1, text: "\n" });
      if (isDeep) edits.push({ start: offset, end: offset + indent, text: "" });
      isUnderTag = false;
    } else {
      isUnderTag = indent !== -1 && (isUnderTag || line[indent] === "<");
    }
    offset += line.length + 1;
  }
  return edits;
}
