import type { ComparedSection } from "../compare/types.js";
import { standsAlone } from "../document/markup/pieces.js";
import { replaceLines, textOfLines } from "./lines.js";
import { hasProseBehind } from "./look-alikes.js";
import type { Step, UpdateContext } from "./types.js";

/** A sample or a wordless tag that the English dropped goes too, unless the translator has touched it. */
export function dropRemoved({ translation }: UpdateContext, section: ComparedSection): Step[] {
  const { source, pairs, changes } = section;
  const removed = new Set(changes.filter(({ after }) => after === "").map(({ before }) => before));
  return pairs.flatMap(({ source: english, translation: [block] }, index): Step | [] => {
    if (english.length > 0 || !block || !removed.has(block.text)) return [];
    if (!block.code && !(standsAlone(block) && block.words === 0)) return [];
    // The tab or admonition around it has gone too, and would be left empty.
    const above = pairs[index - 1];
    const opener = above?.source.length === 0 ? above.translation[0] : undefined;
    const isWrapped = opener?.kind === "markup" && !standsAlone(opener);
    const beside = textOfLines(translation, block).replace(translation.text.slice(block.start, block.end), "");
    if (isWrapped || /[^\s>]/.test(beside)) return [];
    const isBlank = (line: number): boolean =>
      line > 0 && textOfLines(translation, { line, endLine: line }).trim() === "";
    const span = isBlank(block.line - 1)
      ? { line: block.line - 1, endLine: block.endLine }
      : { line: block.line, endLine: block.endLine + (block.line === 1 && isBlank(block.endLine + 1) ? 1 : 0) };
    return {
      kind: block.code ? "code" : "markup",
      title: source?.title ?? "",
      edits: [replaceLines(translation, span, "")],
      held: hasProseBehind(section) ? "described" : undefined,
    };
  });
}
