import { readMessage } from "../../document/dictionary/placeholders.js";
import type { Block } from "../../document/types.js";
import { differenceOf } from "../history/delta.js";
import type { BlockChange } from "./diff-section.js";
import { meansTheSame } from "./same-meaning.js";

/** A directive starts with a sign, and a comment for people with a word. */
const COMMENT = /(?<=(?:^|\s)(?:\/\/|#|<!--|\/\*) )\p{L}.*/gu;
const INDENTED_LANGUAGE = /^(?:ya?ml|py|python|make|makefile|pug|sass|md|markdown|mdx)$/i;
const VERSION = /(?:=|: )v?\d+\.\d+\.\d+\S*$/;

type IsWord = (word: string) => boolean;

/**
 * Whether a change misleads no reader of the translation, and keeps nothing from them. It may touch spelling, grammar,
 * link targets and all that only the site reads. It may not touch meaning, code, or anything else that is shown.
 */
export function isMinor({ before, after, cause }: BlockChange, isWord?: IsWord): boolean {
  if (cause) return cause === "made-heading" || (cause === "omitted" && after !== undefined && showsNothing(after));
  if (!after) return before !== undefined && (before.kind === "heading" || showsNothing(before));
  if (!before) return showsNothing(after);
  if (before.code || after.code) return isSameSample(before, after, isWord);
  if (after.kind === "definition") return true;
  if (after.role === "include" || before.role === "include") return before.links[0]?.value === after.links[0]?.value;
  const isString = !after.node && after.kind === "paragraph";
  if (isString && (after.words === 0 || placeholdersOf(before) !== placeholdersOf(after))) return false;
  if (before.samples.join() !== after.samples.join() || changesVersion(before, after)) return false;
  const prose = withoutRemarkedCode(before, after);
  return prose !== undefined && meansTheSame(...prose, isWord);
}

/** The comments of a sample, and its code without them or what a formatter changes. */
export function splitSample({ text, code, node }: Block): { comments: string; frame: string } {
  const body = node ? text.slice(text.indexOf("\n")) : text;
  const bare = body.replace(COMMENT, "").replaceAll("'", '"');
  const frame = INDENTED_LANGUAGE.test(code?.language ?? "")
    ? bare.replace(/\s*\n/g, "\n").replace(/(?<=\S) +/g, " ")
    : bare.replace(/;$/gm, "").replace(/\s+/g, " ").replace(/ ?([^\w\s./-]) ?/g, "$1").replace(/,(?=[)\]}])/g, "");
  return { comments: body.match(COMMENT)?.join(" ") ?? "", frame: frame.trim() };
}

function isSameSample(before: Block, after: Block, isWord?: IsWord): boolean {
  if (!before.code || !after.code) return false;
  const [older, newer] = [splitSample(before), splitSample(after)];
  return older.frame === newer.frame && meansTheSame(older.comments, newer.comments, isWord);
}

/** A version is set in a prop or in front matter to be shown. */
function changesVersion(before: Block, after: Block): boolean {
  const [older = "", newer = ""] = [before, after].map(({ kind, text, fixed }) =>
    (kind === "field" ? [text] : fixed).filter((setting) => VERSION.test(setting)).join(),
  );
  return older !== "" && newer !== "" && older !== newer;
}

function showsNothing({ kind, role, words, inlineCode, samples }: Block): boolean {
  const isMachinery = kind === "definition" || kind === "field" || (kind === "markup" && role !== "include");
  return isMachinery && words + inlineCode.length + samples.length === 0;
}

/** The prose of both, without the words that only gained or lost their backticks. Undefined where code changed. */
function withoutRemarkedCode(before: Block, after: Block): [string, string] | undefined {
  const [older = [], newer = []] = [before, after].map(({ inlineCode }) => inlineCode.map(({ value }) => value));
  const { added, removed } = differenceOf(older, newer);
  const kept = (values: string[]): string => values.filter((each) => older.includes(each) && newer.includes(each)).join();
  if (added.length + removed.length === 0 && kept(older) !== kept(newer)) return undefined;
  const without = (prose: string, values: string[]): string | undefined => {
    let rest = prose;
    for (const value of values.map((each) => each.replace(/\(\)$/, ""))) {
      if (!rest.includes(value)) return undefined;
      rest = rest.replace(value, "");
    }
    return rest;
  };
  const [first, second] = [without(before.prose, added), without(after.prose, removed)];
  return first === undefined || second === undefined ? undefined : [first, second];
}

function placeholdersOf({ text }: Block): string {
  return readMessage(text).placeholders.sort().join();
}
