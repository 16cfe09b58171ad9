import { Memo, withoutMemos } from "../../support/memo.js";
import { distance } from "fastest-levenshtein";
import { withoutUnsaid } from "../../document/raw-text.js";
import type { Language } from "../../text/language.js";
import { isDecisive } from "../../text/wording.js";
import { sizeOf, tokensOf, type Delta } from "./delta.js";
import type { Difference } from "../../text/difference.js";
import type { Edit } from "./edit.js";

const MARK = /\p{M}/gu;
/** Up to this many changed words may all be corrections. */
const MOST_CORRECTED = 3;
const LEAST_CLAUSE = 5;

const readEdits = new Memo<Edit, Edit>();

/** The edit without comments and emphasis marks, which say nothing to a reader. */
export function asRead(edit: Edit): Edit {
  const known = readEdits.get(edit);
  if (known) return known;
  const [before, after] = [withoutUnsaid(edit.before), withoutUnsaid(edit.after)];
  const read = before === edit.before && after === edit.after ? edit : { ...withoutMemos(edit), before, after };
  readEdits.set(edit, read);
  return read;
}

/** Whether a small edit of a translation shows that it is about something else than the source change. */
export function isTouchUp(changed: Delta, own: Difference, edits: Edit[], language: Language): boolean {
  if (sizeOf(own) > MOST_CORRECTED || edits.length === 0) return false;
  const { added, removed } = changed.words;
  const isNumber = (word: string): boolean => /^\d+$/.test(word);
  if (added.some(isNumber)) {
    const now = edits.flatMap(({ after }) => tokensOf(after).words);
    if (removed.some((word) => isNumber(word) && now.includes(word)) && !added.some((word) => now.includes(word)))
      return true;
  }
  // A new ending or article in the source may well take one letter to follow.
  if (isOnlySlips(own) && !isAlike(changed.words, language)) return true;
  const saysMore = removed.length === 0 && (added.length >= 2 || added.some((word) => isDecisive(word, language)));
  const growth = edits.reduce((sum, { before, after }) => sum + after.length - before.length, 0);
  // No language says a new clause in next to no room.
  return saysMore && (growth === 0 || (added.length >= LEAST_CLAUSE && growth < added.length / 2));
}

/** Short words are a letter apart by chance, so this is looser than a respelling. */
function isOnlySlips({ added, removed }: Difference): boolean {
  const plain = (word: string): string => word.normalize("NFD").replace(MARK, "");
  const isSlip = (a: string, b: string): boolean =>
    !/\d/.test(a + b) && distance(a, b) <= (Math.max(a.length, b.length) > 1 ? 1 : 0);
  return (
    added.length === removed.length && added.every((word) => removed.some((old) => isSlip(plain(word), plain(old))))
  );
}

function isAlike({ added, removed }: Difference, language: Language): boolean {
  const isSmall = (word: string): boolean => word.length <= 3 && !isDecisive(word, language) && !/\d/.test(word);
  const hasKin = (word: string, others: string[]): boolean => others.some((other) => distance(word, other) <= 2);
  return (
    added.every((word) => isSmall(word) || hasKin(word, removed)) &&
    removed.every((word) => isSmall(word) || hasKin(word, added))
  );
}
