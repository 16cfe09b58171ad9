import { withoutMarkup } from "../../document/raw-text.js";
import { wordsOf } from "../../text/words.js";
import { Memo } from "../../support/memo.js";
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
type Texts = Pick<Edit, "before" | "after">;

/** One source edit is weighed against every translation edit, in every locale. */
const deltas = new Memo<Texts, Delta>();

export function deltaOf(edits: readonly Texts[]): Delta {
  const parts = edits.map((edit) => {
    let delta = deltas.get(edit);
    if (!delta) deltas.set(edit, (delta = compareTexts(edit)));
    return delta;
  });
  if (parts.length === 1 && parts[0]) return parts[0];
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

function compareTexts(texts: Texts): Delta {
  const [before, after] = [tokensOf(texts.before), tokensOf(texts.after)];
  return {
    words: differenceOf(before.words, after.words),
    literals: differenceOf(before.literals, after.literals),
    punctuation: differenceOf(before.marks, after.marks),
  };
}

export function sizeOf({ added, removed }: Difference): number {
  const size = (tokens: string[]): number => tokens.reduce((sum, token) => sum + (isUnspaced(token) ? 0.5 : 1), 0);
  return Math.max(size(added), size(removed));
}

export function tokensOf(text: string): { words: string[]; literals: string[]; marks: string[] } {
  const literals: string[] = [];
  if (text === "") return { words: [], literals, marks: [] };
  const prose = withoutMarkup(text).replace(LITERAL, (_, code?: string, ...others: (string | undefined)[]) => {
    const link = others[0] ?? others[1] ?? others[2] ?? others[3];
    literals.push(code ?? (link === undefined ? (others[4] ?? "") : linkKey(link)));
    return " ";
  });
  // Without spaces, one new character would shift every word after it.
  const found = wordsOf(prose.toLowerCase());
  const words = found.some(isUnspaced) ? found.flatMap((word) => (isUnspaced(word) ? [...word] : word)) : found;
  return { words, literals, marks: prose.match(/[.,:;!?。、]/g) ?? [] };
}
