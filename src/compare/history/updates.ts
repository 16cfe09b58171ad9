import { countWords, isSameButForSpace } from "../../text/words.js";
import { withoutRespellings } from "../../text/spelling.js";
import type { Language } from "../../text/language.js";
import { compareWording } from "../../text/wording.js";
import type { AttemptOutcome } from "../types.js";
import { deltaOf, sizeOf, tokensOf, type Delta } from "./delta.js";
import type { Difference } from "../../text/difference.js";
import type { Edit } from "./edit.js";
import { lastInSight, saw } from "./sight.js";
import type { Version } from "./source-page.js";
import { asRead, isTouchUp } from "./touch-ups.js";

export interface TranslationVersion extends Version {
  /** The index of the newest source version that its author could see, or -1 for none. */
  sees: number;
  /** In a fork, for the first: the source version that it was written over. */
  copy?: number;
}

/** The edits to one piece of the source, and to its translation. */
export interface EditsOfPair {
  sourceEdits: Edit[];
  translationEdits: Edit[];
  /** In code, copying the source is an update. In prose, that holds only for a name or two. */
  isProse: boolean;
  /** The translation is still in the source's language here. */
  isPasted: boolean;
  /** The source's. */
  language: Language;
}

export interface Versions {
  source: readonly Version[];
  translation: readonly TranslationVersion[];
  translationText: (version: number) => string;
  sourceHad: (version: number, word: string) => boolean;
}

/** A translator changes at least this share of as many words as the source did. */
const LEAST_EFFORT = 0.2;
const MOST_NAMES_CARRIED = 4;
/** One word that two languages share may be chance. */
const LEAST_NAMES_SEEN = 2;
const SHORTEST_NAME = 4;
const FOREIGN_LETTER = /[\u00C0-\u1FFF\u3041-\uD7A3]/;
/** A sweep that changes fewer words than this in a block is a search and replace. */
const LEAST_SWEEP_WORDS = 4;

export interface Updates {
  /** The newest source version, from `start` on, whose edits here the translation follows. */
  baseline: number;
  /** Set when a commit updated it: whether it took words of the translator's own, rather than a copied link or code. */
  inOwnWords?: boolean;
  /** What came of each edit to the translation. */
  attempts?: { version: number; sees: number; outcome: AttemptOutcome }[];
}

/** Goes through the edits to a translation in order. Each that is real work closes the source edits that it could see. */
export function findUpdates(pair: EditsOfPair, start: number, versions: Versions): Updates {
  const { sourceEdits, isProse, isPasted, language } = pair;
  if (pair.translationEdits.length === 0) return { baseline: start };
  let baseline = start;
  let inOwnWords: boolean | undefined;
  let effort: Edit[] = [];
  let openCount = 0;
  let last: { version: number; before: string; baseline: number } | undefined;
  // Newest first. A Map would hash each text whole.
  const baselineBefore: { text: string; baseline: number }[] = [];
  const weigh = (attempt: Edit[], version: number, sees: number): AttemptOutcome => {
    const { bulk = false, commit, isSync } = versions.translation[version] ?? {};
    // Undoing an update reopens what it closed.
    const result = textOf(attempt, "after");
    const undone = baselineBefore.find(({ text }) => text === result)?.baseline;
    if (undone !== undefined) {
      [baseline, effort, inOwnWords] = [undone, [], undefined];
      return "undoes";
    }
    const open = sourceEdits.filter((edit) => edit.version > baseline && edit.version <= sees);
    if (open.length === 0) return "unseen";
    // A key that is new to the translation was translated from the source of its day, however short it is.
    if (attempt.some(({ key, before }) => key !== undefined && before === "")) return "updates";
    if (isProse && translatesOldCopy(open, attempt, versions)) return "old-copy";
    if (isPasted && open[0]?.before === "") return "pasted";
    // Strings are short, and often arrive for all locales at once.
    const isTogether = !isSync && isProse && editsBoth(open, attempt, commit, versions, language);
    const isSweep =
      !isTogether && bulk && attempt[0]?.key === undefined && sizeOf(deltaOf(attempt).words) < LEAST_SWEEP_WORDS;
    if (isSweep && isProse && !open.every((edit) => versions.source[edit.version]?.bulk)) return "sweep";
    effort = open.length === openCount ? [...effort, ...attempt] : attempt;
    openCount = open.length;
    const [changed, done] = [deltaOf(open), deltaOf(effort)];
    const [uncarried, notFromSource] = [without(changed.words, done.words), without(done.words, changed.words)];
    // A sync brings only the source's words. Any others are those of a person whose work was squashed into it.
    const written = isSync ? withoutSourceWords(notFromSource, [start, sees], versions) : notFromSource;
    const own = isTogether ? written : withoutRespellings(written);
    if (!isTogether && !isEnough(changed, done, { uncarried, own: Math.ceil(sizeOf(own)) }, isProse)) {
      if (isSync) effort = [];
      return isSync ? "sync" : "too-small";
    }
    if (
      !isTogether &&
      isProse &&
      sizeOf(uncarried) > 0 &&
      attempt[0]?.key === undefined &&
      isTouchUp(changed, own, effort, language)
    )
      return "touch-up";
    const isOwn = sizeOf(changed.words) > 0 && sizeOf(written) > 0;
    inOwnWords = commit && (isOwn || !isSync) ? isOwn : undefined;
    if (textOf(attempt, "before")) baselineBefore.unshift({ text: textOf(attempt, "before"), baseline });
    last = { version, before: textOf(attempt, "before"), baseline };
    return "updates";
  };
  const attempts: Updates["attempts"] = [];
  for (const [version, attempt] of byVersion(isProse ? pair.translationEdits.map(asRead) : pair.translationEdits)) {
    // An update on one branch is lost when a merge prefers another branch's edit of the old text.
    if (last && !saw(versions.translation, version, last.version) && restores(attempt, last.before))
      [baseline, effort, inOwnWords, last] = [last.baseline, [], undefined, undefined];
    const pending = sourceEdits.filter((edit) => edit.version > baseline);
    const sees = lastInSight(versions.source, versions.translation[version]?.sees ?? -1, pending);
    const outcome = weigh(attempt, version, sees);
    if (outcome === "updates") [baseline, effort, openCount] = [sees, [], 0];
    attempts.push({ version, sees, outcome });
  }
  return { baseline, inOwnWords, attempts };
}

/** Whoever edits a block in both languages at once has seen to both, unless they left its words alone under a new "not". */
function editsBoth(
  open: Edit[],
  attempt: Edit[],
  commit: Version["commit"] | undefined,
  versions: Versions,
  language: Language,
): boolean {
  if (!commit || !open.every(({ version }) => versions.source[version]?.commit?.id === commit.id)) return false;
  const { words, literals } = deltaOf(attempt);
  // Pasting the new words in translates nothing.
  if (sizeOf(words) > 0) return sizeOf(words) - sizeOf(without(words, deltaOf(open).words)) <= MOST_NAMES_CARRIED;
  if (sizeOf(literals) === 0) return false;
  const {
    changesNegation,
    changesClaim,
    words: reworded,
  } = compareWording(textOf(open, "before"), textOf(open, "after"), language);
  return !changesNegation && !changesClaim && reworded.added.length <= reworded.removed.length + MOST_NAMES_CARRIED;
}

/** Whether an edit leaves the text nearer to an older one than to the one that it replaced. */
function restores(attempt: Edit[], older: string): boolean {
  return sizeOf(deltaOf([{ before: older, after: textOf(attempt, "after") }]).words) < sizeOf(deltaOf(attempt).words);
}

/** `uncarried` are the source words that the translator did not copy, and `own` counts those that the translator changed. */
function isEnough(
  changed: Delta,
  done: Delta,
  { uncarried, own }: { uncarried: Difference; own: number },
  isProse: boolean,
): boolean {
  const isCarried = !isProse || sizeOf(changed.words) - sizeOf(uncarried) <= MOST_NAMES_CARRIED;
  const left = isCarried ? uncarried : changed.words;
  if (sizeOf(left) === 0) {
    if (sizeOf(changed.literals) > 0) return sizeOf(done.literals) > 0 || own >= 1;
    return sizeOf(changed.words) > 0 || sizeOf(done.punctuation) > 0 || own >= 1;
  }
  if (own >= Math.max(2, LEAST_EFFORT * sizeOf(left))) return true;
  const size = sizeOf(withoutRespellings(left));
  return own >= (size <= 2 ? 1 : Math.max(2, LEAST_EFFORT * size));
}

/** Translating source text that was copied earlier brings in nothing newer than the copy. */
function translatesOldCopy(sourceEdits: Edit[], attempt: Edit[], { translationText }: Versions): boolean {
  const [copy, version] = [textOf(attempt, "before"), attempt[0]?.version ?? 0];
  if (FOREIGN_LETTER.test(copy) && !sourceEdits.some(({ before }) => FOREIGN_LETTER.test(before))) return false;
  // When a whole page is translated at once, a passage cannot be traced to the copy that it replaced.
  const wasReplaced = ({ before, key }: Edit): boolean =>
    key === undefined &&
    translationText(version - 1).includes(before.trim()) &&
    !translationText(version).includes(before.trim());
  const isCopy = (edit: Edit): boolean =>
    countWords(edit.before) > MOST_NAMES_CARRIED &&
    (isSameButForSpace(edit.before, copy) || (version > 0 && wasReplaced(edit)));
  if (!sourceEdits.some(isCopy)) return false;
  const { literals, words } = deltaOf(sourceEdits);
  const written = textOf(attempt, "after");
  const isNewName = (word: string): boolean => word.length >= SHORTEST_NAME && !copy.toLowerCase().includes(word);
  const names = words.added.filter((word) => isNewName(word) && tokensOf(written).words.includes(word));
  return names.length < LEAST_NAMES_SEEN && !literals.added.some((literal) => written.includes(literal));
}

function withoutSourceWords({ added, removed }: Difference, among: number[], { sourceHad }: Versions): Difference {
  const isAbsent = (word: string): boolean => !among.some((version) => sourceHad(version, word));
  return { added: added.filter(isAbsent), removed: removed.filter(isAbsent) };
}

function without(difference: Difference, other: Difference): Difference {
  return { added: minus(difference.added, other.added), removed: minus(difference.removed, other.removed) };
}

function minus(tokens: string[], others: string[]): string[] {
  if (tokens.length === 0 || others.length === 0) return tokens;
  const counts = new Map<string, number>();
  for (const token of others) counts.set(token, (counts.get(token) ?? 0) + 1);
  return tokens.filter((token) => {
    const left = counts.get(token);
    return !left || !counts.set(token, left - 1);
  });
}

function textOf(edits: Edit[], side: "before" | "after"): string {
  if (edits.length === 1) return (edits[0] as Edit)[side].trim();
  return edits
    .map((edit) => edit[side])
    .join(" ")
    .trim();
}

function byVersion(edits: Edit[]): Map<number, Edit[]> {
  const groups = new Map<number, Edit[]>();
  for (const edit of edits) groups.set(edit.version, [...(groups.get(edit.version) ?? []), edit]);
  return groups;
}
