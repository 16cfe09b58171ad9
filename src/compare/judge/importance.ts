import type { Block } from "../../document/types.js";
import { saysTheSame } from "../../text/wording.js";
import type { ChangeKind } from "../types.js";
import type { Diff } from "./diff.js";
import { LIMITS } from "./limits.js";

/** `minor` misleads no reader of the translation, and keeps nothing from them. */
export type Importance = "none" | "minor" | "major";

/** How much a change matters. Spelling, grammar, link targets and all that only the site reads are minor. */
export function importanceOf(diff: Diff): Importance {
  const { before, after } = diff;
  if (before?.text === after?.text) return "none";
  return kindOf(diff) === "detail" ? "minor" : "major";
}

/** The worst thing that a change does. */
export function kindOf({ before, after, wording, changesCode, isDateStamp }: Diff): ChangeKind {
  if (!after) return !before || before.kind === "heading" || showsNothing(before) ? "detail" : "removal";
  if (!before) return showsNothing(after) ? "detail" : "addition";
  if (isDateStamp) return "detail";
  if (after.role === "include" || saysTheSame(wording) || (after.code && changesCode))
    return changesCode ? "code" : "detail";
  // A whole new clause may hold a "not" or a number, and the old text is still true.
  const { added, removed } = wording.words;
  const keepsAll = removed.length === 0 && before.inlineCode.every(({ value }) => after.text.includes(value));
  if (keepsAll && added.length > LIMITS.qualifierWords) return "addition";
  if (wording.changesNegation) return "negation";
  if (wording.changesNumber) return "number";
  return keepsAll && added.length > 0 && !wording.changesClaim ? "addition" : "wording";
}

export function showsNothing({ kind, role, words, inlineCode, samples }: Block): boolean {
  const isMachinery = kind === "definition" || kind === "field" || (kind === "markup" && role !== "include");
  return isMachinery && words + inlineCode.length + samples.length === 0;
}
