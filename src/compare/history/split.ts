import { passageEnd } from "../../document/raw-text.js";
import type { Passage } from "./passages.js";

/** After an edit, the two versions meet again at the first two passages in a row that they share. */
const LOOK_AHEAD = 200;
/** Passages as short as a tag repeat all over a page. */
const LEAST_MEETING_LENGTH = 40;

export function splitPassages(text: string): Passage[] {
  const passages: Passage[] = [];
  for (let start = 0, line = 1; start < text.length;) {
    const end = passageEnd(text, start);
    passages.push({ text: text.slice(start, end), line, gone: false, size: undefined });
    for (let at = text.indexOf("\n", start); at !== -1 && at < end; at = text.indexOf("\n", at + 1)) line++;
    start = end;
  }
  return passages;
}

/** All passages of a version, by the line that each starts on in that version. */
export function byFirstLine(passages: Passage[]): Map<number, Passage> {
  const found = new Map<number, Passage>();
  let line = 1;
  for (const passage of passages) {
    found.set(line, passage);
    for (let at = passage.text.indexOf("\n"); at !== -1; at = passage.text.indexOf("\n", at + 1)) line++;
  }
  return found;
}

/**
 * Splits an older version, and reuses each passage that it plainly shares with the newer one: most of a page, most of
 * the time. `partners` has, for each newer passage, its index among the older, or -1.
 */
export function splitOlder(text: string, newer: Passage[]): { older: Passage[]; partners: Int32Array } {
  const older: Passage[] = [];
  const partners = new Int32Array(newer.length).fill(-1);
  const isAt = (index: number, offset: number): boolean => {
    const passage = newer[index]?.text;
    return passage === undefined ? offset === text.length : text.slice(offset, offset + passage.length) === passage;
  };
  for (let start = 0, next = 0, isInStep = isAt(0, 0); start < text.length;) {
    const shared = isInStep ? newer[next] : undefined;
    if (shared) {
      const end = start + shared.text.length;
      isInStep = isAt(next + 1, end);
      // The last one in step may run on in the older text.
      if (isInStep || passageEnd(text, start) === end) {
        partners[next++] = older.push(shared) - 1;
        start = end;
        continue;
      }
    }
    const end = passageEnd(text, start);
    let meeting = -1;
    for (let index = next; index < Math.min(newer.length, next + LOOK_AHEAD) && meeting === -1; index++) {
      if (newer[index]?.text.length !== end - start) continue;
      const length = end - start + (newer[index + 1]?.text.length ?? LEAST_MEETING_LENGTH);
      if (length >= LEAST_MEETING_LENGTH && isAt(index, start) && isAt(index + 1, end)) meeting = index;
    }
    isInStep = meeting !== -1;
    if (isInStep) {
      next = meeting;
    } else {
      older.push({ text: text.slice(start, end), line: 1, gone: false, size: undefined });
      start = end;
    }
  }
  return { older, partners };
}
