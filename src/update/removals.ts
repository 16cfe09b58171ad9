import type { ComparedSection } from "../compare/types.js";
import { standsAlone } from "../document/markup/pieces.js";
import type { Block } from "../document/types.js";
import { replaceLines, textOfLines } from "./lines.js";
import { hasProseBehind } from "./look-alikes.js";
import type { Step, UpdateContext } from "./types.js";

/** A sample or a wordless tag that the source dropped goes too, unless the translator has touched it. */
export function dropRemoved({ translation }: UpdateContext, section: ComparedSection): Step[] {
  const { source, pairs, changes } = section;
  const removed = new Set(changes.filter(({ after }) => after === "").map(({ before }) => before));
  const canGo = (block: Block): boolean =>
    removed.has(block.text) && (block.code !== undefined || (standsAlone(block) && block.words === 0));
  // A tab or a condition that has gone too would be left empty, and a sample without its output.
  const isPartial = pairs.some(
    (pair) => pair.source.length === 0 && pair.translation.some((block) => block.role !== "import" && !canGo(block)),
  );
  return pairs.flatMap(({ source: original, translation: [block] }): Step | [] => {
    if (original.length > 0 || !block || !canGo(block)) return [];
    const beside = textOfLines(translation, block).replace(translation.text.slice(block.start, block.end), "");
    if (/[^\s>]/.test(beside)) return [];
    const isBlank = (line: number): boolean =>
      line > 0 && textOfLines(translation, { line, endLine: line }).trim() === "";
    const span = isBlank(block.line - 1)
      ? { line: block.line - 1, endLine: block.endLine }
      : { line: block.line, endLine: block.endLine + (block.line === 1 && isBlank(block.endLine + 1) ? 1 : 0) };
    return {
      kind: block.code ? "code" : "markup",
      title: source?.title ?? "",
      edits: [replaceLines(translation, span, "")],
      held: isPartial || hasProseBehind(section) ? "described" : undefined,
    };
  });
}
