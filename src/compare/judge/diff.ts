import type { Block } from "../../document/types.js";
import type { Language } from "../../text/language.js";
import { compareWording, type Wording } from "../../text/wording.js";
import { OBJECT } from "../../text/words.js";
import type { BlockChange } from "../changes/diff-section.js";
import { onlyStampsDate } from "./date-stamps.js";

/** What changed in the source between two versions of a block. A new block has no `before`, and a removed one no `after`. */
export interface Diff extends BlockChange {
  /** What it says: its prose, or the comments of a sample. */
  wording: Wording;
  /** Code, or anything else that readers see as it is written, is different. Formatting does not count. */
  changesCode: boolean;
  /** Nothing changed but a date, to the day of the change. */
  isDateStamp: boolean;
}

export interface DiffContext {
  /** The source's. */
  language: Language;
  /** Whether today's page has a word, which is then no misspelling. */
  isTerm?: (word: string) => boolean;
  /** When the change was made, in seconds. */
  time?: number;
}

/** A directive starts with a sign, and a comment for people with a word. */
const COMMENT = /(?<=(?:^|\s)(?:\/\/|#|<!--|\/\*) )\p{L}.*/gu;
const INDENTED_LANGUAGE = /^(?:ya?ml|py|python|make|makefile|pug|sass|md|markdown|mdx)$/i;
const VERSION = /(?:=|: )v?\d+\.\d+\.\d+\S*$/;

export function diffOf({ before, after }: BlockChange, { language, isTerm, time }: DiffContext): Diff {
  const isOtherCode = before && after ? changesCode(before, after) : (before ?? after)?.code !== undefined;
  // Code that stayed counts as a word, since it may have gained its backticks or changed places.
  const textOf = (block?: Block): string => (isOtherCode && block && !block.code ? block.prose : saidBy(block));
  return {
    before,
    after,
    wording: compareWording(textOf(before), textOf(after), language, isTerm),
    changesCode: isOtherCode,
    isDateStamp: onlyStampsDate({ before, after }, time),
  };
}

/** The prose with its inline code in place, or a sample's comments. */
export function saidBy(block: Block | undefined): string {
  if (!block || block.kind === "definition") return "";
  if (block.code) return bodyOf(block).match(COMMENT)?.join(" ") ?? "";
  let next = 0;
  return block.prose.replaceAll(OBJECT, () => ` ${block.inlineCode[next++]?.value ?? ""} `);
}

function changesCode(before: Block, after: Block): boolean {
  if (before.code || after.code) return !before.code || !after.code || frameOf(before) !== frameOf(after);
  if (after.kind === "definition") return false;
  if (after.role === "include" || before.role === "include") return before.links[0]?.value !== after.links[0]?.value;
  // A dictionary's value with no words is a number, a path or a function.
  if (!after.node && after.kind === "paragraph" && after.words === 0) return before.text !== after.text;
  return before.samples.join() !== after.samples.join() || changesVersion(before, after) || !keepsCode(before, after);
}

function bodyOf({ text, node }: Block): string {
  return node ? text.slice(text.indexOf("\n")) : text;
}

/** A sample without its comments, or what formatters and styles differ on, such as a prompt or spare parentheses. */
function frameOf(sample: Block): string {
  const bare = bodyOf(sample)
    .replace(COMMENT, "")
    .replaceAll("'", '"')
    .replace(/^([ \t]*)\$ /gm, "$1")
    .replace(/\((\w+)\)(?= *=>)/g, "$1")
    .replace(/\((?=\s*<)|(?<=>)(?:\s*\))+/g, " ");
  const frame = INDENTED_LANGUAGE.test(sample.code?.language ?? "")
    ? bare.replace(/\s*\n/g, "\n").replace(/(?<=\S) +/g, " ")
    : bare
        .replace(/;$/gm, "")
        .replace(/\s+/g, " ")
        .replace(/ ?([^\w\s./-]) ?/g, "$1")
        .replace(/,(?=[)\]}])/g, "");
  return frame.trim();
}

/** A version is set in a prop or in front matter to be shown. */
function changesVersion(before: Block, after: Block): boolean {
  const [older = "", newer = ""] = [before, after].map(({ kind, text, fixed }) =>
    (kind === "field" ? [text] : fixed).filter((setting) => VERSION.test(setting)).join(),
  );
  return older !== "" && newer !== "" && older !== newer;
}

/** Whether every piece of inline code is still there, though perhaps with backticks or `()` added or taken away. */
function keepsCode(before: Block, after: Block): boolean {
  const [older = [], newer = []] = [before, after].map(({ inlineCode }) =>
    inlineCode.map(({ value }) => value.replace(/\(\)$/, "")),
  );
  if (older.length === newer.length) return older.join("\n") === newer.join("\n");
  return older.every((code) => saidBy(after).includes(code)) && newer.every((code) => saidBy(before).includes(code));
}
