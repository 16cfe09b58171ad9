import type { Piece, Run } from "../../document/runs.js";

const BOUNDARY =
  /(?<=[.!?।؟]["”»)]?)(?<!\b(?:e\.g|i\.e|etc|vs|ex|cf)\.)(?:[ \t]*\n[ \t>]*|[ \t]+)(?![\s\p{Ll}])|(?<=[。！？])(?![」』）])\s*/gu;

/** Cuts a run where a sentence ends outside any link or emphasis. The space between two belongs to neither. */
export function sentencesOf(run: Run): Run[] {
  if (run.form) return [run];
  const groups: Piece[][] = [[]];
  let depth = 0;
  for (const piece of run.pieces) {
    depth += Number(piece.kind === "open") - Number(piece.kind === "close");
    const add = (from: number, to: number): void => {
      if (from < to)
        groups
          .at(-1)
          ?.push({ ...piece, start: piece.start + from, end: piece.start + to, raw: piece.raw.slice(from, to) });
    };
    let from = 0;
    for (const { 0: space, index } of piece.kind === "text" && depth === 0 ? piece.raw.matchAll(BOUNDARY) : []) {
      add(from, index);
      groups.push([]);
      from = index + space.length;
    }
    if (piece.kind === "text") add(from, piece.raw.length);
    else groups.at(-1)?.push(piece);
  }
  return groups.flatMap((pieces) =>
    pieces[0] ? { start: pieces[0].start, end: pieces.at(-1)?.end ?? 0, pieces } : [],
  );
}
