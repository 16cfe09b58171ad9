import { matchSectionVersions } from "../compare/pair/versions.js";
import type { Section } from "../document/types.js";
import { replaceLines, textOfLines } from "./lines.js";
import type { Step, UpdateContext } from "./types.js";

/** Follows the source where it has moved sections or changed their level. An order of the translator's own stays. */
export function followOutline({ source, translation, sections, earlier }: UpdateContext): Step[] {
  const paired = sections.flatMap(({ source: original, translation: own }) =>
    original?.kind === "heading" && own ? { source: original, own } : [],
  );
  const asTranslated = paired.toSorted((a, b) => a.own.line - b.own.line);
  const isInOrder = asTranslated.every((pair, index) => pair === paired[index]);
  if (isInOrder && paired.every(({ source: original, own }) => original.depth === own.depth)) return [];
  const olderSelves = earlier.map((document) => matchSectionVersions(document.sections, source.sections));

  const levels = paired.flatMap(({ source: original, own }): Step | [] => {
    const start = own.blocks[0]?.start ?? 0;
    const wasSo =
      original.depth !== own.depth && olderSelves.some((selves) => selves.get(original)?.depth === own.depth);
    if (!wasSo || translation.text[start] !== "#") return [];
    return {
      kind: "order",
      title: original.title,
      edits: [{ start, end: start + own.depth, text: "#".repeat(original.depth) }],
    };
  });
  if (levels.length > 0 || isInOrder) return levels;

  const wasInThisOrder = olderSelves.some((selves) => {
    const lines = asTranslated.flatMap(({ source: original }) => selves.get(original)?.line ?? []);
    return lines.every((line, index) => line >= (lines[index - 1] ?? 0));
  });
  const ordered = sections.flatMap(({ translation: own }): Section | [] => (own?.kind === "heading" ? own : []));
  const current = translation.sections.filter(({ kind }) => kind === "heading");
  // Text that lacks its heading would be left behind.
  const isHeaded = paired.every(({ own }) => own.kind === "heading");
  if (!wasInThisOrder || !isHeaded || ordered.length !== current.length) return [];
  const edits = current.flatMap((place, index) => {
    const section = ordered[index];
    return section && section !== place ? replaceLines(translation, place, textOfLines(translation, section)) : [];
  });
  return [{ kind: "order", title: "", edits }];
}
