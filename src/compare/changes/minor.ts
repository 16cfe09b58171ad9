import type { Block, Literal } from "../../document/types.js";
import { OBJECT } from "../../text/words.js";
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
export function isMinor({ before, after, cause, isSlight }: BlockChange, isWord?: IsWord): boolean {
  if (isSlight) return true;
  if (cause) return cause === "made-heading" || (cause === "omitted" && after !== undefined && showsNothing(after));
  if (!after) return before !== undefined && (before.kind === "heading" || showsNothing(before));
  if (!before) return showsNothing(after);
  if (before.code || after.code) return isSameSample(before, after, isWord);
  if (after.kind === "definition") return true;
  if (after.role === "include" || before.role === "include") return before.links[0]?.value === after.links[0]?.value;
  // A dictionary's value with no words is a number, a path or a function.
  if (!after.node && after.kind === "paragraph" && after.words === 0) return false;
  if (before.samples.join() !== after.samples.join() || changesVersion(before, after)) return false;
  return keepsCode(before, after) && meansTheSame(shownText(before), shownText(after), isWord);
}

/** The comments of a sample, and its code without them or what a formatter changes. */
export function splitSample({ text, code, node }: Block): { comments: string; frame: string } {
  const body = node ? text.slice(text.indexOf("\n")) : text;
  const bare = body.replace(COMMENT, "").replaceAll("'", '"');
  const frame = INDENTED_LANGUAGE.test(code?.language ?? "")
    ? bare.replace(/\s*\n/g, "\n").replace(/(?<=\S) +/g, " ")
    : bare
        .replace(/;$/gm, "")
        .replace(/\s+/g, " ")
        .replace(/ ?([^\w\s./-]) ?/g, "$1")
        .replace(/,(?=[)\]}])/g, "");
  return { comments: body.match(COMMENT)?.join(" ") ?? "", frame: frame.trim() };
}

function isSameSample(before: Block, after: Block, isWord?: IsWord): boolean {
  if (!before.code || !after.code) return false;
  const [older, newer] = [splitSample(withoutStyle(before)), splitSample(withoutStyle(after))];
  return older.frame === newer.frame && meansTheSame(older.comments, newer.comments, isWord);
}

/** Styles differ on a shell's prompt, and on parentheses around an arrow function's one parameter and around JSX. */
function withoutStyle(sample: Block): Block {
  const text = sample.text
    .replace(/^([ \t]*)\$ /gm, "$1")
    .replace(/\((\w+)\)(?= *=>)/g, "$1")
    .replace(/\((?=\s*<)|(?<=>)(?:\s*\))+/g, " ");
  return { ...sample, text };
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

/** Whether every piece of inline code is still there, though perhaps with backticks or `()` added or taken away. */
function keepsCode(before: Block, after: Block): boolean {
  const isIn =
    (other: Block) =>
    ({ value }: Literal): boolean =>
      shownText(other).includes(value.replace(/\(\)$/, ""));
  const [older = [], newer = []] = [before, after].map(({ inlineCode }) =>
    inlineCode.map(({ value }) => value.replace(/\(\)$/, "")),
  );
  // Code that only grew or shrank is in both texts too.
  return older.length === newer.length
    ? older.join("\n") === newer.join("\n")
    : before.inlineCode.every(isIn(after)) && after.inlineCode.every(isIn(before));
}

/** The prose, with its inline code in place. */
function shownText({ prose, inlineCode }: Block): string {
  let next = 0;
  return prose.replaceAll(OBJECT, () => ` ${inlineCode[next++]?.value ?? ""} `);
}

/** Marks the changes as slight if together they only divide the same text into other blocks. */
export function withRecutsSlight<Change extends BlockChange>(changes: Change[]): Change[] {
  const isProse = (block: Block | undefined): boolean =>
    !block || (block.kind === "paragraph" && block.samples.length === 0);
  const recuts = changes.filter((change) => !change.cause && isProse(change.before) && isProse(change.after));
  if (recuts.length < 2) return changes;
  const [older, newer] = (["before", "after"] as const).map((side) =>
    recuts.flatMap((change) => change[side] ?? []).sort((a, b) => a.start - b.start),
  );
  const joined = (blocks: Block[] = []): Block | undefined =>
    blocks[0] && {
      ...blocks[0],
      prose: blocks.map(({ prose }) => prose).join(" "),
      inlineCode: blocks.flatMap(({ inlineCode }) => inlineCode),
    };
  const isRecut = isMinor({ before: joined(older), after: joined(newer) });
  return isRecut
    ? changes.map((change) => (recuts.includes(change) ? { ...change, isSlight: true } : change))
    : changes;
}
