// Text that the source only split, joined, moved or made into a list is neither deleted nor new.
import type { Block, Section } from "../../document/types.js";
import { Memo } from "../../support/memo.js";
import type { Language } from "../../text/language.js";
import { splitSentences } from "../../text/sentences.js";
import { collapseSpace, OBJECT, wordsOf } from "../../text/words.js";
import type { Edit } from "../history/edit.js";
import type { SourcePage } from "../history/source-page.js";
import type { OpenChange } from "./from-history.js";

/** A sentence, or a part of one between commas. */
interface Clause {
  text: string;
  words: string[];
  key: string;
}

/** A clause that left a passage or came to it, and the edit that did so. */
type Traded = Clause & { edit: Edit; isWholePassage: boolean };

/** A shorter clause may be anywhere by chance, so it counts only in a list that was made or undone beside it. */
const LEAST_TRAVELLING_WORDS = 5;
/** The share of its words that a clause keeps, if it is touched up on the way. */
const LEAST_LIKENESS = 0.75;
const CLAUSE_END = /(?<=[,;:]\s|[，；：、])/;
const LINK_TARGET = /\]\([^()\s]*\)/g;
const MARKERS = /^[ \t>]*(?:[-*+]|\d+[.)]) |\*\*|<br ?\/?>/gm;

const trades = new Memo<Edit, { left: Traded[]; came: Traded[] }>();

/** The change, with an old text that has the clauses which came from other blocks and lacks those that went to them. */
export function withMovedText(
  change: OpenChange,
  source: SourcePage,
  section: Section,
  language: Language,
): OpenChange {
  const { before, after, versions } = change;
  if ([before, after].some((block) => block && (block.kind !== "paragraph" || !block.node))) return change;
  const rest = before && after && withoutSplitOff(before, after, section);
  if (rest) return { ...change, regrouped: withText(after, rest) };
  const isElsewhere = ({ line, gone }: Edit): boolean =>
    after ? gone || line < after.line || line > after.endLine : !gone;
  const edits = versions.flatMap((version) => source.trace.editsOf(version)).filter(isElsewhere);
  if (edits.length === 0) return change;
  const [old, now] = [clausesOf(before?.text ?? "", language), clausesOf(after?.text ?? "", language)];
  const findIn = (side: "left" | "came", clause: Clause): Traded | undefined => {
    const isListed = ({ line, before: then, after: later }: Edit): boolean =>
      section.line <= line && line <= section.endLine && (!before || !after || then === "" || later === "");
    const within = clause.words.length >= LEAST_TRAVELLING_WORDS ? edits : edits.filter(isListed);
    const traded = within.flatMap((edit) => tradesOf(edit, language)[side]);
    return traded.find(({ key }) => key === clause.key) ?? traded.find((other) => isAlike(clause, other));
  };
  const isIn = (clauses: Clause[], clause: Clause): boolean =>
    clauses.some((other) => other.key === clause.key || isAlike(clause, other));
  const moved: Traded[] = [];
  const kept = old.filter((clause) => {
    const goal = isIn(now, clause) ? undefined : findIn("came", clause);
    return !goal || !moved.push(goal);
  });
  let place = 0;
  for (const clause of now) {
    const at = kept.findIndex((other) => isIn([other], clause));
    const origin = at === -1 ? findIn("left", clause) : undefined;
    if (origin) kept.splice(place++, 0, origin.key === clause.key ? clause : origin);
    else if (at !== -1) place = at + 1;
    if (origin) moved.push(origin);
  }
  const size = (clauses: Clause[]): number => clauses.reduce((sum, { words }) => sum + words.length, 0);
  const isMuch = size(moved) >= Math.min(LEAST_TRAVELLING_WORDS, Math.max(1, size(old), size(now)));
  // A label such as "Type:" is in many blocks, and has not travelled.
  if (!isMuch && !moved.some(({ isWholePassage }) => isWholePassage)) return change;
  const text = collapseSpace(kept.map((clause) => clause.text).join(" "));
  return { ...change, regrouped: withText((after ?? before) as Block, text) };
}

/** A paragraph can be cut in two with no word edited, as when a blank line takes the place of a line break. */
function withoutSplitOff({ text }: Block, after: Block, { blocks }: Section): string | undefined {
  const at = blocks.indexOf(after);
  const [head = "", tail = ""] = [blocks[at - 1], blocks[at + 1]].map((block) =>
    block?.words && !after.text.includes(block.text) ? block.text : "",
  );
  const rest = text.slice(
    text.startsWith(head) ? head.length : 0,
    text.length - (text.endsWith(tail) ? tail.length : 0),
  );
  const plain = collapseSpace(rest.replace(MARKERS, ""));
  return rest !== text && plain === collapseSpace(after.text.replace(MARKERS, "")) ? after.text : undefined;
}

function tradesOf(edit: Edit, language: Language): { left: Traded[]; came: Traded[] } {
  let known = trades.get(edit);
  if (!known) {
    const isProse = !/^\s*(?:[|#<]|```|~~~)/.test(edit.before || edit.after);
    const [old = [], now = []] = [edit.before, edit.after].map((text) =>
      isProse ? clausesOf(collapseSpace(text.replace(MARKERS, "")), language) : [],
    );
    const only = (clauses: Clause[], others: Clause[]): Traded[] =>
      clauses.flatMap((clause) =>
        others.some(({ key }) => key === clause.key) ? [] : { ...clause, edit, isWholePassage: clauses.length === 1 },
      );
    trades.set(edit, (known = { left: only(old, now), came: only(now, old) }));
  }
  return known;
}

function clausesOf(text: string, language: Language): Clause[] {
  const conjunctions = language.grammar?.conjunctions ?? [];
  const beforeConjunction = new RegExp(`(?<= )(?=(?:${conjunctions.join("|") || "$^"}) )`);
  return splitSentences(text, language)
    .flatMap((sentence) => sentence.split(CLAUSE_END))
    .flatMap((clause) => clause.split(beforeConjunction))
    .flatMap((clause) => {
      const words = wordsOf(clause.replace(LINK_TARGET, "").toLowerCase());
      if (conjunctions.includes(words[0] ?? "")) words.shift();
      return clause === "" ? [] : { text: clause, words, key: words.join(" ") };
    });
}

function isAlike({ words: first }: Clause, { words: second }: Clause): boolean {
  if (Math.min(first.length, second.length) < LEAST_TRAVELLING_WORDS) return false;
  const shared = first.filter((word) => second.includes(word)).length;
  return shared >= LEAST_LIKENESS * Math.max(first.length, second.length);
}

/** A paragraph like this one that says something else. It has no place in any page. */
function withText(block: Block, text: string): Block {
  const literal = (value: string): Block["links"][number] => ({ value, start: block.start, end: block.start });
  const inlineCode = Array.from(text.matchAll(/`([^`]+)`/g), ([, code = ""]) => literal(code));
  const links = Array.from(text.matchAll(LINK_TARGET), ([target]) => literal(target.slice(2, -1)));
  const prose = text
    .replace(/`[^`]+`/g, OBJECT)
    .replace(LINK_TARGET, "")
    .replaceAll("[", "");
  return { ...block, text, written: text, prose, words: wordsOf(prose).length, inlineCode, links };
}
