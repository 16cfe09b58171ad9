import type { Problem } from "../types.js";
import { WINDOWS_1252 } from "./code-pages.js";

const SUSPECT =
  // eslint-disable-next-line no-control-regex -- control characters are what it looks for
  /([\0-\b\v\f\x0e-\x1f\x7f-\x9f]+)|(\ufffd+)|([\u202a-\u202e\u2066-\u2069]+)|(?:\u200b|\u200c|\u200d|\ufeff)+/g;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Scripts without spaces, where U+200B marks the ends of words. */
const UNSPACED = /[\u0e00-\u109f\u1780-\u17ff]/;
/** Scripts whose letters never join. */
const NEVER_JOINS = /^[\p{ASCII}\p{P}\p{Z}\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\u3000-\ud7a3]*$/u;

/** Characters that cannot be seen, or that stand for lost text. */
export function findBadCharacters(text: string): Problem[] {
  let isRightToLeft: boolean | undefined;
  return Array.from(text.matchAll(SUSPECT)).flatMap(({ 0: run, 1: control, 2: lost, 3: bidi, index }): Problem | [] => {
    const range = { start: index, end: index + run.length };
    const [before, after] = [text.charAt(index - 1), text.charAt(range.end)];
    const names = [...new Set(run)].map(codePointOf).join(", ");
    const fix = (replacement: string): Pick<Problem, "fix"> => ({ fix: [{ ...range, text: replacement }] });
    if (lost) {
      const message = `${names} stands where text was lost, as when bytes are not valid UTF-8. Type the text again.`;
      return { ...range, message };
    }
    if (control) {
      const meant = meaningOf(run, before, after);
      const remedy = meant === undefined ? "Type the text again" : meant === "" ? "Delete it" : `Write "${meant}"`;
      const message = `The text holds the control character ${names}. ${remedy}.`;
      const isBlank = /^[\v\f]+$/.test(run) && meant === "";
      return { ...range, message, ...(isBlank && { severity: "warning" }), ...(meant !== undefined && fix(meant)) };
    }
    if (bidi) {
      const overrides = /[\u202d\u202e]/.test(run);
      isRightToLeft ??= RIGHT_TO_LEFT.test(text);
      if (isRightToLeft && !overrides) return [];
      const remedy = isRightToLeft ? "Use an isolate (U+2066 to U+2069) or <bdi>" : "Delete it";
      const message = `The direction control ${names} can show text in another order than it is written. ${remedy}.`;
      const isHarmless = !/[\u202b\u202d\u202e\u2067]/.test(run);
      return { ...range, message, ...(isHarmless && { severity: "warning" }), ...(!isRightToLeft && fix("")) };
    }
    if (hasPurpose(run, before, after, text.slice(range.end, range.end + 3))) return [];
    const message = `The text holds the zero-width character ${names}, which breaks search and copying. Delete it.`;
    return { ...range, message, severity: "warning", ...fix("") };
  });
}

/** What belongs in place of a run of control characters, if that is certain. */
function meaningOf(run: string, before: string, after: string): string | undefined {
  if (/[\x80-\x9f]/.test(run)) {
    // Windows punctuation read as Latin-1. After an accented letter, it is more likely the rest of a garbled one.
    const isPunctuation = /^[\x85\x91-\x97]$/.test(run) && !/[\x80-\xff]/.test(before);
    return isPunctuation ? WINDOWS_1252.charAt(run.charCodeAt(0) - 128) : undefined;
  }
  return /[\v\f]/.test(run) && /^\S\S$/.test(before + after) ? " " : "";
}

function hasPurpose(run: string, before: string, after: string, following: string): boolean {
  // It lets emphasis end in punctuation beside CJK text, and keeps a sample's fence or braces from being read.
  const sides = before + after;
  if (/^(?:[*_~]\p{P}|\p{P}[*_~]|\{[{%]|``)$/u.test(sides) || following === "```" || following === "~~~") return true;
  if (/^(?:[*_][\u3000-\ud7a3]|[\u3000-\ud7a3][*_])$/.test(sides)) return true;
  if (/\u200c|\u200d/.test(run)) return !NEVER_JOINS.test(sides);
  return run.includes("\u200b") && UNSPACED.test(sides);
}

function codePointOf(character: string): string {
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
