import { distance } from "fastest-levenshtein";
import type { Language } from "../../text/language.js";
import { wordsIn, type Vocabulary } from "../page/words.js";

/** What the rest of the page tells about a name. */
export interface Surroundings extends Vocabulary {
  /** The translation's whole text. */
  text: string;
  /** Whether the page's code samples trade these words in the same way. */
  isRenamedInSamples: (added: string[], removed: string[]) => boolean;
  isInSourceSamples: (word: string) => boolean;
}

const NAME_CHARACTER = /[\w$]/;
/** Places that authors fill with names of their own: paths, files, slugs, strings, comments and placeholders. */
const EXAMPLE = /[/"'[{<>#]|\p{L}[-_.]\p{L}|\p{L}+ \p{L}+ \p{L}|^\p{Lu}\p{Ll}+ \p{L}/u;
const STAND_IN = /^(?:[Mm]y|[Ss]ome|(?:some|any)thing|whatever|example|username)(?![a-z])|^(?:[Yy]our|YOUR)/;
const KEYWORD = /^(?:true|false|null|undefined|none|auto|default|this|any|never|unknown|void|string|number|object)$/;
const CAPITALS = /^\p{Lu}[\p{Lu}_]{3,}$/u;
const TAG = /^<\/?[a-z\d]+ ?\/?>$/;
const SHORTCUT = /\+ ?(?:enter|return|space|shift|delete|esc)$/i;
const CAMEL_CASE = /\p{Ll}\p{Lu}/u;
/** Angle brackets in a command or an address, or round several words. Elsewhere they make a tag or a type. */
const PLACEHOLDER = /(?<=[ :=/])<[\p{L} '’_-]+>|^<\p{L}+(?:[ _-]\p{L}+)+>$/gu;

/** Spaces round punctuation, quotes, a final slash and empty parentheses only format code. */
export function codeKey(code: string): string {
  return code
    .replace(/ (?![\w-])|(?<!\w) /g, "")
    .replaceAll("'", '"')
    .replace(/^"([^"]+)"$/, "$1")
    .replace(/(?<=\w)\(\)$/, "")
    .replace(/(?<=\w)\/$/, "");
}

/** Readers still get a value that lost its backticks, or became part of longer code. */
export function isKeptAsText(value: string, text: string): boolean {
  if (value === "") return true;
  const [opens, closes] = [NAME_CHARACTER.test(value.charAt(0)), NAME_CHARACTER.test(value.slice(-1))];
  for (let at = text.indexOf(value); at !== -1; at = text.indexOf(value, at + value.length)) {
    const [before, after] = [text.slice(Math.max(0, at - 3), at), text.slice(at + value.length, at + value.length + 3)];
    // Underscores on both sides are italics, unless a name goes on past them.
    const isItalic = /(?:^|[^\w$])_$/.test(before) && /^_(?![\w$])/.test(after);
    const runsOn = (opens && NAME_CHARACTER.test(before.slice(-1))) || (closes && NAME_CHARACTER.test(after.charAt(0)));
    if (isItalic || !runsOn) return true;
  }
  return false;
}

/** Backticks also mark a phrase. It is one if it has only everyday words, which nothing on the page treats as names. */
export function isOrdinaryWords(code: string, { grammar }: Language, page: Surroundings): boolean {
  const words = code.split(" ");
  return (
    words.every((word) => /^\p{Ll}+$/u.test(word) && !KEYWORD.test(word)) &&
    !isKeptAsText(code, page.text) &&
    !words.some(page.isInSourceSamples) &&
    words.every((word) => grammar?.isWord(word))
  );
}

/** Whether only what is meant for people differs: a phrase, a placeholder or the name of an example. */
export function isFreeVariant(found: string, expected: string, page: Surroundings): boolean {
  if (expected.search(PLACEHOLDER) !== -1 && found.replace(PLACEHOLDER, "<>") === expected.replace(PLACEHOLDER, "<>"))
    return true;
  const [ours, theirs] = [wordsIn(found), wordsIn(expected)];
  const added = ours.filter((word) => !theirs.includes(word));
  const removed = theirs.filter((word) => !ours.includes(word));
  if (removed.length === 0 && added.length === 0) return mendsOrReorders(found, expected);
  if (removed.length === 0) return isSentence(expected, theirs) && /[^ -~]/.test(added.join());
  // A plain word after a name may move out of the backticks.
  if (added.length === 0) return /^(\w[\w/@]*[-_.][\w./-]+) [a-z]{4,}$/.exec(expected)?.[1] === found;
  if (added.includes(page.language) || found === expected.normalize("NFD").replace(/\p{M}/gu, "")) return true;
  if (SHORTCUT.test(expected) && removed.length === 1 && expected.endsWith(removed.join())) return true;
  if (isSentence(expected, theirs)) return found.toLowerCase() !== expected.toLowerCase();
  if (removed.some((word) => isOption(word, expected)) || numbersIn(found) !== numbersIn(expected)) return false;
  const isRenamed = (): boolean => page.isRenamedInSamples(added, removed);
  if (removed.some((word) => /^my$/i.test(word))) return true;
  const isTypo = isSlip(added, removed) && !added.every(page.isNative);
  if (isCapitalPlaceholder(found, expected, page)) return !isTypo || expected.includes("_");
  if (isTypo) return isRenamed();
  if (removed.some((word) => STAND_IN.test(word))) return true;
  // A label of a few plain words, unlike a command, keeps none of them.
  if (/^\p{L}+(?: \p{L}+)+$/u.test(expected) && removed.length === theirs.length && added.some(page.isNative))
    return true;
  const isApiName = (word: string): boolean =>
    CAMEL_CASE.test(word) &&
    !isFileName(word, expected) &&
    !(expected.startsWith(`<${word}`) && !page.isInSourceSamples(word));
  const isExample =
    EXAMPLE.test(expected) && !TAG.test(expected) && !CAPITALS.test(expected) && !removed.some(isApiName);
  if (!isExample || skeletonOf(found) !== skeletonOf(expected)) return isRenamed();
  // A name that the translation keeps elsewhere is not the translator's to choose.
  return /[[{<].* /.test(expected) || !isKeptAsText(expected, page.text) || isRenamed();
}

/** Capitals also mark constants, but those show in samples, stay elsewhere on the page, or keep their prefix. */
function isCapitalPlaceholder(found: string, expected: string, page: Surroundings): boolean {
  if (!CAPITALS.test(expected) || found !== found.toUpperCase()) return false;
  if (found.split("_")[0] === expected.split("_")[0]) return false;
  return !page.isInSourceSamples(expected) && !isKeptAsText(expected, page.text);
}

function isFileName(word: string, code: string): boolean {
  return (
    code.includes(`/${word}.`) ||
    (/^\p{Lu}\w+\.(?:astro|vue|svelte|[jt]sx?|mdx?)$/u.test(code) && code.startsWith(word))
  );
}

function numbersIn(code: string): string {
  return code.replaceAll("%20", " ").match(/\d+/g)?.sort().join() ?? "";
}

function mendsOrReorders(found: string, expected: string): boolean {
  if (found.replaceAll('"', "") === expected) return true;
  const isUnclosed = expected.split('"').length % 2 === 0;
  if (isUnclosed) return found.replaceAll('"', "") === expected.replaceAll('"', "");
  return /^[[{<][\p{L} ]+[\]}>]$/u.test(expected) && skeletonOf(found) === skeletonOf(expected);
}

function isSentence(code: string, words: string[]): boolean {
  return words.length > 1 && /^\p{Lu}\p{Ll}* [\p{L}\d '’,.:!?#>&|-]+$/u.test(code);
}

function isOption(word: string, code: string): boolean {
  return code.split(/[ =]/).some((part) => part.startsWith("-") && wordsIn(part).includes(word));
}

/** One word that is a letter off is a typo, not a translation. */
function isSlip([ours = "", ...more]: string[], [theirs = "", ...others]: string[]): boolean {
  if (more.length + others.length > 0 || /[^ -~]/.test(ours)) return false;
  const sorted = (word: string): string => Array.from(word.toLowerCase()).sort().join("");
  const edits = distance(ours.slice(0, 100).toLowerCase(), theirs.slice(0, 100).toLowerCase());
  return edits <= 1 || (edits === 2 && sorted(ours) === sorted(theirs));
}

function skeletonOf(code: string): string {
  return code.replace(/[\p{L}\p{N}\s_'’"\\-]+/gu, "");
}
