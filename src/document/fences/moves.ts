import { advance, costAsCode, costAsProse, endsLikeSource, type Evidence, FAULT_COST } from "./costs.js";
import { type SourceScan, findCounterpart } from "./source.js";
import { findGluedCode } from "./glued-code.js";
import { languageOf, type Line, matchesMarker } from "./lines.js";
import { isProseShape, isTextLanguage, shapeOf } from "./shape.js";
import type { MeantBlock, OpenBlock } from "./types.js";

/** One way to read the page so far. */
export interface Path {
  cost: number;
  done: MeantBlock | undefined;
  open?: OpenBlock;
  /** In prose that a closing fence further down still counts as code. */
  swallowed?: boolean;
  /** In a comment that ends at this offset. */
  skipTo?: number;
}

interface Step {
  source: SourceScan;
  lines: Line[];
  index: number;
  line: Line;
  evidence: Evidence;
  commentEnd: number | undefined;
  /** How many blocks stand above the lines. */
  blocksAbove: number;
}

const LONGEST_TEXT_BLOCK = 20;

/** Ends an open block with no fence, before the line at hand. */
export function endUnclosed({ cost, open }: Path, atBreak: boolean): Path[] {
  if (!open || open.opening === "missing" || open.opening === "lost") return [];
  const total =
    cost +
    FAULT_COST.missing +
    (endsLikeSource(open.progress, open.last.content) ? 0 : FAULT_COST.unlikeSource) +
    (open.progress.size === 0 ? FAULT_COST.missing : 0) +
    (atBreak ? 0 : FAULT_COST.midParagraph);
  const done: MeantBlock = { ...open, closing: "missing" };
  return [{ cost: total, done }];
}

/** Every way to read a line met outside code. */
export function stepInProse(path: Path, step: Step): Path[] {
  const { line, evidence } = step;
  const { mark } = line;
  const { cost, done } = path;
  if (path.skipTo !== undefined) return [line.end < path.skipTo ? path : { cost, done }];
  if (path.swallowed && done && mark?.form === "proper") {
    if (!isCloser(line, done.marker)) return [];
    const afterProse = isProseShape(shapeOf(lastParagraphStart(step, done)));
    const late: MeantBlock = { ...done, closing: "late", closer: line, afterProse };
    return [{ cost: cost + (afterProse ? 0 : FAULT_COST.lateAfterCode), done: late }];
  }
  if (mark?.form === "proper") {
    const isBareUnlikeSource = !mark.info && !step.source.infos.has("");
    const sound = openBlock(path, step, "sound", isBareUnlikeSource ? FAULT_COST.unlikeSource : 0);
    const counterpart = sound.open.progress.counterpart;
    const mayBeShort = counterpart?.fences.length && counterpart.marker !== mark.marker;
    return mayBeShort ? [sound, openBlock(path, step, "short", FAULT_COST.mistyped)] : [sound];
  }

  const asProse = { cost: cost + costAsProse(line, evidence), done };
  const next: Path[] = [{ ...asProse, swallowed: path.swallowed, skipTo: step.commentEnd }];
  const isJustAfterCode = done?.closing === "missing" && !path.swallowed && lastFilledLine(step) === done.last;
  if (isJustAfterCode && (evidence.inSourceProse || evidence.shape !== "code"))
    next.push({ ...asProse, swallowed: true });
  if (mark && mark.form !== "leading" && !path.swallowed) {
    next.push(openBlock(path, step, mark.form === "lookalike" ? "mistyped" : "glued", FAULT_COST.mistyped));
  }
  const looksLikeProse = !evidence.inSourceCode && (evidence.inSourceProse || isProseShape(evidence.shape));
  if (looksLikeProse && !endsInCloser(step)) return next;
  const fault =
    (path.swallowed ? FAULT_COST.reopened : FAULT_COST.missing) + (evidence.afterBlank ? 0 : FAULT_COST.midParagraph);
  const unopened = openBlock(path, step, path.swallowed ? "lost" : "missing", fault);
  if (unopened.open.progress.counterpart?.code[0] !== line.content) unopened.cost += FAULT_COST.unlikeSource;
  return [...next, addCode(unopened.cost, unopened.open, step, 0)];
}

export function isCloser({ mark, startsItem }: Line, marker = ""): boolean {
  return mark?.info === "" && !startsItem && matchesMarker(mark, marker);
}

/** Whether a closing fence follows within a few lines and the same paragraph, as in a translated text block. */
function endsInCloser({ lines, index }: Step): boolean {
  const stop = lines.slice(index + 1, index + LONGEST_TEXT_BLOCK).find((line) => !line.content || line.mark);
  return stop !== undefined && isCloser(stop);
}

/** Code that ends as its source does is no part of the paragraph below it. A text block may just be wrapped anew. */
function lastParagraphStart({ lines, index }: Step, { last, progress }: MeantBlock): string {
  const codeEnd = !progress.holdsText && progress.counterpart?.code.at(-1) === last.content ? last : undefined;
  let before = index - 1;
  while (lines[before]?.content === "") before--;
  while (lines[before - 1]?.content && !lines[before - 1]?.mark && lines[before - 1] !== codeEnd) before--;
  return lines[before]?.content ?? "";
}

function lastFilledLine({ lines, index }: Step): Line | undefined {
  let before = index - 1;
  while (lines[before]?.content === "") before--;
  return lines[before];
}

function openBlock(path: Path, step: Step, opening: OpenBlock["opening"], fault: number): Path & { open: OpenBlock } {
  const { source, lines, index, line } = step;
  const mark = opening === "missing" || opening === "lost" ? undefined : line.mark;
  const below = lines[index + 1];
  const isEmpty = below !== undefined && isCloser(below, mark?.marker);
  const gluedCode = mark && opening === "sound" ? findGluedCode(source, mark.info, isEmpty) : undefined;
  const expected = (path.done?.progress.counterpart?.index ?? step.blocksAbove - 1) + 1;
  const counterpart = findCounterpart(source, lines, mark ? index + 1 : index, mark?.info, expected);
  const holdsText =
    isTextLanguage(languageOf(mark?.info || (counterpart?.info ?? ""))) ||
    (counterpart?.paragraphs.some((content) => isProseShape(shapeOf(content))) ?? false);
  const isMarkerWritten = opening === "sound" || opening === "glued";
  const marker = isMarkerWritten ? mark?.marker : counterpart?.fences.length ? counterpart.marker : undefined;
  const size = gluedCode ? 1 : 0;
  const column = opening === "glued" ? (below?.prefix.length ?? 0) : line.column;
  const progress = { column, counterpart, holdsText, size, paragraphs: size, complete: false, awaiting: undefined };
  const open = { opening, opener: line, marker, gluedCode, last: line, progress, previous: path.done };
  return { cost: path.cost + fault, done: path.done, open };
}

/** Every way to read a line met in an open block. */
export function stepInCode({ cost, open }: Path, step: Step): Path[] {
  if (!open) return [];
  const { line, evidence } = step;
  const { mark } = line;
  const isFenced = open.opening !== "missing" && open.opening !== "lost";
  const leavesQuote = isFenced && line.quotes < open.opener.quotes;
  if (!mark || (line.quotes > open.opener.quotes && open.opening !== "glued")) {
    return [addCode(cost, open, step, leavesQuote ? FAULT_COST.openerInCode : 0)];
  }

  const close = (closing: MeantBlock["closing"], fault: number): Path => {
    const isOffSource = !isFenced && !endsLikeSource(open.progress, open.last.content);
    return { cost: cost + fault + (isOffSource ? 0.3 : 0), done: { ...open, closing, closer: line } };
  };
  const fits = matchesMarker(mark, open.marker ?? "") && !leavesQuote;
  const isOverIndented = line.column > open.progress.column + 3 && open.opening === "sound";
  const isSample = open.progress.counterpart?.fences.includes(line.content) ?? false;
  if (fits && isCloser(line, open.marker)) {
    return isOverIndented ? [close("sound", 0), addCode(cost, open, step, 0.1)] : [close("sound", 0)];
  }

  const isOpener = fits && !isSample && !isOverIndented;
  if (isOpener && !isFenced) return [];
  const isStray = mark.marker.includes("`") && !evidence.inSourceCode && !open.progress.holdsText;
  const asCode = isOpener ? FAULT_COST.openerInCode : isStray ? 0.5 : 0;
  const next = [addCode(cost, open, step, leavesQuote ? FAULT_COST.openerInCode : asCode)];
  if (!isFenced || leavesQuote || (line.startsItem && mark.form !== "trailing")) return next;
  const fault = open.opening === "sound" ? FAULT_COST.mistyped : FAULT_COST.mistypedAgain;
  if (!mark.info) next.push(close(mark.form === "trailing" ? "glued" : "mistyped", fault));
  else if (mark.form === "proper" || mark.form === "leading") {
    const isLabel =
      mark.info === open.opener.mark?.info ||
      mark.info === languageOf(open.opener.mark?.info ?? "") ||
      step.source.infos.has(mark.info);
    next.push(close(isLabel ? "labelled" : "glued", FAULT_COST.mistyped + (isLabel ? 0 : 0.5)));
  }
  return next;
}

function addCode(cost: number, open: OpenBlock, { line, evidence }: Step, fault: number): Path {
  const progress = advance(open.progress, line, evidence);
  const total = cost + fault + costAsCode(line, evidence, progress);
  return { cost: total, done: open.previous, open: { ...open, last: line, progress } };
}
