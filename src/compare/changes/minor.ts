import { readMessage } from "../../document/dictionary/placeholders.js";
import type { Block } from "../../document/types.js";
import { wordsOf } from "../../document/words.js";
import { isRespelling } from "../spelling.js";
import type { BlockChange } from "./diff-section.js";

/** Words that are a letter or two from another word, and turn the meaning round. */
export const DECISIVE = /^(?:no[rt]?|now|none|n?ever|n?either|can(?:not)?|\w+n['’]t|less|unless|must|most|last|least)$/;
/** Signs that are part of what a sentence says. */
const SIGN = /[<>=+%$€£≤≥≠✅❌]|(?<![\w-])-(?=\d)|(?<=\d)[.,](?=\d)/gu;

/** Whether only spelling, punctuation or link targets changed. */
export function isMinor({ before, after }: BlockChange): boolean {
  if (!before || !after || before.code || after.code) return false;
  if (after.kind === "definition" || before.text.replaceAll("`", "") === after.text.replaceAll("`", "")) return true;
  if (!after.node && after.kind === "paragraph" && placeholdersOf(before) !== placeholdersOf(after)) return false;
  if (after.words === 0 && after.links.length === 0) return false;
  const isSameCode = fixedParts(before) === fixedParts(after);
  return (
    isSameCode && signsOf(before.prose) === signsOf(after.prose) && isSameButForSpelling(before.prose, after.prose)
  );
}

function isSameButForSpelling(before: string, after: string): boolean {
  if (lettersOf(before) === lettersOf(after)) return true;
  // A doubled word is a slip too.
  const wordsIn = (prose: string): string[] =>
    wordsOf(prose.toLowerCase().replaceAll("’", "'")).filter((word, index, all) => word !== all[index - 1]);
  const [older, newer] = [wordsIn(before), wordsIn(after)];
  const isSlip = (a: string, b: string): boolean =>
    /^an?$/.test(a) ? /^an?$/.test(b) : isRespelling(a, b) && !DECISIVE.test(a) && !DECISIVE.test(b);
  return (
    older.length === newer.length && older.every((word, at) => word === newer[at] || isSlip(word, newer[at] ?? ""))
  );
}

function placeholdersOf({ text }: Block): string {
  return readMessage(text).placeholders.sort().join();
}

function lettersOf(prose: string): string {
  return prose.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}

export function signsOf(prose: string): string {
  return prose.match(SIGN)?.join("") ?? "";
}

function fixedParts({ inlineCode, text }: Block): string {
  const templates = text.match(/\{[{%][^{}]*[%}]\}/g) ?? [];
  return [...inlineCode.map(({ value }) => value), ...templates].join("\n");
}
