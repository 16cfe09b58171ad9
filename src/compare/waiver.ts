import type { Block } from "../document/types.js";
import type { Language } from "../text/language.js";
import { stemOf } from "../text/stems.js";
import { collapseSpace } from "../text/words.js";
import type { BlockChange } from "./changes/diff-section.js";
import { diffOf } from "./judge/diff.js";

/** One change to a source block that needs no translation. A new block has no old text, and a removed one no new text. */
export interface Waiver {
  sourcePath: string;
  oldSource: string;
  newSource: string;
}

/** What only a forced waiver covers. */
export type Fact = "number" | "negation" | "code";

export function factsIn(change: BlockChange, language: Language): Fact[] {
  const { wording, changesCode } = diffOf(change, { language });
  const stems = [...wording.words.added, ...wording.words.removed];
  const inWords = language.grammar?.numbers.some((word) => stems.includes(stemOf(word, language)));
  const changed = { number: wording.changesNumber || inWords, negation: wording.changesNegation, code: changesCode };
  return (["number", "negation", "code"] as const).filter((fact) => changed[fact]);
}

/** A block as a waiver holds it, which is as `diff` shows it. */
export function waivedText(block: Block | undefined): string {
  return block?.written ?? block?.text ?? "";
}

/** A text without its wrapping, which is no change except in code. */
export function unwrapped(text: string, isCode: boolean): string {
  return isCode ? text : collapseSpace(text.replace(/\n[ \t>]*/g, " "));
}
