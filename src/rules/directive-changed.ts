import { diffArrays } from "diff";
import type { TextEdit } from "../document/types.js";
import { sourceName } from "../text/source-name.js";
import { lacking, mayHoldDirective, readDirectives, type Directive } from "./code/directives.js";
import {
  changedSamples,
  lineRangeOf,
  pageLineOf,
  quoted,
  rangeOfSampleLine,
  wasOnceInSource,
  type SamplePair,
} from "./code/samples.js";
import type { Problem, Rule, RuleContext } from "./types.js";

const MOST_LINES = 2000;
/** What is left of a directive once its words are translated. */
const LOOKALIKES = [/\/\/ ?[-—–]{2,}[^-—–].*[-—–]{2,}/, /\/\/ ?[@＠].*/, /\/\/ *[\^＾][?？|｜]/, /\[[!！][^[\]]*\]/];

/** The translated lines that stand where a source line stood. If there are none, it was dropped before `from`. */
interface Place {
  from: number;
  count: number;
  /** Set when one line answers to it. */
  exact?: number;
}

function check(context: RuleContext, { translated, today, original }: SamplePair): Problem[] {
  if (!mayHoldDirective(original.code.value)) return [];
  const source = original.code.value.split("\n");
  const wanted = source.length > MOST_LINES ? [] : readDirectives(source);
  if (wanted.length === 0) return [];
  const lines = translated.code.value.split("\n");
  const found = readDirectives(lines);
  const lost = lacking(wanted, found);
  if (lost.length === 0) return [];
  const places = placesOf(source, lines);
  const current = readDirectives(today.code.value.split("\n"));
  const stillLost = lacking(current, found);
  const claimed = new Set(found.filter(({ key }) => wanted.some((each) => each.key === key)).map(({ line }) => line));
  const rangeOf = (line: number): { start: number; end: number } =>
    rangeOfSampleLine(context.translation, translated, line, lines[line] ?? "");

  return lost.flatMap((directive): Problem[] => {
    const place = places[directive.line];
    if (!place) return [];
    const inToday = stillLost.find(({ key }) => key === directive.key);
    const sourceLine = inToday ? pageLineOf(today, original === today ? directive.line : inToday.line) : today.line;
    const expected = `The ${sourceName(context.sourceLocale)} has ${quoted(directive.text)}, which a tool reads: keep it as it is.`;
    const altered = findAltered(directive, place, lines, claimed);
    if (altered) {
      claimed.add(altered.line);
      const isFaithful =
        current.some(({ text }) => text === altered.text) || wasOnceInSource(context, `${altered.text}\n`);
      if (isFaithful) return [];
      const start = rangeOf(altered.line).start + altered.start;
      const range = { start, end: start + altered.text.length };
      // Other code may import a renamed file by its new name.
      const file = /@filename: *([^\s.]+)/i.exec(directive.text)?.[1];
      const problem = { ...range, sourceLine, message: `A directive became ${quoted(altered.text)}. ${expected}` };
      if (file === undefined) return [{ ...problem, fix: [{ ...range, text: directive.text }] }];
      return [translated.code.value.includes(`/${file}`) ? problem : { ...problem, severity: "warning" }];
    }
    const line = Math.min(place.exact ?? place.from, lines.length - 1);
    const seam = `${lines[place.from - 1] ?? ""}\n${lines[place.from] ?? "```"}\n`;
    if (!inToday || wasOnceInSource(context, seam)) return [];
    // A sample with other options and none of the directives was written before the source took them up.
    if (found.length === 0 && translated.code.options === "" && original.code.options !== "") return [];
    const originalLine = source[directive.line] ?? "";
    let fix: TextEdit[] | undefined;
    const { start, end } = rangeOf(line);
    const rest = originalLine.startsWith(lines[line] ?? "") ? originalLine.slice(lines[line]?.length) : "";
    if (place.exact !== undefined && /^\s+(?:\/\/|#|<!--|\/\*) ?\[!code [^[\]]*\] ?(?:-->|\*\/)?$/.test(rest)) {
      fix = [{ start: end, end, text: rest }];
    } else if (place.count === 0 && standsAlone(directive, source, lost) && lines[line]) {
      const holder = lineRangeOf(context.translation, pageLineOf(translated, line)).start;
      const text = context.translation.text.slice(holder, start) + originalLine;
      fix = [
        place.from > line ? { start: end, end, text: `\n${text}` } : { start: holder, end: holder, text: `${text}\n` },
      ];
    }
    const problem = { start, end, sourceLine, message: `A directive is missing here. ${expected}` };
    // Other code, or another notation in its place, may be of an edition that never had it.
    const isRewritten = place.count > 0 && /^\s*\/\/(?:\/|\s*\^)/.test(lines[line] ?? "");
    return [
      countCode(lines) === countCode(source) && !isRewritten
        ? { ...problem, fix }
        : { ...problem, severity: "warning" },
    ];
  });
}

function countCode(lines: string[]): number {
  return lines.filter((line) => /\w/.test(line) && !/^\s*(?:\/[/*]|[#*]|<!--)/.test(line)).length;
}

/** Whether the directive is a whole line, and no code was dropped along with it. */
function standsAlone({ line, start, end }: Directive, source: string[], lost: Directive[]): boolean {
  const text = source[line] ?? "";
  const isWholeLine = !/[\p{L}\p{N}]/u.test(text.slice(0, start) + text.slice(end));
  return isWholeLine && lost.every((other) => Math.abs(other.line - line) !== 1);
}

function findAltered(
  { text }: Directive,
  { from, count, exact }: Place,
  lines: string[],
  claimed: Set<number>,
): Pick<Directive, "line" | "start" | "text"> | undefined {
  const pattern = LOOKALIKES.find((each) => each.test(text));
  const nearby = Array.from({ length: count }, (_, step) => from + step);
  for (const line of exact === undefined ? nearby : [exact, ...nearby]) {
    const match = claimed.has(line) ? undefined : pattern?.exec(lines[line] ?? "");
    if (match) return { line, start: match.index, text: match[0].trimEnd() };
  }
  return undefined;
}

function placesOf(source: string[], lines: string[]): (Place | undefined)[] {
  const trim = (all: string[]): string[] => all.map((line) => line.trim());
  const changes = diffArrays(trim(source), trim(lines), { maxEditLength: 400 }) ?? [];
  // Samples with no line in common may not be the same sample.
  if (
    source.length > 4 &&
    !changes.some(({ added, removed, value }) => !added && !removed && /\w/.test(value.join("")))
  )
    return [];
  let from = 0;
  return changes.flatMap(({ added, removed, value }, index): (Place | undefined)[] => {
    if (!removed) from += value.length;
    if (added) return [];
    if (!removed) return value.map((_, step) => ({ from: from - value.length + step, count: 1 }));
    const count = changes[index + 1]?.added ? (changes[index + 1]?.count ?? 0) : 0;
    // A directive that went with the code around it is part of that loss.
    if (
      count === 0 &&
      value.some((line) => line !== "" && readDirectives([line]).length === 0 && !/^(?:\/\/|#)/.test(line))
    ) {
      return value.map(() => undefined);
    }
    return value.map((_, step) => ({ from, count, exact: count === value.length ? from + step : undefined }));
  });
}

const sample = (line: string): string => `\`\`\`ts twoslash\nconst size = 2;\n${line}console.log(size);\n\`\`\`\n`;
const source = sample("// ---cut---\n");

export const directiveChanged: Rule = {
  name: "directive-changed",
  severity: "error",
  summary: "A magic comment, such as `// ---cut---` or `[!code ++]`, was translated, dropped or altered.",
  check: (context) => changedSamples(context).flatMap((pair) => check(context, pair)),
  failing: [
    { about: "A cut marker is translated.", source, translation: sample("// ---자르기---\n"), fixed: source },
    { about: "A cut marker is dropped.", source, translation: sample(""), fixed: source },
  ],
  passing: [
    {
      about: "The remark after a directive is translated.",
      source: sample("// @ts-expect-error: no console here\n"),
      translation: sample("// @ts-expect-error: 여기에는 콘솔이 없음\n"),
    },
    {
      about: "A row of carets is an ordinary comment.",
      source: sample("//    ^^^^ a number\n"),
      translation: sample("//    ^^^^ 숫자\n"),
    },
  ],
};
