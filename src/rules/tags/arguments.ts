import { argumentsOf, keysOf, type Argument } from "../../document/markup/arguments.js";
import { isProseAttribute } from "../../document/markup/props.js";
import type { Tag } from "../../document/markup/tags.js";
import { isAdaptedName } from "../page/names.js";
import { quoted } from "../page/ranges.js";
import { vocabularyOf } from "../page/words.js";
import { sourceLanguage, sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";

type Fault = Pick<Problem, "message" | "severity">;

/** Types that site generators share, so that choosing another of them is no translation. */
export const CALLOUT_TYPE =
  /^(?:note|tip|info|important|caution|warning|danger|details|hint|example|success|question|abstract|failure|bug|quote)$/i;
/** They choose among what the site's code offers, where a translated value matches nothing. */
const SELECTOR = /^(?:type|variant|icon|color|slot|kind|severity|size|state|\w+(?:_id|_version))$/;
/** Any value will do, as long as the tags that share it agree. */
const FREE_KEY = /(?:value|key|id|name|group|lang|language|locale)$/i;
/** A translation needs other room than its source. */
const MEASURE = /width|height|size|col|row|span|gap|margin|padding|level|line|zoom|scale|delay|duration|start|end/i;
const IDENTIFIER = /^[a-z][\w.-]*$/;
const NON_ASCII_LETTER = /[^\P{L}\p{ASCII}]/u;

/** The first argument of a tag that the site can no longer read as it reads the source's. */
export function compareArguments(original: Tag, tag: Tag, context: RuleContext): Fault | undefined {
  const [expected, found] = [argumentsOf(original), argumentsOf(tag)];
  const curly = found.find(({ name, value }) => /^[“”„«「]/.test(value) && tag.text.includes(`${name}=${value}`));
  if (curly?.name && expected.some(({ name }) => name === curly.name)) {
    const message = `${quoted(curly.name)} of ${quoted(tag.name)} is in typographic quotes. The site reads only straight ones.`;
    return { message };
  }
  const [places, ownPlaces] = [expected, found].map((side) => side.filter(({ name }) => name === ""));
  for (const argument of expected) {
    const twin =
      argument.name !== ""
        ? found.find(({ name }) => name === argument.name)
        : places?.length === ownPlaces?.length
          ? ownPlaces?.[places?.indexOf(argument) ?? -1]
          : undefined;
    const fault = twin
      ? twin.value !== argument.value && compareValues(tag, argument, twin, context)
      : argument.name !== "" && findRenamed(tag, argument, { expected, found }, context);
    if (fault) return fault;
  }
  return undefined;
}

function findRenamed(
  tag: Tag,
  lost: Argument,
  { expected, found }: Record<"expected" | "found", Argument[]>,
  { sourceEverHad, sourceLocale }: RuleContext,
): Fault | undefined {
  const standIn = found.find(
    ({ name }) =>
      name !== "" &&
      !expected.some((other) => other.name === name) &&
      (NON_ASCII_LETTER.test(name) || (found.length === expected.length && !isProseAttribute(name))),
  );
  if (!standIn || sourceEverHad(`${standIn.name}=`)) return undefined;
  const message = `${quoted(tag.name)} has the attribute ${quoted(standIn.name)} where the ${sourceName(sourceLocale)} has ${quoted(lost.name)}. Keep attribute names in ${sourceLanguage(sourceLocale)}.`;
  // Another name in plain letters may be one that the tag takes too.
  const isSure = NON_ASCII_LETTER.test(standIn.name) || found.indexOf(standIn) === expected.indexOf(lost);
  return { message, ...(!isSure && { severity: "warning" }) };
}

function compareValues(tag: Tag, source: Argument, own: Argument, context: RuleContext): Fault | undefined {
  const { name, form, value } = source;
  if (form === "expression" && value.includes(":")) return compareKeys(tag, source, own, context);
  const severity = judgeValue(source, own, context);
  const spellings = own.form === "word" ? [own.value] : ['""', "''", "{}"].map(([a, b]) => `${a}${own.value}${b}`);
  if (!severity || spellings.some(context.sourceEverHad)) return undefined;
  const subject = name === "" ? "An argument" : quoted(name);
  const message = `${subject} of ${quoted(tag.name)} is ${quoted(own.value)}, but ${quoted(value)} in ${sourceLanguage(context.sourceLocale)}. The site reads this value, so keep it as it is.`;
  return { message, ...(severity === "warning" && { severity }) };
}

function judgeValue({ name, form, value }: Argument, own: Argument, context: RuleContext): Problem["severity"] {
  if (form === "test") return "error";
  if (isProseAttribute(name) || CALLOUT_TYPE.test(own.value)) return undefined;
  if (/^\d+$/.test(value) && /^\d+$/.test(own.value)) {
    // Without history, the source may have changed the number since.
    return name === "" || MEASURE.test(name) ? undefined : context.gap || form !== "expression" ? "warning" : "error";
  }
  const isForeign = NON_ASCII_LETTER.test(own.value);
  if (!IDENTIFIER.test(value) || (!isForeign && isAdaptedName(value, own.value, context.locale))) return undefined;
  if (SELECTOR.test(name)) return isForeign || name !== "icon" ? "error" : "warning";
  if (FREE_KEY.test(name)) return isStillNamed(name, value, context) ? "error" : undefined;
  if (!isForeign && !vocabularyOf(context).isNative(own.value)) return undefined;
  // A plain word with no name may be there to be shown. A variable or a dotted name is not.
  const isCode = /\w[._]\w/.test(value) && isForeign;
  if (name === "" && !/[._-]/.test(value)) return undefined;
  return isCode && form !== "string" ? "error" : "warning";
}

/** Whether another prop still asks for a value that no tag has any more, as a tab group does for its first tab. */
function isStillNamed(name: string, value: string, { translation: { text } }: RuleContext): boolean {
  const holders = text.split(`="${value}"`).slice(0, -1);
  const names = holders.map((before) => /[\w-]*$/.exec(before.slice(-40))?.[0] ?? "");
  return !names.includes(name) && names.some((other) => other.toLowerCase().endsWith(name.toLowerCase()));
}

function compareKeys(
  tag: Tag,
  source: Argument,
  own: Argument,
  { sourceEverHad, sourceLocale }: RuleContext,
): Fault | undefined {
  const [expected, found] = [keysOf(source.value), keysOf(own.value)];
  const lost = [...expected].find((key) => !found.has(key));
  const added = [...found].find((key) => !expected.has(key) && !sourceEverHad(`${key}:`));
  if (lost === undefined || added === undefined || /style/i.test(source.name)) return undefined;
  const message = `${quoted(source.name)} of ${quoted(tag.name)} has the key ${quoted(added)} where the ${sourceName(sourceLocale)} has ${quoted(lost)}. The site reads keys, so keep them in ${sourceLanguage(sourceLocale)}.`;
  return { message };
}
