import type { Block } from "../document/types.js";
import type { Token } from "./code/tokens.js";
import { findDiagramChange } from "./code/diagrams.js";
import { findFalseSpace } from "./code/spaces.js";
import { findLineStarts } from "../document/positions.js";
import { describe } from "./code/describe.js";
import { findDifference, type Difference } from "./code/difference.js";
import { languageOf } from "./code/info.js";
import { onlyRenamesVariables } from "./code/variables.js";
import { findProseInCode } from "./code/regions.js";
import {
  changedSamples,
  pageLineOf,
  rangeOfSampleLine,
  wasOnceInSource,
  type Sample,
  type SamplePair,
} from "./code/samples.js";
import { vocabularyOf, type Vocabulary } from "./page/words.js";
import type { Problem, Rule, RuleContext } from "./types.js";

/** Samples that share less than this are different samples, paired for want of a better match. */
const LEAST_LIKENESS = 0.4;
const MOST_NEIGHBOURS = 12;

function check(context: RuleContext, pair: SamplePair, vocabulary: Vocabulary): Problem[] {
  const { translated, today, original, neighbours } = pair;
  const language = languageOf(original.code);
  if (language === "mermaid") return findDiagramChange(context, pair);
  // A diff beside a plain sample is another sample.
  if ((original.code.language === "diff") !== (translated.code.language === "diff")) return [];
  const against = ({ code }: Sample): Difference | undefined =>
    findDifference(code.value, translated.code.value, language, vocabulary);
  const fromOriginal = against(original);
  const fromToday = fromOriginal && original !== today ? against(today) : fromOriginal;
  if (!fromOriginal || !fromToday) return [];
  const [source, difference] =
    fromToday.likeness >= fromOriginal.likeness ? [today, fromToday] : [original, fromOriginal];
  if (difference.likeness < LEAST_LIKENESS && (original !== today || neighbours.length > 1)) return [];
  const others = neighbours.length > MOST_NEIGHBOURS ? [] : neighbours.filter((sample) => sample !== today);
  if (difference.likeness < 0.8 && others.some((sample) => isSameSize(sample, translated) && !against(sample)))
    return [];

  if (isHarmless(difference, source.code.value, vocabulary)) return [];
  if (onlyRenamesVariables(difference, source.code.value, translated.code.value, context.translation)) return [];
  const lines = translated.code.value.split("\n");
  if (isOnlyMoved(context, difference, source, translated)) return [];
  const isOld = oldLineTest(context, translated, language);
  // A rename is often meant, so it must not hide another change.
  const added =
    difference.added.find((token) => !difference.renames.has(token) && !token.isLiteral && !isOld(token.line)) ??
    difference.added.find(({ line }) => !isOld(line));
  if (!added && (difference.added.length > 0 || isOld(difference.lossLine) || wasShorter(context, lines, difference)))
    return [];
  // A line that only one version of the source has is a change to the source.
  if (!added && !fromOriginal.lost.some(({ value }) => fromToday.lost.some((token) => token.value === value)))
    return [];

  const index = Math.min(added?.line ?? difference.lossLine, lines.length - 1);
  const range = rangeOfSampleLine(context.translation, translated, index, lines[index] ?? "");
  const { message, originalLine } = describe(
    difference,
    added,
    lines,
    source.code.value.split("\n"),
    context.sourceLocale,
  );
  const shift = range.start - (findLineStarts(translated.code.value)[index] ?? 0);
  return [
    {
      ...(added ? { start: added.start + shift, end: added.end + shift } : range),
      message,
      sourceLine: source === today && originalLine !== undefined ? pageLineOf(today, originalLine) : today.line,
    },
  ];
}

/** In a sample file, a comment that is added or dropped cuts the same code into other blocks. */
function isOnlyCutDifferently({ source, translation }: RuleContext, vocabulary: Vocabulary): boolean {
  if (translation.format !== "sample") return false;
  const [original = [], own = []] = [source, translation].map(({ sections }) =>
    sections.flatMap(({ blocks }) => blocks.flatMap(({ code }) => code ?? [])),
  );
  const joined = (pieces: Sample["code"][]): string => pieces.map(({ value }) => value).join("\n");
  return (
    original[0] !== undefined && !findDifference(joined(original), joined(own), languageOf(original[0]), vocabulary)
  );
}

/** The translator only closed what the source left open, or put the locale's code for another's. */
function isHarmless({ lost, added }: Difference, source: string, { language }: Vocabulary): boolean {
  if (added.length === 0) return false;
  if (lost.length === added.length && added.every(({ value }) => value === language))
    return lost.every(({ value }) => /^[a-z]{2}$/.test(value));
  const isLeftOpen = (closer: string): boolean =>
    source.split("([{".charAt(")]}".indexOf(closer))).length > source.split(closer).length;
  return lost.length === 0 && added.every(({ value }) => value === "," || (")]}".includes(value) && isLeftOpen(value)));
}

/** Whole lines went to or came from a sample nearby, as when two are joined, split or paired one off. */
function isOnlyMoved(
  { sections }: RuleContext,
  { lost, added }: Difference,
  source: Sample,
  translated: Sample,
): boolean {
  const section = sections.find(({ translation }) => translation?.blocks.includes(translated));
  const isElsewhere = (tokens: Token[], own: Sample, others: Block[] = [], counterpart: Sample): boolean => {
    const lines = own.code.value.split("\n");
    const known = new Set(
      others.flatMap((block) => (block === counterpart ? [] : (block.code?.value.split("\n") ?? []))),
    );
    return tokens.every(({ line }) => known.has(lines[line] ?? ""));
  };
  return (
    (lost.length === 0 || added.length === 0) &&
    isElsewhere(added, translated, section?.source?.blocks, source) &&
    isElsewhere(lost, source, section?.translation?.blocks, translated)
  );
}

function isSameSize(a: Sample, b: Sample): boolean {
  return Math.abs(a.endLine - a.line - (b.endLine - b.line)) <= 1;
}

/** Tells whether the code on a line, without its prose, comes from an older source. */
function oldLineTest(context: RuleContext, { code }: Sample, language: string): (line: number) => boolean {
  let bare = "";
  for (const { start, end } of findProseInCode(code.value, language) ?? []) {
    bare += code.value.slice(bare.length, start);
    bare += code.value.slice(bare.length, end).replace(/[^\n]/g, "\0");
  }
  const lines = (bare + code.value.slice(bare.length)).split("\n");
  const verdicts = new Map<number, boolean>();
  const judge = (line: number): boolean => {
    const parts = (lines[line] ?? "")
      .split("\0")
      .map((part) => part.trim())
      .filter(Boolean);
    return parts.some((part) => wasOnceInSource(context, part)) && parts.every(context.sourceEverHad);
  };
  return (line) => verdicts.get(line) ?? verdicts.set(line, judge(line)).get(line) === true;
}

/** Whether an older source ran straight from the line before the loss to the line after it. */
function wasShorter(context: RuleContext, lines: string[], { lossLine }: Difference): boolean {
  return wasOnceInSource(context, `${lines[lossLine - 1] ?? ""}\n${lines[lossLine] ?? "```"}\n`);
}

const fence = (language: string, code: string): string => `\`\`\`${language}\n${code}\n\`\`\`\n`;

export const codeChanged: Rule = {
  name: "code-changed",
  severity: "warning",
  summary:
    "Code differs from the source. Comments, readable strings, formatting and the names of its own variables may.",
  check: (context) => {
    const vocabulary = vocabularyOf(context);
    const problems = changedSamples(context).flatMap((pair) => {
      const spaces = findFalseSpace(context, pair);
      return spaces.length > 0 ? spaces : check(context, pair, vocabulary);
    });
    return problems.length > 0 && isOnlyCutDifferently(context, vocabulary) ? [] : problems;
  },
  failing: [
    { about: "A value differs.", source: fence("py", "retries = 3"), translation: fence("py", "retries = 5") },
    {
      about: "A JSON key is translated.",
      source: fence("json", '{ "port": 8080 }'),
      translation: fence("json", '{ "포트": 8080 }'),
    },
  ],
  passing: [
    {
      about: "Comments and messages are translated.",
      source: fence("js", 'alert("Saved!"); // Tell the user'),
      translation: fence("js", 'alert("저장했습니다!"); // 사용자에게 알림'),
    },
    {
      about: "Only the formatting differs.",
      source: fence("js", "import { open } from './door.js';"),
      translation: fence("js", 'import {open} from "./door.js"'),
    },
  ],
};
