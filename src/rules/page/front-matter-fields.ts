import { distance } from "fastest-levenshtein";
import { isProseField } from "../../document/front-matter.js";
import { spanOf } from "../../document/positions.js";
import type { Field } from "../../document/types.js";
import { sourceLanguage, sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";
import { isTitledByHeading, ESSENTIAL_KEY } from "./front-matter-syntax.js";
import { isAdaptedName } from "./names.js";
import { quoted } from "./ranges.js";
import { languageOf } from "../../text/locales.js";

/** Keys whose value names something in the site's code. */
const NAMING_KEY =
  /(?:^|\.)(?:layout|template|type|id|uid|icon|variant|theme|component|page-type|content_?type|sidebar)$/i;
const ADDRESS_KEY = /^(?:permalink|slug|url)$/;
/** Lists and notes that each language keeps for itself. */
const OWN_KEY = /alias|redirect|spell|keyword|tags?\b|categor|author|translat|lang|locale|l10n|i18n/i;
const NON_ASCII_LETTER = /(?!\p{ASCII})\p{L}/u;

/** Keys and machine-read values that were lost or translated. */
export function findFieldProblems(context: RuleContext): Problem[] {
  const { source, translation, pairs, sourceEverHad, sourceLocale } = context;
  const [original, own] = [source.frontMatter, translation.frontMatter];
  if (!original || !own || original.fault || own.fault) return [];
  const [sourceKeys, ownFields] = [
    new Set(original.fields.map(({ key }) => key)),
    new Map(own.fields.map((field) => [field.key, field])),
  ];
  const changed = new Set(
    pairs
      .flatMap(({ source: blocks, baseline }) =>
        baseline ? blocks.filter((block) => block.kind === "field" && !baseline.includes(block)) : [],
      )
      .map(({ key }) => key),
  );
  const earlierKeys = new Set(pairs.flatMap(({ baseline = [] }) => baseline.map(({ key }) => key)));
  // A translated key stands where the source's key stood: after the same key.
  const added = new Map(
    own.fields.flatMap((field, index) =>
      sourceKeys.has(field.key) ? [] : [[own.fields[index - 1]?.key, field] as const],
    ),
  );
  let previous: string | undefined;
  const reported = new Set<string>();

  return original.fields.flatMap((field): Problem | [] => {
    const sourceLine = spanOf(source.lineStarts, field).line;
    const isRecased = ({ key }: Field): boolean =>
      key.toLowerCase() === field.key.toLowerCase() &&
      (key === key.toLowerCase() || source.site?.generator.ignoresKeyCase === true);
    const [twin, standIn] = [ownFields.get(field.key) ?? own.fields.find(isRecased), added.get(previous)];
    if (twin) {
      previous = twin.key;
      const problem = compareValues(field, twin, context, changed.has(field.key));
      return problem ? { start: twin.start, end: twin.end, sourceLine, ...problem } : [];
    }
    if (standIn && isTranslatedKey(field, standIn)) {
      const [expected, found] = differingParts(field.key, standIn.key);
      if (!sourceEverHad(`${found}:`) && !sourceEverHad(`${found} =`)) {
        previous = standIn.key;
        if (reported.has(found)) return [];
        reported.add(found);
        const message = `The key ${quoted(found)} stands where the ${sourceName(sourceLocale)} has ${quoted(expected)}. The site reads keys, so keep them in ${sourceLanguage(sourceLocale)}.`;
        return { start: standIn.start, end: standIn.end, sourceLine, message };
      }
    }
    const isNew = changed.has(field.key) && !earlierKeys.has(field.key);
    if (isNew || !ESSENTIAL_KEY.test(field.key) || field.value === null) return [];
    if (field.key === "title" && isTitledByHeading(context)) return [];
    if (field.key !== "title" && (changed.size > 0 || wasOnceAbsent(field, context))) return [];
    const message = `The front matter lacks ${quoted(field.key)}, which the ${sourceName(sourceLocale)} has. Add it.`;
    return { start: own.start, end: own.start + 3, sourceLine, message };
  });
}

/** Whether the lines around the field were neighbours in an older source page. */
function wasOnceAbsent({ start, end }: Field, { source: { text }, sourceEverHad }: RuleContext): boolean {
  const lineBefore = text.slice(text.lastIndexOf("\n", start - 2) + 1, start);
  const nextKey = /\n([\w+-]+)/.exec(text.slice(end, end + 200))?.[1] ?? "";
  return sourceEverHad(lineBefore + nextKey);
}

function isTranslatedKey(source: Field, own: Field): boolean {
  const [expected, found] = differingParts(source.key, own.key);
  if (!/\p{L}/u.test(expected) || !/\p{L}/u.test(found)) return false;
  if (NON_ASCII_LETTER.test(found) || found.toLowerCase() === expected.toLowerCase()) return found !== expected;
  if (OWN_KEY.test(found) || OWN_KEY.test(expected) || found.toLowerCase().includes(expected.toLowerCase()))
    return false;
  const sameValue = source.value === own.value && typeof own.value === "string";
  return sameValue || distance(expected, found) <= Math.max(expected.length, found.length) * 0.4;
}

function differingParts(source: string, own: string): [string, string] {
  const [left, right] = [source.split("."), own.split(".")];
  const index = left.findIndex((part, at) => part !== right[at]);
  return [left[index] ?? "", right[index] ?? ""];
}

function compareValues(
  source: Field,
  own: Field,
  context: RuleContext,
  hasChanged: boolean,
): Pick<Problem, "message" | "severity"> | undefined {
  const [expected, found] = [String(source.value ?? ""), String(own.value ?? "")];
  if (expected === found || expected === "" || isProseField(source) || OWN_KEY.test(source.key)) return undefined;
  const name = source.key.split(".").at(-1) ?? "";
  const wasInSource = (value: string): boolean =>
    [`${name}: `, `${name}: "`, `${name}: '`, `${name} = "`].some((lead) =>
      ["\n", '"', "'"].some((end) => context.sourceEverHad(lead + value + end)),
    );
  const contrast = `${quoted(source.key)} is ${quoted(found)}, but ${quoted(expected)} in ${sourceLanguage(context.sourceLocale)}.`;
  if (ADDRESS_KEY.test(source.key)) {
    if (/(?<!:)\/\//.test(found) && !/(?<!:)\/\//.test(expected))
      return { message: `${contrast} Remove the doubled slash.` };
    // Many sites translate their slugs, so this is never more than a warning.
    const [path, sourcePath] = [withoutLocale(found, context.locale), withoutLocale(expected, context.sourceLocale)];
    if (source.key !== "permalink" || path === sourcePath || hasChanged || context.sourceEverHad(path))
      return undefined;
    return { message: `${contrast} Only a locale prefix is expected to differ.`, severity: "warning" };
  }
  const isTranslated =
    typeof source.value === "string"
      ? !/\s/.test(expected) && isTranslatedName(source.key, expected, found, context)
      : typeof own.value === "string" && /\p{L}/u.test(found) && !/^(?:true|false|yes|no|on|off)$/i.test(found);
  const isForeign = NON_ASCII_LETTER.test(found);
  // One word in lower case is more often an option than a label.
  const isOption = /^[a-z][a-z-]+$/.test(expected) && isForeign && !/\.\d+$/.test(source.key);
  if (!(isTranslated || isOption) || wasInSource(found)) return undefined;
  if (name === "icon" && !isForeign && isAdaptedName(expected, found, context.locale)) return undefined;
  const isSure = isTranslated && (isForeign || name !== "icon");
  const message = `${contrast} The site reads this value, so keep it as it is.`;
  return { message, ...(!isSure && { severity: "warning" }) };
}

function isTranslatedName(
  key: string,
  expected: string,
  found: string,
  { locale, sourceLocale }: RuleContext,
): boolean {
  if (!NAMING_KEY.test(key)) return /^[a-z]\w*(?:_\w+|[A-Z]\w*)$/.test(expected) && NON_ASCII_LETTER.test(found);
  // A capitalised word under such a key may be a label, and a name with the locale in it is the language's own.
  if (/^\p{Lu}\p{Ll}+$/u.test(expected) && !/^(?:layout|template)$/.test(key)) return false;
  return (
    withoutLocale(found, locale) !== withoutLocale(expected, sourceLocale) &&
    !(found.includes(expected) && !NON_ASCII_LETTER.test(found))
  );
}

function withoutLocale(path: string, locale = "en"): string {
  // An address may have the site's own name for the locale, or the standard one.
  const names = [locale.replace(/[-_].*/, ""), languageOf(locale)].map((name) => name.replace(/\W/g, ""));
  const isLocale = new RegExp(`^(?:${names.join("|")})(?:[-_][a-z]{2,4})?$`, "i");
  return path
    .split("/")
    .filter((part) => part !== "" && part !== ".." && !isLocale.test(part))
    .join("/");
}
