import type { Block, Document, Span } from "../../document/types.js";
import type { BlockPair } from "../../document/block-pair.js";
import type { AlignedSection } from "../history/baselines.js";
import type { PageHistory } from "../history/translated-page.js";
import type { Change } from "../types.js";
import type { JudgedChange } from "../judge/section.js";
import { textsOf } from "./accepted.js";

/** Turns a change into plain data for reports. */
export function describeChange(
  change: JudgedChange,
  section: AlignedSection,
  { source, translation }: PageHistory,
): Change {
  const { after, pair, cause, isBlind, translatedText, state, reason, kind } = change;
  const before = change.regrouped ?? change.before;
  // What the source dropped is probably the block that has no source beside it.
  const surplus = (): Block[] | undefined =>
    section.pairs.find((each) => each.source.length === 0 && each.translation[0]?.kind === before?.kind)?.translation;
  const span = spanOver(pair?.translation ?? surplus() ?? []);
  return {
    ...textsOf(change),
    written:
      (after ?? before)?.written === undefined
        ? undefined
        : { before: isBlind ? null : (translatedText ?? before?.written ?? ""), after: after?.written ?? "" },
    cause,
    isCode: (after ?? before)?.code !== undefined,
    minor: state === "minor",
    reason,
    kind,
    source: spanOver(after ? [after] : []),
    translation: span && { ...span, text: linesOf(translation, span) },
    insertAt: pair && !span ? placeOf(pair, section) : undefined,
    commits: change.versions.map((version) => source.versions[version]?.commit ?? null),
  };
}

/** The line after the translation of the nearest block above. */
function placeOf(pair: BlockPair, { pairs, translation }: AlignedSection): number {
  const above = pairs
    .slice(0, pairs.indexOf(pair))
    .flatMap((each) => each.translation)
    .at(-1);
  return above ? above.endLine + 1 : translation.line;
}

function spanOver(blocks: Block[]): Span | null {
  const [first, last] = [blocks[0], blocks.at(-1)];
  return first && last ? { line: first.line, endLine: last.endLine } : null;
}

function linesOf({ text, lineStarts }: Document, { line, endLine }: Span): string {
  return text.slice(lineStarts[line - 1], lineStarts[endLine]).trimEnd();
}
