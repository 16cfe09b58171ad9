import {
  advance,
  costAsCode,
  costAsProse,
  endsLikeEnglish,
  type Evidence,
  FAULT_COST,
  type Progress,
  weigh,
} from "./costs.js";
import { type English, findCounterpart, findGluedCode } from "./english.js";
import { languageOf, type Line, matchesMarker, readLines } from "./lines.js";
import { bodyStart, commentEndFinder } from "./scan.js";
import { isTextLanguage, shapeOf } from "./shape.js";

/** A code block as the translator meant it. */
export interface MeantBlock extends OpenBlock {
  closing: "sound" | "mistyped" | "labelled" | "glued" | "missing" | "late";
  /** The line of the closing fence, unless that is missing. */
  closer?: Line;
}

interface OpenBlock {
  /** `lost` is missing along with the closing fence of the block before. */
  opening: "sound" | "mistyped" | "short" | "glued" | "missing" | "lost";
  /** The line of the opening fence, or without one the first line of code. */
  opener: Line;
  /** Unknown where the opening fence does not tell. */
  marker: string | undefined;
  gluedCode: string | undefined;
  /** The last line of code that is not blank. */
  last: Line;
  progress: Progress;
  previous: MeantBlock | undefined;
}

/** One way to read the page so far. */
interface Path {
  cost: number;
  done: MeantBlock | undefined;
  open?: OpenBlock;
  /** In prose that a closing fence further down still counts as code. */
  swallowed?: boolean;
  /** In a comment that ends at this offset. */
  skipTo?: number;
}

interface Step {
  english: English;
  lines: Line[];
  index: number;
  line: Line;
  evidence: Evidence;
  commentEnd: number | undefined;
}

const KEPT_BLOCKS = 8;

/** Finds the cheapest way to split a page into prose and code, where each fault and each misplaced line has a cost. */
export function readMeantBlocks(text: string, english: English): MeantBlock[] {
  const lines = readLines(text, bodyStart(text), text.length);
  const findCommentEnd = commentEndFinder(text);
  let paths: Path[] = [{ cost: 0, done: undefined }];
  for (const [index, line] of lines.entries()) {
    if (!line.content) continue;
    const evidence = weigh(line, lines[index - 1], english);
    const step = { english, lines, index, line, evidence, commentEnd: findCommentEnd(line) };
    const inCode = paths.filter((path) => path.open);
    const inProse = prune([
      ...paths.filter((path) => !path.open),
      ...inCode.flatMap((path) => endUnclosed(path, evidence.afterBlank)),
    ]);
    paths = prune([
      ...inCode.flatMap((path) => stepInCode(path, step)),
      ...inProse.flatMap((path) => stepInProse(path, step)),
    ]);
  }
  const [best] = prune(paths.flatMap((path) => (path.open ? endUnclosed(path, true) : [path])));
  const blocks: MeantBlock[] = [];
  for (let block = best?.done; block; block = block.previous) blocks.push(block);
  return blocks.reverse();
}

/** Keeps, cheapest first, the best path of each kind and a few open blocks, so that the work stays linear. */
function prune(paths: Path[]): Path[] {
  const seen = new Set<string>();
  let guessedBlocks = 0;
  let fencedBlocks = 0;
  return paths
    .sort((a, b) => a.cost - b.cost)
    .filter(({ open, swallowed, skipTo }) => {
      const key = open ? `${open.opener.start} ${open.opening}` : `${swallowed ?? false} ${skipTo}`;
      if (seen.has(key)) return false;
      seen.add(key);
      return !open || (open.opening === "sound" ? fencedBlocks++ : guessedBlocks++) < KEPT_BLOCKS;
    });
}

function endUnclosed({ cost, open }: Path, afterBlank: boolean): Path[] {
  if (!open || open.opening === "missing" || open.opening === "lost") return [];
  const total =
    cost +
    FAULT_COST.missing +
    (endsLikeEnglish(open.progress, open.last.content) ? 0 : FAULT_COST.unlikeEnglish) +
    (open.progress.size === 0 ? FAULT_COST.missing : 0) +
    (afterBlank ? 0 : FAULT_COST.midParagraph);
  const done: MeantBlock = { ...open, closing: "missing" };
  return [{ cost: total, done }];
}

function stepInProse(path: Path, step: Step): Path[] {
  const { line, evidence } = step;
  const { mark } = line;
  const { cost, done } = path;
  if (path.skipTo !== undefined) return [line.end < path.skipTo ? path : { cost, done }];
  if (path.swallowed && done && mark?.form === "proper") {
    const isLateCloser = !mark.info && matchesMarker(mark, done.marker ?? "");
    return isLateCloser ? [{ cost, done: { ...done, closing: "late", closer: line } }] : [];
  }
  if (mark?.form === "proper") {
    const sound = openBlock(path, step, "sound", 0);
    const counterpart = sound.open.progress.counterpart;
    const mayBeShort = counterpart?.fences.size && counterpart.marker !== mark.marker;
    return mayBeShort ? [sound, openBlock(path, step, "short", FAULT_COST.mistyped)] : [sound];
  }

  const asProse = { cost: cost + costAsProse(line, evidence), done };
  const next: Path[] = [{ ...asProse, swallowed: path.swallowed, skipTo: step.commentEnd }];
  const isJustAfterCode = done?.closing === "missing" && !path.swallowed && lastFilledLine(step) === done.last;
  if (isJustAfterCode) next.push({ ...asProse, swallowed: true });
  if (mark && mark.form !== "leading" && !path.swallowed) {
    next.push(openBlock(path, step, mark.form === "lookalike" ? "mistyped" : "glued", FAULT_COST.mistyped));
  }
  const fault =
    (path.swallowed ? FAULT_COST.reopened : FAULT_COST.missing) + (evidence.afterBlank ? 0 : FAULT_COST.midParagraph);
  const unopened = openBlock(path, step, path.swallowed ? "lost" : "missing", fault);
  if (unopened.open.progress.counterpart?.code[0] !== line.content) unopened.cost += FAULT_COST.unlikeEnglish;
  return [...next, addCode(unopened.cost, unopened.open, step, 0)];
}

function lastFilledLine({ lines, index }: Step): Line | undefined {
  let before = index - 1;
  while (lines[before]?.content === "") before--;
  return lines[before];
}

function openBlock(path: Path, step: Step, opening: OpenBlock["opening"], fault: number): Path & { open: OpenBlock } {
  const { english, lines, index, line } = step;
  const mark = opening === "missing" || opening === "lost" ? undefined : line.mark;
  const gluedCode = mark && opening === "sound" ? findGluedCode(english, mark.info) : undefined;
  const expected = (path.done?.progress.counterpart?.index ?? -1) + 1;
  const counterpart = findCounterpart(english, lines, mark ? index + 1 : index, mark?.info, expected);
  const holdsText =
    isTextLanguage(languageOf(mark?.info ?? counterpart?.info ?? "")) ||
    (counterpart?.paragraphs.some((content) => /^(?:heading|sentence)$/.test(shapeOf(content))) ?? false);
  const isMarkerWritten = opening === "sound" || opening === "glued";
  const marker = isMarkerWritten ? mark?.marker : counterpart?.fences.size ? counterpart.marker : undefined;
  const size = gluedCode ? 1 : 0;
  const column = opening === "glued" ? (lines[index + 1]?.prefix.length ?? 0) : line.column;
  const progress = { column, counterpart, holdsText, size, paragraphs: size, complete: false, awaiting: undefined };
  const open = { opening, opener: line, marker, gluedCode, last: line, progress, previous: path.done };
  return { cost: path.cost + fault, done: path.done, open };
}

function stepInCode({ cost, open }: Path, step: Step): Path[] {
  if (!open) return [];
  const { line, evidence } = step;
  const { mark } = line;
  const isFenced = open.opening !== "missing" && open.opening !== "lost";
  const leavesQuote = isFenced && line.quotes < open.opener.quotes;
  if (!mark || (line.quotes > open.opener.quotes && open.opening !== "glued")) {
    return [addCode(cost, open, step, leavesQuote ? FAULT_COST.openerInCode : 0)];
  }

  const close = (closing: MeantBlock["closing"], fault: number): Path => {
    const isOffEnglish = !isFenced && !endsLikeEnglish(open.progress, open.last.content);
    return { cost: cost + fault + (isOffEnglish ? 0.3 : 0), done: { ...open, closing, closer: line } };
  };
  const fits = matchesMarker(mark, open.marker ?? "") && !leavesQuote;
  const isOverIndented = line.column > open.progress.column + 3 && open.opening === "sound";
  const isSample = open.progress.counterpart?.fences.has(line.content) ?? false;
  if (fits && !mark.info && !line.startsItem) {
    return isOverIndented ? [close("sound", 0), addCode(cost, open, step, 0.1)] : [close("sound", 0)];
  }

  const isStray = mark.marker.includes("`") && !evidence.inEnglishCode && !open.progress.holdsText;
  const asCode = fits && !isSample && !isOverIndented ? FAULT_COST.openerInCode : isStray ? 0.5 : 0;
  const next = [addCode(cost, open, step, leavesQuote ? FAULT_COST.openerInCode : asCode)];
  if (!isFenced || leavesQuote || (line.startsItem && mark.form !== "trailing")) return next;
  const fault = open.opening === "sound" ? FAULT_COST.mistyped : FAULT_COST.mistypedAgain;
  if (!mark.info) next.push(close(mark.form === "trailing" ? "glued" : "mistyped", fault));
  else if (mark.form === "proper" || mark.form === "leading") {
    const isLabel =
      mark.info === open.opener.mark?.info ||
      mark.info === languageOf(open.opener.mark?.info ?? "") ||
      step.english.infos.has(mark.info);
    next.push(close(isLabel ? "labelled" : "glued", FAULT_COST.mistyped + (isLabel ? 0 : 0.5)));
  }
  return next;
}

function addCode(cost: number, open: OpenBlock, { line, evidence }: Step, fault: number): Path {
  const progress = advance(open.progress, line, evidence);
  const total = cost + fault + costAsCode(line, evidence, progress);
  return { cost: total, done: open.previous, open: { ...open, last: line, progress } };
}
