import { sourceName } from "../text/source-name.js";
import { isSameLanguage, readInfo, type Info, type Option } from "./code/info.js";
import { changedSamples, lineRangeOf, quoted, wasOnceInSource, type Sample, type SamplePair } from "./code/samples.js";
import type { Problem, Rule, RuleContext } from "./types.js";

const LONGEST_INFO = 1000;

function check(context: RuleContext, { translated, today, original }: SamplePair): Problem[] {
  const samples = [translated, today, original];
  if (samples.some((sample) => !sample.code.fenced || infoOf(sample).length > LONGEST_INFO)) return [];
  const mended = mend(original, translated);
  if (mended === undefined || mend(today, translated) === undefined) return [];
  const { text } = context.translation;
  const { end } = lineRangeOf(context.translation, translated.line);
  const marks = /^\s*(?:`+|~+)/.exec(text.slice(translated.start, end))?.[0] ?? "";
  const start = translated.start + marks.length;
  const written = text.slice(start, end);
  const opening = `${marks.slice(-3)}${written}\n`;
  const firstLine = translated.code.value.split("\n", 1)[0] ?? "";
  if (wasOnceInSource(context, translated.code.options ? opening : `${opening}${firstLine}\n`)) return [];
  if (translated.code.options && wasOnceInSource(context, `${opening}${firstLine}\n`)) return [];

  const found = written.trim() ? `is marked ${quoted(written)}` : "has no language";
  // The parser undoes escapes, so options that may have had them cannot be copied from it.
  const canFix = mended.isSure && isSameSample(original, translated) && !/[\\`&]/.test(mended.info + written);
  return [
    {
      start: translated.start,
      end,
      sourceLine: today.line,
      message: `This fence ${found}, but the ${sourceName(context.sourceLocale)} has ${quoted(infoOf(original) || "```")}. Keep its language and options, and translate only titles.`,
      ...(canFix && { fix: [{ start, end, text: mended.info }] }),
    },
  ];
}

/** A translator's own sample has its own options. */
function isSameSample(source: Sample, translated: Sample): boolean {
  const wordsIn = ({ code }: Sample): Set<string> => new Set(code.value.match(/\w+/g));
  const [theirs, ours] = [wordsIn(source), wordsIn(translated)];
  return 2 * [...ours].filter((word) => theirs.has(word)).length >= ours.size;
}

function infoOf({ code }: Sample): string {
  return `${code.language} ${code.options}`.trim();
}

/** The info string that the translation should have, with its own titles. Undefined if it is right already. */
function mend(source: Sample, translated: Sample): { info: string; isSure: boolean } | undefined {
  if (infoOf(source) === infoOf(translated)) return undefined;
  const [wanted, found]: [Info, Info] = [readInfo(infoOf(source)), readInfo(infoOf(translated))];
  const extras = new Set(found.options);
  const take = (fits: (option: Option) => boolean): Option | undefined => {
    const match = [...extras].find(fits);
    if (match) extras.delete(match);
    return match;
  };
  const lineCount = ({ code }: Sample): number => code.value.trimEnd().split("\n").length;
  const isReflowed = lineCount(source) !== lineCount(translated);
  const follows = (option: Option, other: Option): boolean => {
    if (option.kind !== other.kind || nameOf(option) !== nameOf(other)) return false;
    return option.kind === "lines"
      ? isReflowed
      : option.kind === "marker" && isMarkerAdapted(option, other, translated);
  };
  const matches = wanted.options
    .map((option) => take(({ kind, key }) => kind === option.kind && key === option.key))
    .map((match, index) => match ?? take((other) => follows(wanted.options[index] ?? other, other)));
  const lost = wanted.options.filter((option, index) => !matches[index] && !isIdle(option, translated));
  const hasMarkers = wanted.options.some(({ kind }) => kind === "marker");
  const added = [...extras].filter(
    ({ kind }) => kind !== "title" && !(kind === "marker" && hasMarkers) && !(kind === "lines" && isReflowed),
  );
  const hasLanguage = isSameLanguage(wanted.language, found.language);
  // With quotes inside quotes, there is no telling where an option ends.
  if (wanted.options.some(({ kind, text }) => kind === "flag" && /^[^=]*["']/.test(text))) {
    return hasLanguage ? undefined : { info: "", isSure: false };
  }
  if (hasLanguage && lost.length === 0 && added.length === 0) return undefined;

  const options = [
    ...wanted.options.flatMap((option, index) => matches[index] ?? (lost.includes(option) ? option : [])),
    ...[...extras].filter((option) => !added.includes(option)),
  ];
  const isGlued = wanted.language !== "" && /^[^ ]/.test(infoOf(source).slice(wanted.language.length));
  const rest = options.map(({ text }) => text).join(" ");
  const separator = isGlued ? (infoOf(source)[wanted.language.length] === "," ? "," : "") : " ";
  // Words that the translator added must not be lost, and line numbers only fit the same lines.
  const losesWords = added.some(
    ({ kind, text }) =>
      kind === "marker" || /[^\p{ASCII}]|["']/u.test(text) || (/^\p{L}+$/u.test(text) && text !== "twoslash"),
  );
  const isSure = !losesWords && !(isReflowed && lost.some(({ kind }) => kind === "lines"));
  return { info: `${hasLanguage ? found.language : wanted.language}${rest && separator}${rest}`.trim(), isSure };
}

function nameOf({ text }: Option): string {
  return /^[\w-]*/.exec(text)?.[0] ?? "";
}

function markedText({ text }: Option): string {
  return text.slice(text.search(/["'/]/) + 1, -1);
}

/** A marker highlights text in the sample, so it follows that text into the translation. */
function isMarkerAdapted(source: Option, other: Option, { code }: Sample): boolean {
  return other.text.endsWith("/") || code.value.includes(markedText(other)) || !code.value.includes(markedText(source));
}

/** A marker whose text is not in the sample highlights nothing. */
function isIdle(option: Option, { code }: Sample): boolean {
  return option.kind === "marker" && !option.text.endsWith("/") && !code.value.includes(markedText(option));
}

const sample = (info: string): string => `\`\`\`${info}\nconst size = 2;\n\`\`\`\n`;

export const fenceInfo: Rule = {
  name: "fence-info",
  severity: "warning",
  summary: "A fence's language or options differ from the English. Aliases and translated titles are fine.",
  check: (context) => changedSamples(context).flatMap((pair) => check(context, pair)),
  failing: [
    {
      about: "An option is lost.",
      source: sample("ts twoslash"),
      translation: sample("ts"),
      fixed: sample("ts twoslash"),
    },
    {
      about: "The language differs. The fix keeps the translated title.",
      source: sample('ts title="Set a size"'),
      translation: sample('js title="크기 정하기"'),
      fixed: sample('ts title="크기 정하기"'),
    },
  ],
  passing: [
    { about: "The language goes by another name.", source: sample("ts"), translation: sample("typescript") },
    {
      about: "The title is translated.",
      source: sample('ts title="Set a size"'),
      translation: sample('ts title="크기 정하기"'),
    },
  ],
};
