import { matchSectionVersions } from "../compare/pair/versions.js";
import type { Section } from "../document/types.js";
import { replaceLines, textOfLines } from "./lines.js";
import type { Step, UpdateContext } from "./types.js";

/** Follows the English where it has moved sections or changed their level. An order of the translator's own stays. */
export function followOutline({ source, translation, sections, earlier }: UpdateContext): Step[] {
  const paired = sections.flatMap(({ source: english, translation: own }) =>
    english?.kind === "heading" && own ? { english, own } : [],
  );
  const asTranslated = paired.toSorted((a, b) => a.own.line - b.own.line);
  const isInOrder = asTranslated.every((pair, index) => pair === paired[index]);
  if (isInOrder && paired.every(({ english, own }) => english.depth === own.depth)) return [];
  const olderSelves = earlier.map((document) => matchSectionVersions(document.sections, source.sections));

  const levels = paired.flatMap(({ english, own }): Step | [] => {
    const start = own.blocks[0]?.start ?? 0;
    const wasSo = english.depth !== own.depth && olderSelves.some((selves) => selves.get(english)?.depth === own.depth);
    if (!wasSo || translation.text[start] !== "#") return [];
    return {
      kind: "order",
      title: english.title,
      edits: [{ start, end: start + own.depth, text: "#".repeat(english.depth) }],
    };
  });
  if (levels.length > 0 || isInOrder) return levels;

  const wasInThisOrder = olderSelves.some((selves) => {
    const lines = asTranslated.flatMap(({ english }) => selves.get(english)?.line ?? []);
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
