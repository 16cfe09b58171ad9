import type { Range, Span, TextEdit } from "./types.js";

export function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

/** How many of the ascending numbers are at most `limit`. */
export function countUpTo(ascending: readonly number[], limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] ?? Infinity) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function spanOf(lineStarts: readonly number[], { start, end }: Range): Span {
  return { line: countUpTo(lineStarts, start), endLine: countUpTo(lineStarts, Math.max(start, end - 1)) };
}

/** Finds the range that holds an offset. The ranges must not overlap. */
export function coveredBy<T extends Range>(ranges: readonly T[]): (offset: number) => T | undefined {
  const ordered = ranges.toSorted((a, b) => a.start - b.start);
  const starts = ordered.map(({ start }) => start);
  return (offset) => {
    const range = ordered[countUpTo(starts, offset) - 1];
    return range && offset < range.end ? range : undefined;
  };
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, position] = ["", 0];
  for (const edit of inOrder(edits)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** Maps an offset in the edited text back to the text before the edits. */
export function offsetsBefore(edits: readonly TextEdit[]): (offset: number) => number {
  const ordered = inOrder(edits);
  let shift = 0;
  const editedStarts = ordered.map(({ start, end, text }) => {
    shift += text.length - (end - start);
    return end + shift - text.length;
  });
  return (offset) => {
    const index = countUpTo(editedStarts, offset) - 1;
    const edit = ordered[index];
    if (!edit) return offset;
    const into = offset - (editedStarts[index] ?? 0);
    return into < edit.text.length ? Math.min(edit.start + into, edit.end) : edit.end + into - edit.text.length;
  };
}

function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}
