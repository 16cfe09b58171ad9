import type { Block } from "../../document/types.js";
import { OBJECT, wordsOf } from "../../text/words.js";
import { recently } from "../../support/memo.js";
import { sameLiterals, sameValues } from "../../document/block-pair.js";
import { differenceOf, type Difference } from "../history/delta.js";
import { linkKey } from "../../document/link-key.js";
import type { BlockChange } from "./diff-section.js";
import { meaningOf } from "./same-meaning.js";

const TOKEN = /[\p{L}\p{N}_]+|[^\s\p{L}\p{N}_'"`;,]/gu;
/** What `TOKEN` leaves out, and a formatter changes. */
const MARK = /['"`;,]/g;
/** What may be translated in code, roughly: comments, strings with a space, and text between tags. */
const WORDING = /(?<![:\w])(?:\/\/|# ).*|<!--.*|\/\*.*|(["'`])[^"'`\n]* [^"'`\n]*\1|(?<=>)[^<>{}\n]+(?=<\/)/g;
const trim = (line: string): string => line.trim();
const BARE_TAGS = /^(?:<\/?[a-z]+> ?)+$/;
const NAME = /[A-Za-z\d]+(?:\.\d+)*/g;
const hasMeaning = recently(50_000, (name) => meaningOf(name).length > 0);

/** Whether the translation shows that it has an English change already, or has no part that the change touches. */
export function isVisiblyDone({ before, after }: BlockChange, translation: Block[]): boolean {
  const block = after ?? before;
  if (!block) return true;
  const text = translation.map((each) => each.text).join("\n");
  if (block.kind === "definition") return !before || !after || !hasOldLink(before, after, translation);
  // A site often sets such values for all languages at once, so only an old one left in place is behind.
  if (block.kind === "field" && block.words === 0) return !translation.some((each) => each.text === before?.text);
  if (!after && block.kind === "field") return !translation.some(({ key }) => key === block.key);
  if (!after) return block.kind === "markup" && !translation.some((each) => isSameMarkup(each, block));
  if (translation.length === 0) return after.kind === "markup" && (before !== undefined || BARE_TAGS.test(after.text));
  if (text === after.text) return true;
  // Languages space names in their own ways, but the spacing may be what the source changed.
  const isRespaced = (other?: Block): boolean => other?.text.replaceAll(" ", "") === text.replaceAll(" ", "");
  if (!after.code && isRespaced(after) && !isRespaced(before)) return true;
  // A title is the translator's to add, and its words are no sign of anything.
  if (after.words === 0 && after.role === "callout")
    return translation[0]?.key === after.key || before?.key === after.key;
  if (after.code || after.words === 0) return hasNewCode(before?.text ?? "", after.text, text);
  if (!before && after.kind === "heading" && after.key !== undefined && after.key === translation[0]?.key) return true;
  if (!before) return after.inlineCode.length + after.links.length > 0 && sameLiterals([after], translation);
  const isSameProse =
    before.prose.replaceAll(OBJECT, "") === after.prose.replaceAll(OBJECT, "") || isOnlyMarkedAsCode(before, after);
  return (isSameProse || hasNewNames(before.prose, after.prose, text)) && hasFixedParts(before, after, translation);
}

/** Whether the translation has the new code or names, and lacks at most a fence's options, a link or a setting. */
export function showsWhatMatters({ before, after }: BlockChange, translation: Block[]): boolean {
  const [own] = translation;
  if (!before || !after || !own) return false;
  if (after.code) {
    const [older = "", newer = "", has = ""] = [before, after, own].map(({ code }) => code?.value.trimEnd() ?? "");
    return own.code !== undefined && (has === newer || hasNewCode(older, newer, has));
  }
  const text = translation.map((each) => each.text).join("\n");
  const isSameCode = sameValues(before.inlineCode, after.inlineCode) && before.samples.join() === after.samples.join();
  return isSameCode && hasNewNames(before.prose, after.prose, text);
}

/** Whether the translation has the changes to what is not prose: inline code, tags and links. */
export function hasFixedParts(before: Block, after: Block, translation: Block[]): boolean {
  const code = (blocks: Block[]): string[] => blocks.flatMap(({ inlineCode }) => inlineCode.map(({ value }) => value));
  return (
    isApplied(code([before]), code([after]), code(translation)) &&
    isApplied(syntaxOf(before), syntaxOf(after), translation.flatMap(syntaxOf)) &&
    !hasOldLink(before, after, translation)
  );
}

function isSameMarkup(own: Block, block: Block): boolean {
  return own.key === block.key && own.fixed.join() === block.fixed.join() && sameLiterals([block], [own]);
}

function isOnlyMarkedAsCode(before: Block, after: Block): boolean {
  const unmarked = ({ text }: Block): string => text.replace(/[`"“”]|\(\)|\.$/g, "");
  return after.inlineCode.length > before.inlineCode.length && unmarked(before) === unmarked(after);
}

function hasNewCode(before: string, after: string, translation: string): boolean {
  const linesOf = (code: string): string[] => code.split("\n").filter((line) => line !== "");
  const [old, now, has] = [linesOf(before), linesOf(after), linesOf(translation)];
  // A translated comment shares no token with its English, so only the count of lines shows whether it came or went.
  if (Math.abs(has.length - now.length) > Math.abs(has.length - old.length)) return false;
  if (isApplied(old, now, has)) return true;
  const tokens = (code: string): string[] => code.match(TOKEN) ?? [];
  const [oldFrame, newFrame, frame] = [before, after, translation].map((code) =>
    tokens(code.replace(WORDING, "")).join(" "),
  );
  const keepsOldLine = differenceOf(old.map(trim), now.map(trim)).removed.some((line) => has.map(trim).includes(line));
  const wording = differenceOf(
    before.match(WORDING)?.flatMap(wordsOf) ?? [],
    after.match(WORDING)?.flatMap(wordsOf) ?? [],
  );
  const isReworded = wording.added.length > 0 && wording.removed.length > 0;
  if (has.length === now.length && frame === newFrame && oldFrame !== newFrame && !keepsOldLine && !isReworded)
    return true;
  const marks = (code: string): string[] => code.match(MARK) ?? [];
  if (tokens(before).join(" ") === tokens(after).join(" ") && marks(before).join("") !== marks(after).join(""))
    return !keepsOldLine && isApplied(marks(before), marks(after), marks(translation));
  const { added, removed } = differenceOf(tokens(before), tokens(after));
  return added.length + removed.length > 0 && isApplied(tokens(before), tokens(after), tokens(translation));
}

/** Whether the words that changed are names, terms or numbers, which the translation has in their new form. */
function hasNewNames(before: string, after: string, translation: string): boolean {
  const names = (text: string): string[] => text.match(NAME) ?? [];
  const difference = differenceOf(names(before), names(after));
  const [added = [], removed = []] = [difference.added, difference.removed].map((side) =>
    side.filter((name) => hasMeaning(name)),
  );
  // A word that was only taken out is absent from any translation, unless it is of a kind that is never translated.
  const isReplacement =
    added.length > 0
      ? removed.length <= added.length
      : removed.length > 0 && removed.every((name) => /^\D+\d|.[A-Z]/.test(name));
  const own = names(translation);
  const grammar = new Set([...difference.added, ...difference.removed].filter((name) => !hasMeaning(name)));
  const [older = [], newer = []] = [before, after].map((text) => names(text).filter((name) => !grammar.has(name)));
  return isReplacement && added.every((name) => /[A-Z\d]|..../.test(name)) && isApplied(older, newer, own);
}

/** A fragment may be localized, so it counts only when the translation has the old one. */
function hasOldLink(before: Block, after: Block, translation: Block[]): boolean {
  const keys = (blocks: Block[]): string[] => blocks.flatMap(({ links }) => links.map(({ value }) => linkKey(value)));
  const targets = (blocks: Block[]): string[] =>
    blocks.flatMap(({ links }) => links.map(({ value }) => `${linkKey(value)} ${/\/?(?:#.*)?$/.exec(value)?.[0]}`));
  const isKept = (target: string): boolean =>
    targets(translation).includes(target) && !targets([after]).includes(target);
  const lacksNew = !isApplied(keys([before]), keys([after]), keys(translation));
  if (targets([before]).some(isKept)) return true;
  const leadsTo = (own: string, block: Block): boolean => keys([block]).some((key) => isSamePlace(own, key));
  const isOldInOtherForm = keys(translation).some((own) => leadsTo(own, before) && !leadsTo(own, after));
  return lacksNew && (before.links.length !== after.links.length || isOldInOtherForm);
}

/** A translation may write a link relative to its page, or in full, so the shorter need only end the longer. */
function isSamePlace(first: string, second: string): boolean {
  const [a = "", b = ""] = [first, second].map((key) => `/${key.replace(/^(?:\.{0,2}\/)+|\.(?:mdx?|html)$/g, "")}`);
  return a.length > 1 && b.length > 1 && (a.endsWith(b) || b.endsWith(a));
}

/** The tokens of a block that are neither its prose, its inline code nor its links. */
function syntaxOf({ fixed, samples }: Block): string[] {
  return [...fixed, ...samples].join(" ").match(NAME) ?? [];
}

/** Whether the translation has what was added, and no more than today's English of what was removed. */
function isApplied(before: string[], after: string[], translation: string[]): boolean {
  const change = differenceOf(before, after);
  const gap = differenceOf(translation, after);
  const overlaps = (side: keyof Difference): boolean => {
    const open = new Set(gap[side]);
    return change[side].some((token) => open.has(token));
  };
  return !overlaps("added") && !overlaps("removed");
}
