import type { Block, Document, Span } from "../../document/types.js";
import type { AlignedSection } from "../history/baselines.js";
import type { SourcePage } from "../history/source-page.js";
import type { Change } from "../types.js";
import type { OpenChange } from "./from-history.js";
import { isMinor } from "./minor.js";

/** Turns a change into plain data for reports. */
export function describeChange(
  change: OpenChange,
  section: AlignedSection,
  source: SourcePage,
  translation: Document,
): Change {
  const { before, after, pair } = change;
  // What the English dropped is probably the block that has no English beside it.
  const surplus = (): Block[] | undefined =>
    section.pairs.find((each) => each.source.length === 0 && each.translation[0]?.kind === before?.kind)?.translation;
  const span = spanOver(pair?.translation ?? surplus() ?? []);
  return {
    before: change.isBlind ? null : (before?.text ?? ""),
    after: after?.text ?? "",
    isCode: (after ?? before)?.code !== undefined,
    minor: isMinor(change),
    source: spanOver(after ? [after] : []),
    translation: span && { ...span, text: linesOf(translation, span) },
    commits: change.versions.map((version) => source.versions[version]?.commit ?? null),
  };
}

function spanOver(blocks: Block[]): Span | null {
  const [first, last] = [blocks[0], blocks.at(-1)];
  return first && last ? { line: first.line, endLine: last.endLine } : null;
}

function linesOf({ text, lineStarts }: Document, { line, endLine }: Span): string {
  return text.slice(lineStarts[line - 1], lineStarts[endLine]).trimEnd();
}
