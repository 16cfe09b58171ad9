import { wordsOf } from "../../document/words.js";
import { linkKey } from "../links.js";
import type { Edit } from "./trace.js";

export interface Difference {
  added: string[];
  removed: string[];
}

/** The net effect of some edits. Order is ignored, so moved, re-wrapped and reverted text cancels out. */
export interface Delta {
  words: Difference;
  /** Inline code, link targets and version numbers, which a translation carries over as they are. */
  literals: Difference;
  punctuation: Difference;
}

const LITERAL =
  /`([^`\n]+)`|\]\(([^()\s]+)|(?:href|src)="([^"]*)"|\]: +(\S+)|(https?:\/\/[^\s<>)"']+)|(\d+(?:\.\d+)+)/g;
/** Syntax that holds letters but says nothing: heading ids, fence lines, tag names, list numbers. */
const SYNTAX = /\{#[^{}\n]*\}|^[ \t>]*(?:```|~~~).*|<\/?[a-z]+\b|^[ \t]*\d+[.)] /gm;
const UNSPACED_SCRIPT = /^[\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Mymr}\p{sc=Khmr}]/u;

const isUnspaced = (token: string): boolean => token >= "\u0E00" && UNSPACED_SCRIPT.test(token);

export function deltaOf(edits: readonly Pick<Edit, "before" | "after">[]): Delta {
  const before = tokensOf(edits.map((edit) => edit.before).join("\n"));
  const after = tokensOf(edits.map((edit) => edit.after).join("\n"));
  return {
    words: differenceOf(before.words, after.words),
    literals: differenceOf(before.literals, after.literals),
    punctuation: differenceOf(before.marks, after.marks),
  };
}

/** What one list holds more often than the other. */
export function differenceOf(before: readonly string[], after: readonly string[]): Difference {
  const counts = new Map<string, number>();
  for (const token of after) counts.set(token, (counts.get(token) ?? 0) + 1);
  for (const token of before) counts.set(token, (counts.get(token) ?? 0) - 1);
  const difference: Difference = { added: [], removed: [] };
  for (const [token, count] of counts) {
    for (let left = Math.abs(count); left > 0; left--) difference[count > 0 ? "added" : "removed"].push(token);
  }
  return difference;
}

export function sizeOf({ added, removed }: Difference): number {
  const size = (tokens: string[]): number => tokens.reduce((sum, token) => sum + (isUnspaced(token) ? 0.5 : 1), 0);
  return Math.max(size(added), size(removed));
}

export function tokensOf(text: string): { words: string[]; literals: string[]; marks: string[] } {
  const literals: string[] = [];
  const prose = text.replace(SYNTAX, " ").replace(LITERAL, (_, code?: string, ...others: (string | undefined)[]) => {
    const link = others[0] ?? others[1] ?? others[2] ?? others[3];
    literals.push(code ?? (link === undefined ? (others[4] ?? "") : linkKey(link)));
    return " ";
  });
  // Without spaces, one new character would shift every word after it.
  const words = wordsOf(prose.toLowerCase()).flatMap((word) => (isUnspaced(word) ? [...word] : word));
  return { words, literals, marks: prose.match(/[.,:;!?。、]/g) ?? [] };
}
