export interface Difference {
  added: string[];
  removed: string[];
}

/** What one list holds more often than the other. */
export function differenceOf(before: readonly string[], after: readonly string[]): Difference {
  if (before.length === 0 || after.length === 0) return { added: [...after], removed: [...before] };
  // Most edits leave both ends as they were.
  let [start, beforeEnd, afterEnd] = [0, before.length, after.length];
  while (start < beforeEnd && start < afterEnd && before[start] === after[start]) start++;
  while (start < beforeEnd && start < afterEnd && before[beforeEnd - 1] === after[afterEnd - 1]) {
    beforeEnd--;
    afterEnd--;
  }
  const counts = new Map<string, number>();
  for (const token of after.slice(start, afterEnd)) counts.set(token, (counts.get(token) ?? 0) + 1);
  for (const token of before.slice(start, beforeEnd)) counts.set(token, (counts.get(token) ?? 0) - 1);
  const difference: Difference = { added: [], removed: [] };
  counts.forEach((count, token) => {
    for (let left = Math.abs(count); left > 0; left--) (count > 0 ? difference.added : difference.removed).push(token);
  });
  return difference;
}

export function isEmpty({ added, removed }: Difference): boolean {
  return added.length + removed.length === 0;
}
