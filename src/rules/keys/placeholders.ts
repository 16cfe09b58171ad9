import { differenceOf } from "../../text/difference.js";
import { sectionsByKey } from "../../compare/keys/outline.js";
import { pluralOf } from "../../compare/keys/plurals.js";
import { readMessage } from "../../document/dictionary/placeholders.js";
import type { Block } from "../../document/types.js";
import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

/** A form for one exact number may spell the number out. */
const COUNT = /^[%$]?\{+\.?(?:count|n|num)\}+$|^%d$/i;
/** Markup that a translator may add of their own accord. */
const STYLE_TAG = /^<\/?(?:b|i|em|strong|code|span|sup|sub|bdi|abbr|ruby|rt|rp)>$/;

/** The strings of a dictionary whose placeholders match neither today's source nor the source that was translated. */
export function findChangedPlaceholders({ source, sections, sourceLocale }: RuleContext): Problem[] {
  const keys = sectionsByKey(source);
  return sections.flatMap((section) => {
    const own = section.translation?.blocks[0];
    if (!own?.text || own.isOpaque || section.state === "untranslated") return [];
    const plural = pluralOf(section.translation?.title ?? "");
    const other = plural && keys.get(plural.other);
    const original = (section.source ?? other)?.blocks[0];
    if (!original || original.isOpaque || original.text === own.text) return [];
    // A plural form that the source lacks follows `other`, and is behind when that is.
    const holder = section.source ? section : sections.find((each) => each.source === other);
    const mayOmitCount = other !== undefined && plural?.form !== "other";
    const faultAgainst = (block: Block): string | undefined =>
      describeFault(block, own, other?.blocks[0], mayOmitCount, sourceLocale);
    const fault = faultAgainst(original);
    if (!fault || holder?.pairs[0]?.baseline?.some((block) => !faultAgainst(block))) return [];
    const message = `In "${section.translation?.title}", ${fault}`;
    return { start: own.start, end: own.end, sourceLine: original.line, message };
  });
}

function describeFault(
  source: Block,
  own: Block,
  other: Block | undefined,
  mayOmitCount: boolean,
  sourceLocale: string | undefined,
): string | undefined {
  const [expected, found] = [readMessage(source.text), readMessage(own.text)];
  const allowed = new Set(other && readMessage(other.text).placeholders);
  const { added, removed } = differenceOf(counted(expected.placeholders), counted(found.placeholders));
  const isPaired = (tag: string): boolean =>
    added.includes(tag.startsWith("</") ? tag.replace("/", "") : tag.replace("<", "</"));
  // Another language may need to choose by number or gender where the source does not.
  const isOwnChoice = (each: string): boolean =>
    each.includes(", ") && !removed.some((lost) => lost.startsWith(each.slice(0, each.indexOf(",") + 1)));
  const lost = removed.filter(
    (each) => !(mayOmitCount && COUNT.test(each)) && !isDroppedChoice(each, found.placeholders),
  );
  const unknown = added.filter(
    (each) => !allowed.has(each) && !(STYLE_TAG.test(each) && isPaired(each)) && !isOwnChoice(each),
  );
  const remedy = `The site fills placeholders in by name, so write them as the ${sourceName(sourceLocale)} does.`;
  if (lost.length > 0 && unknown.length > 0) return `${list(lost)} became ${list(unknown)}. ${remedy}`;
  if (lost.length > 0) return `the translation lacks ${list(lost)}. ${remedy}`;
  if (unknown.length > 0) return `the ${sourceName(sourceLocale)} has no ${list(unknown)}. ${remedy}`;
  return expected.isBalanced && !found.isBalanced ? "a brace has no partner. Close each one that opens." : undefined;
}

/** A language with one form may write a plain `{count}` in place of the whole choice. */
function isDroppedChoice(placeholder: string, found: string[]): boolean {
  const name = /^(\{[^,]+), (?:plural|selectordinal)[,}]/.exec(placeholder)?.[1];
  return name !== undefined && !found.some((each) => each.startsWith(`${name},`));
}

/** A named placeholder may be repeated, but each `%s` takes the next value. */
function counted(placeholders: string[]): string[] {
  const isPositional = (each: string): boolean => /^%[^{<(]/.test(each);
  return [...new Set(placeholders.filter((each) => !isPositional(each))), ...placeholders.filter(isPositional)];
}

function list(placeholders: string[]): string {
  return placeholders
    .slice(0, 5)
    .map((each) => `\`${each}\``)
    .join(", ");
}
