import { withoutMarkup } from "../../document/raw-text.js";
import { wordsOf } from "../../text/words.js";
import { Memo } from "../../support/memo.js";
import { withoutSharedEnds } from "../../support/shared-ends.js";
import { linkKey } from "../../document/link-key.js";
import { differenceOf, type Difference } from "../../text/difference.js";
import { isUnspaced } from "../../text/scripts.js";
import type { Edit } from "./edit.js";

/** The net effect of some edits. Order is ignored, so moved, re-wrapped and reverted text cancels out. */
export interface Delta {
  words: Difference;
  /** Inline code, link targets and version numbers, which a translation carries over as they are. */
  literals: Difference;
  punctuation: Difference;
}

const LITERAL =
  /`([^`\n]+)`|\]\(([^()\s]+)|(?:href|src)="([^"]*)"|\]: +(\S+)|(https?:\/\/[^\s<>)"']+)|(\d+(?:\.\d+)+)/g;
const MARK = /[.,:;!?。、]/g;
type Texts = Pick<Edit, "before" | "after">;

/** One source edit is weighed against every translation edit, in every locale. */
const deltas = new Memo<Texts, Delta>();

export function deltaOf(edits: readonly Texts[]): Delta {
  if (edits.length === 1) return deltaOfOne(edits[0] as Texts);
  const parts = edits.map(deltaOfOne);
  const sum = (kind: keyof Delta): Difference => {
    const total: Difference = { added: [], removed: [] };
    for (const { [kind]: part } of parts) {
      for (const token of part.added) total.added.push(token);
      for (const token of part.removed) total.removed.push(token);
    }
    return differenceOf(total.removed, total.added);
  };
  return { words: sum("words"), literals: sum("literals"), punctuation: sum("punctuation") };
}

function deltaOfOne(edit: Texts): Delta {
  let delta = deltas.get(edit);
  if (!delta) deltas.set(edit, (delta = compareTexts(edit)));
  return delta;
}

function compareTexts(texts: Texts): Delta {
  const [before, after] = [takeLiterals(texts.before), takeLiterals(texts.after)];
  // Most edits change a few words of a long passage, and the rest need not be cut into words.
  const { older, newer } = withoutSharedEnds(before.prose, after.prose, " ");
  return {
    words: differenceOf(wordsIn(older), wordsIn(newer)),
    literals: differenceOf(before.literals, after.literals),
    punctuation: differenceOf(older.match(MARK) ?? [], newer.match(MARK) ?? []),
  };
}

export function sizeOf({ added, removed }: Difference): number {
  return Math.max(weightOf(added), weightOf(removed));
}

function weightOf(tokens: string[]): number {
  return tokens.reduce((sum, token) => sum + (isUnspaced(token) ? 0.5 : 1), 0);
}

export function tokensOf(text: string): { words: string[]; literals: string[] } {
  const { prose, literals } = takeLiterals(text);
  return { words: wordsIn(prose), literals };
}

function takeLiterals(text: string): { prose: string; literals: string[] } {
  const literals: string[] = [];
  if (text === "") return { prose: "", literals };
  const prose = withoutMarkup(text).replace(LITERAL, (_, code?: string, ...others: (string | undefined)[]) => {
    const link = others[0] ?? others[1] ?? others[2] ?? others[3];
    literals.push(code ?? (link === undefined ? (others[4] ?? "") : linkKey(link)));
    return " ";
  });
  return { prose, literals };
}

function wordsIn(prose: string): string[] {
  // Without spaces, one new character would shift every word after it.
  const found = wordsOf(prose.toLowerCase());
  return found.some(isUnspaced) ? found.flatMap((word) => (isUnspaced(word) ? [...word] : word)) : found;
}
