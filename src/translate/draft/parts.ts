import { linkKey } from "../../document/link-key.js";
import { hasProse, runsOf, type Run } from "../../document/runs.js";
import type { Block, Range } from "../../document/types.js";
import { collapseSpace } from "../../text/words.js";
import { hunksOf } from "../../update/three-way.js";
import { mask, type Masked } from "./mask.js";
import { sentencesOf } from "./sentences.js";

/** A block to draft: today's source, the block in the page, and the source that this translates, if it does. */
export interface Assignment {
  source: Block;
  target: Block;
  /** Absent where the target is still the source's text, or history lacks the old one. */
  older?: Block;
  isTranslated: boolean;
}

/** A range of the page, and what takes its place: text, and runs that must be translated first. */
export interface Part extends Range {
  items: (string | Request)[];
}

export interface Request {
  sent: Masked;
  /** For a model: the old source and its translation, with the same numbers. */
  older?: string;
  current?: Masked;
}

/**
 * The least that must be sent for a block. A model gets each changed run with its past. An engine gets the changed
 * sentences, or the run where the old source and its translation do not have as many. Undefined where the runs do not pair.
 */
export function partsOf(
  assignment: Assignment,
  { isModel, localize }: { isModel: boolean; localize: (url: string) => string },
): Part[] | undefined {
  const { source, target, older, isTranslated } = assignment;
  const rewrite = linkRewriter(assignment, localize);
  const [today, before, own] = [localized(source, rewrite), older && localized(older, rewrite), runsOf(target)];
  const itemOf = (run: Run): string | Request => (hasProse(run) ? { sent: mask(run) } : rawOf(run));
  if (today.length !== own.length) {
    if (source.kind !== "row" || target.kind !== "row") return undefined;
    return [
      {
        start: target.start,
        end: target.end,
        items: ["| ", ...today.flatMap((run, at) => [itemOf(run), at < today.length - 1 ? " | " : " |"])],
      },
    ];
  }
  return today.flatMap((run, index): Part[] => {
    const [old, current] = [before?.length === today.length ? before[index] : undefined, own[index]];
    if (
      !current ||
      (old && keyOf(old) === keyOf(run)) ||
      (!hasProse(run) && (!isTranslated || current.pieces.length === 0))
    )
      return [];
    const { start, end } = current;
    if (!isTranslated || !hasProse(run)) return [{ start, end, items: [itemOf(run)] }];
    const sent = mask(run);
    if (isModel)
      return [{ start, end, items: [{ sent, older: old && mask(old, sent).html, current: mask(current, sent) }] }];
    return (old && bySentence(old, run, current, itemOf)) ?? [{ start, end, items: [{ sent }] }];
  });
}

function bySentence(old: Run, today: Run, current: Run, itemOf: (run: Run) => string | Request): Part[] | undefined {
  const [before, after, own] = [sentencesOf(old), sentencesOf(today), sentencesOf(current)];
  if (before.length !== own.length || current.form) return undefined;
  const byKey = new Map(after.map((run) => [keyOf(run), run]));
  return hunksOf(before.map(keyOf), after.map(keyOf)).map(({ start, end, items: keys }): Part => {
    const items = keys.flatMap((key, at) => [...(at > 0 ? [" "] : []), itemOf(byKey.get(key) ?? today)]);
    const [above, first, last, below] = [own[start - 1], own[start], own[end - 1], own[end]];
    if (start === end)
      return above
        ? { start: above.end, end: above.end, items: [" ", ...items] }
        : { start: current.start, end: current.start, items: [...items, " "] };
    const range = { start: first?.start ?? current.start, end: last?.end ?? current.end };
    // A sentence that goes takes one of the spaces beside it along.
    if (items.length === 0)
      return { ...range, ...(below ? { end: below.start } : { start: above?.end ?? range.start }), items };
    return { ...range, items };
  });
}

function rawOf({ pieces }: Run): string {
  return pieces.map(({ raw }) => raw).join("");
}

/** Equal for runs that differ only in wrapping, or in where their links lead. */
function keyOf({ pieces }: Run): string {
  return collapseSpace(
    pieces.map(({ kind, raw }) => (kind === "close" ? "" : raw.replace(/\n[ \t>]*/g, " "))).join(""),
  );
}

/** A link that the translation has already keeps the target that a person gave it. */
function linkRewriter(
  { source, target, older = source }: Assignment,
  localize: (url: string) => string,
): (url: string) => string {
  const isOwn = (url: string): boolean => target.links.some(({ value }) => linkKey(value) === linkKey(url));
  const [lost, ...otherLost] = older.links.filter(({ value }) => !isOwn(value));
  const [spare, ...otherSpare] = target.links.filter(
    ({ value }) => ![...older.links, ...source.links].some((link) => linkKey(link.value) === linkKey(value)),
  );
  return (url) => {
    const alike = target.links.filter(({ value }) => linkKey(value) === linkKey(url));
    const wasChanged = !older.links.some(({ value }) => value === url);
    if (alike[0] && !wasChanged) return (alike.find(({ value }) => value.endsWith(url)) ?? alike[0]).value;
    return spare && lost?.value === url && otherLost.length + otherSpare.length === 0 ? spare.value : localize(url);
  };
}

function localized(block: Block, rewrite: (url: string) => string): Run[] {
  return runsOf(block).map((run) => ({
    ...run,
    pieces: run.pieces.map((piece) => {
      const link =
        piece.kind === "text" || run.form
          ? undefined
          : block.links.find(({ end, value }) => end === piece.end && value !== "" && piece.raw.includes(value));
      return link ? { ...piece, raw: piece.raw.replace(link.value, () => rewrite(link.value)) } : piece;
    }),
  }));
}
