import type { SourceScan, SourceBlock } from "./source.js";
import { isIndented, type Line } from "./lines.js";
import { isProseShape, type Shape, shapeOf } from "./shape.js";

/** What it costs a reading to assume each fault. One swallowed sentence outweighs any of them. */
export const FAULT_COST = {
  mistyped: 2,
  /** Who mistypes one fence of a block tends to mistype the other. */
  mistypedAgain: 0.5,
  missing: 3,
  /** Added for a missing fence where the source block does not begin or end. */
  unlikeSource: 0.6,
  /** Added for a missing fence with no blank line beside it. */
  midParagraph: 1.2,
  reopened: 0.2,
  /** Added for a closing fence taken as late, where the line above it could be code. */
  lateAfterCode: 1.2,
  openerInCode: 6,
};

const CERTAINLY_PROSE = 4.6;

export interface Evidence {
  inSourceCode: boolean;
  inSourceProse: boolean;
  shape: Shape;
  afterBlank: boolean;
}

/** How far the code of a block has been read. */
export interface Progress {
  column: number;
  counterpart: SourceBlock | undefined;
  /** Whether sentences belong in it. */
  holdsText: boolean;
  size: number;
  paragraphs: number;
  /** Whether all of the counterpart has been seen. */
  complete: boolean;
  /** What ends the comment or string that is open. */
  awaiting: string | undefined;
}

export function weigh(line: Line, previous: Line | undefined, source: SourceScan): Evidence {
  return {
    inSourceCode: source.code.has(line.content),
    inSourceProse: source.prose.has(line.content),
    shape: shapeOf(line.content),
    afterBlank: !previous?.content,
  };
}

export function costAsProse(line: Line, { inSourceCode, inSourceProse, shape }: Evidence): number {
  if (inSourceProse) return 0;
  if (line.mark && (line.mark.form === "lookalike" || line.mark.marker.startsWith("`"))) return 2;
  // Indented code needs no fence.
  if (inSourceCode) return line.prefix.length >= 4 ? 0.8 : 2;
  return shape === "code" ? 0.7 : shape === "unclear" ? 0.4 : 0;
}

/** `progress` includes the line. */
export function costAsCode(line: Line, evidence: Evidence, progress: Progress): number {
  const { inSourceCode, inSourceProse, shape, afterBlank } = evidence;
  const { counterpart, complete, holdsText } = progress;
  const isSurplus = counterpart !== undefined && progress.size > counterpart.code.length;
  if (inSourceCode) return inSourceProse && complete && isSurplus ? 2 : 0;
  if (isIndented(line.prefix, progress.column) && !isSurplus) return 0;
  if (progress.awaiting) return 0.05;

  const isPastEnd = complete && isSurplus;
  if (inSourceProse && shape === "heading" && afterBlank && !holdsText) return CERTAINLY_PROSE;
  if (inSourceProse) return isPastEnd || (isSurplus && shape === "markup") ? CERTAINLY_PROSE : 1.5;
  if (shape === "code" || shape === "unclear") return isPastEnd ? 0.25 : 0;
  if (shape === "markup") return isPastEnd ? 0.5 : 0.05;
  // The last sentence of a text block may take more lines in translation.
  const runsOn = holdsText && !afterBlank && isProseShape(shapeOf(counterpart?.code.at(-1) ?? ""));
  if (runsOn || (holdsText && !isPastEnd)) return isSurplus ? 0.15 : 0;
  if (isIndented(line.prefix, progress.column)) return 0.3;
  if (shape === "phrase") return isPastEnd && afterBlank ? CERTAINLY_PROSE : 0.8;
  return afterBlank || isPastEnd ? CERTAINLY_PROSE : 0.8;
}

export function advance(progress: Progress, { content }: Line, { afterBlank }: Evidence): Progress {
  const size = progress.size + 1;
  const paragraphs = progress.paragraphs + (afterBlank || size === 1 ? 1 : 0);
  const complete = progress.complete || endsLikeSource({ ...progress, size, paragraphs }, content);
  return { ...progress, size, paragraphs, complete, awaiting: nextAwaited(progress.awaiting, content) };
}

/** Whether a block whose last line is `content` ends where its counterpart does. */
export function endsLikeSource({ counterpart, size, paragraphs }: Progress, content: string): boolean {
  if (!counterpart) return false;
  const likenesses = [
    counterpart.code.at(-1) === content,
    counterpart.code.length === size,
    counterpart.paragraphs.length === paragraphs,
  ];
  return likenesses.filter(Boolean).length >= 2;
}

function nextAwaited(awaiting: string | undefined, content: string): string | undefined {
  if (awaiting) return content.includes(awaiting) ? undefined : awaiting;
  if (/^\{?\/\*/.test(content) && !content.includes("*/")) return "*/";
  if (content.startsWith("<!--") && !content.includes("-->")) return "-->";
  const quotes = ['"""', "'''"].find((delimiter) => content.split(delimiter).length === 2);
  if (quotes) return quotes;
  return /[=(] ?\w*`[^`]*$/.test(content.slice(-200)) && content.split("`").length === 2 ? "`" : undefined;
}
