/** Two texts without the start and the end that they share. Each cut is made just before a `boundary` character. */
export function withoutSharedEnds(older: string, newer: string, boundary: string): { older: string; newer: string } {
  const most = Math.min(older.length, newer.length);
  const head = longestShared(most, (known, length) => older.slice(known, length) === newer.slice(known, length));
  const start = head === 0 ? 0 : Math.max(0, older.lastIndexOf(boundary, head - 1));
  const tail = longestShared(
    most - head,
    (known, length) => older.slice(-length, older.length - known) === newer.slice(-length, newer.length - known),
  );
  const cut = older.indexOf(boundary, older.length - tail);
  const end = cut === -1 ? 0 : older.length - cut;
  return { older: older.slice(start, older.length - end), newer: newer.slice(start, newer.length - end) };
}

/** `isShared` is asked about the part between a length that is known to be shared and a longer one. */
export function longestShared(most: number, isShared: (known: number, length: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (isShared(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
