import { distance } from "fastest-levenshtein";
import { wordsIn, type Vocabulary } from "../page/words.js";
import { CODE_ATTRIBUTE, isReadable, MACHINE_CONTEXT, PLACEHOLDER } from "./strings.js";

/** The code on either side of a string. */
interface Setting {
  before: string;
  after: string;
  vocabulary: Vocabulary;
}

const MADE_UP = /(?<![a-zA-Z])(?:(?:[Mm]y|[Yy]our)[A-Z]|(?:[Ee]xample|EXAMPLE)(?![a-z])|some[._-])|^@(?:org|scope)\//;
const MADE_UP_OWNER = /^https?:\/\/[^/]+\/(?:owner|username)\//;
/** A description in the place of a name, such as `module-that-needs-a-window`. */
const HYPHENATED_PHRASE = /^(?:[a-z]+-)+(?:that|which|with|without|of|your|a|an|the)-[a-z]+-[a-z-]+$/;
const FILE_TYPE = /(?<=\/[^/]*)\.[a-z]+$|\.(?:[cm]?[jt]sx?|s?css|html|json|ya?ml|toml|mdx?|py|sh|svg|png|jpe?g)$/;
const PROMPT = /^[\p{L}\d_-]+@[\p{L}\d.-]+:\S*[$#]$/u;
const OWN_FILE = /^(?:\.{1,2}|[~@])?\//;
const NESTED_STRING = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`/g;
const LOCALE_CODE = /(?<=^|[/=_.])[a-z]{2}(?:[-_][a-zA-Z]{2})?(?=$|[/.])/g;

/** Whether a translator may write one string for the other. Both come with their quotes, if they have any. */
export function isAdaptedString(source: string, translated: string, { before, after, vocabulary }: Setting): boolean {
  const [from = "", to = ""] = [source, translated].map((text) => text.replace(/^(["'])(.*)\1$/, "$2"));
  if (/(?:\bon|\s[:@])[\w-]+=$/.test(before)) return withoutMessages(from) === withoutMessages(to);
  if (CODE_ATTRIBUTE.test(before) || from.includes("$") || to.includes("$")) return false;
  if (isLocalized(from, to, vocabulary) || isMadeUp(from)) return true;
  const isKey = /^\s*:/.test(after) && !/\?\s*$/.test(before);
  if (isKey || MACHINE_CONTEXT.test(before))
    return (OWN_FILE.test(from) || (!isKey && /^[\w-]+\.s?css$/.test(from))) && isReworded(from, to, vocabulary);
  if (/^(?:@|[a-z]+:\S)|^use \w+$/.test(from)) return false;
  return (isReadable(from, before) && isReadable(to, before)) || isReworded(from, to, vocabulary);
}

/** The same for an unquoted word of a command. */
export function isAdaptedArgument(source: string, translated: string, vocabulary: Vocabulary): boolean {
  if (/^[-$]/.test(source)) return false;
  if (isMadeUp(source) || (source.includes("/") && isLocalized(source, translated, vocabulary))) return true;
  if (PROMPT.test(source)) return PROMPT.test(translated);
  const isExamplePath = source.startsWith("./") || (/^[^:@]*\/[^:@]*$/.test(source) && FILE_TYPE.test(source));
  return isExamplePath && isReworded(source, translated, vocabulary);
}

/** A real address stays whole, whatever its path says. */
function isMadeUp(value: string): boolean {
  const name = /^[a-z]+:\/\/([^/]*)/.exec(value)?.[1] ?? value;
  return PLACEHOLDER.test(name) || MADE_UP.test(name) || MADE_UP_OWNER.test(value) || HYPHENATED_PHRASE.test(name);
}

/** Whether the translation's own locale stands where the source names another. */
function isLocalized(from: string, to: string, { language }: Vocabulary): boolean {
  const own = new Set(to.match(LOCALE_CODE)?.filter((code) => code.startsWith(language)));
  return Array.from(from.matchAll(LOCALE_CODE)).some(({ 0: code, index }) =>
    [...own].some((ours) => from.slice(0, index) + ours + from.slice(index + code.length) === to),
  );
}

/** Other words in the same frame of marks, numbers and file type. One wrong letter is a typo, unless it makes a native word. */
function isReworded(from: string, to: string, { isNative }: Vocabulary): boolean {
  const frameOf = (value: string): string =>
    value.replace(/[\p{L}\p{M}_'’ \\-]+/gu, "") + (FILE_TYPE.exec(value)?.[0] ?? "");
  const isTypo = (): boolean => distance(from, to) <= 1 && !/[^ -~]/.test(to) && !wordsIn(to).some(isNative);
  return /\p{L}{3}/u.test(from) && frameOf(from) === frameOf(to) && !isTypo();
}

function withoutMessages(script: string): string {
  return script.replace(NESTED_STRING, (text, index: number) =>
    isReadable(text.slice(1, -1), script.slice(0, index)) ? (text.match(/\$\{[^{}]*\}/g) ?? []).sort().join() : text,
  );
}
