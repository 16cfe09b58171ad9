import { decodePlain } from "../../document/decode.js";
import { longestShared } from "../../support/shared-ends.js";
import type { Passage } from "./passages.js";

/** The newer passages from `from` up to `to`, and the older text in their place. */
export interface Window {
  from: number;
  to: number;
  text: string;
}

/**
 * The part of an older version that differs, with one shared passage at each end. Only that is decoded, since a page's
 * versions add up to a hundred times its size. `newerBytes` are the passages in UTF-8. Undefined when the older bytes
 * need more than plain decoding.
 */
export function narrowDown(newer: Passage[], newerBytes: Buffer, olderBytes: Buffer): Window | undefined {
  const most = Math.min(newerBytes.length, olderBytes.length);
  const head = longestShared(
    most,
    (known, length) => newerBytes.compare(olderBytes, known, length, known, length) === 0,
  );
  const [newEnd, oldEnd] = [newerBytes.length, olderBytes.length];
  const tail = longestShared(
    most - head,
    (known, length) =>
      newerBytes.compare(olderBytes, oldEnd - length, oldEnd - known, newEnd - length, newEnd - known) === 0,
  );
  const sizeAt = (index: number): number => {
    const passage = newer[index];
    return passage ? (passage.size ??= Buffer.byteLength(passage.text)) : Infinity;
  };
  let [from, start, to, end] = [0, 0, newer.length, 0];
  while (start + sizeAt(from) + sizeAt(from + 1) <= head) start += sizeAt(from++);
  while (to > from + 1 && end + sizeAt(to - 1) + sizeAt(to - 2) <= tail) end += sizeAt(--to);
  const text = decodePlain(olderBytes.subarray(start, oldEnd - end));
  return text === undefined ? undefined : { from, to, text };
}
