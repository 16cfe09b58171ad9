// What a translation carries over as it is: code, names, links and settings. Each shows which version it follows.
import type { Block } from "../../document/types.js";
import { linkKey } from "../../document/link-key.js";
import { differenceOf, type Difference } from "../../text/difference.js";
import type { Language } from "../../text/language.js";
import { hasMeaning } from "../../text/wording.js";
import { wordsOf } from "../../text/words.js";

const TOKEN = /[\p{L}\p{N}_]+|[^\s\p{L}\p{N}_'"`;,]/gu;
/** What `TOKEN` leaves out, and a formatter changes. */
const MARK = /['"`;,]/g;
/** What may be translated in code, roughly: comments, strings with a space, and text between tags. */
const WORDING = /(?<![:\w])(?:\/\/|# ).*|<!--.*|\/\*.*|(["'`])[^"'`\n]* [^"'`\n]*\1|(?<=>)[^<>{}\n]+(?=<\/)/g;
const trim = (line: string): string => line.trim();
const NAME = /[A-Za-z\d]+(?:\.\d+)*/g;

/** Whether the translation has the changes to what is not prose: inline code, tags and links. */
export function hasFixedParts(before: Block, after: Block, translation: Block[]): boolean {
  // Quotes that a translation drops are a finding, and do not show an older version.
  const code = (blocks: Block[]): string[] =>
    blocks.flatMap(({ inlineCode }) => inlineCode.map(({ value }) => value.replace(/^(["'])(.+)\1$/, "$2")));
  return (
    isApplied(code([before]), code([after]), code(translation)) &&
    isApplied(syntaxOf(before), syntaxOf(after), translation.flatMap(syntaxOf)) &&
    !hasOldLink(before, after, translation)
  );
}

/** Whether the translation lacks a part of the change that `update` can carry over: a link target or a setting. */
export function lacksSetting(before: Block, after: Block, translation: Block[]): boolean {
  const settings = (blocks: Block[]): string[] =>
    blocks.flatMap(({ kind, fixed, key, code }) => [
      ...(fixed.join(" ").match(NAME) ?? []),
      ...(kind === "heading" && key !== undefined ? [`#${key}`] : []),
      ...(code ? [`${code.language} ${code.options}`] : []),
    ]);
  return (
    hasOldLink(before, after, translation) || !isApplied(settings([before]), settings([after]), settings(translation))
  );
}

export function hasNewCode(before: string, after: string, translation: string): boolean {
  const linesOf = (code: string): string[] => code.split("\n").filter((line) => line !== "");
  const [old, now, has] = [linesOf(before), linesOf(after), linesOf(translation)];
  // A translated comment shares no token with its source, so only the count of lines shows whether it came or went.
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
export function hasNewNames(before: string, after: string, translation: string, language: Language): boolean {
  const names = (text: string): string[] => text.match(NAME) ?? [];
  const difference = differenceOf(names(before), names(after));
  const [added = [], removed = []] = [difference.added, difference.removed].map((side) =>
    side.filter((name) => hasMeaning(name, language)),
  );
  // A word that was only taken out is absent from any translation, unless it is of a kind that is never translated.
  const isReplacement =
    added.length > 0
      ? removed.length <= added.length
      : removed.length > 0 && removed.every((name) => /^\D+\d|.[A-Z]/.test(name));
  const own = names(translation);
  const grammar = new Set([...difference.added, ...difference.removed].filter((name) => !hasMeaning(name, language)));
  const [older = [], newer = []] = [before, after].map((text) => names(text).filter((name) => !grammar.has(name)));
  return isReplacement && added.every((name) => /[A-Z\d]|..../.test(name)) && isApplied(older, newer, own);
}

/** A fragment may be localized, so it counts only when the translation has the old one. */
export function hasOldLink(before: Block, after: Block, translation: Block[]): boolean {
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

/** Whether the translation has what was added, and no more than today's source of what was removed. */
function isApplied(before: string[], after: string[], translation: string[]): boolean {
  const change = differenceOf(before, after);
  const gap = differenceOf(translation, after);
  const overlaps = (side: keyof Difference): boolean => {
    const open = new Set(gap[side]);
    return change[side].some((token) => open.has(token));
  };
  return !overlaps("added") && !overlaps("removed");
}
