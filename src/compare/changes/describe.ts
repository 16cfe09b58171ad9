import type { Block, Document, Span } from "../../document/types.js";
import type { BlockPair } from "../../document/block-pair.js";
import type { AlignedSection } from "../history/baselines.js";
import type { PageHistory } from "../history/translated-page.js";
import type { Change } from "../types.js";
import { SourceIndex } from "../../untranslated/source-index.js";
import type { OpenChange } from "./from-history.js";
import { isMinor } from "./minor.js";
import { keepsWording } from "./same-wording.js";
import { isEnglishSource } from "../../text/source-name.js";

/** Turns a change into plain data for reports. */
export function describeChange(
  change: OpenChange,
  section: AlignedSection,
  { source, translation, drafts }: PageHistory,
  sourceLocale?: string,
): Change {
  const { before, after, pair, cause, isBlind } = change;
  // What the English dropped is probably the block that has no English beside it.
  const surplus = (): Block[] | undefined =>
    section.pairs.find((each) => each.source.length === 0 && each.translation[0]?.kind === before?.kind)?.translation;
  const span = spanOver(pair?.translation ?? surplus() ?? []);
  return {
    before: isBlind ? null : (before?.text ?? ""),
    after: after?.text ?? "",
    written:
      (after ?? before)?.written === undefined
        ? undefined
        : { before: isBlind ? null : (before?.written ?? ""), after: after?.written ?? "" },
    cause,
    isCode: (after ?? before)?.code !== undefined,
    // What is minor counts as reliable, which machine text is not.
    minor:
      !pair?.translation.some((block) => drafts.has(block)) &&
      isMinor(change, (word) => SourceIndex.of(source.document).hasWord(word)) &&
      (isEnglishSource(sourceLocale) || change.isSlight === true || cause !== undefined || keepsWording(change)),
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
