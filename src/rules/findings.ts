import type { ComparedPair } from "../compare/types.js";
import { spanOf } from "../document/positions.js";
import type { Document } from "../document/types.js";
import type { Finding, Problem, RuleName, RuleSettings, Severity } from "./types.js";

export type Lines = Pick<Document, "text" | "lineStarts">;

/** Enough to show a line in a code frame, without a report holding a whole one-line file for each finding. */
const LONGEST_LINE = 2000;
const MOST_SOURCE_LINES = 4;

export function toFinding(
  rule: RuleName,
  severity: Severity,
  { message, sourceLine, sourceEndLine, fix, link, ...range }: Problem,
  { source, translation }: { source: Lines; translation: Lines },
): Finding {
  const { line, endLine } = spanOf(translation.lineStarts, range);
  const columnOf = (offset: number, at: number): number => offset - (translation.lineStarts[at - 1] ?? 0) + 1;
  return {
    rule,
    severity,
    line,
    endLine,
    column: columnOf(range.start, line),
    endColumn: columnOf(Math.max(range.start, range.end), endLine),
    message,
    lineText: lineOf(translation, line),
    ...(sourceLine !== undefined && { sourceLine, sourceText: linesOf(source, sourceLine, sourceEndLine) }),
    ...(fix && { fix }),
    ...(link && { link }),
  };
}

/** Gives a problem that names no source line the one that its own line translates. */
export function withSourceLine(problem: Problem, pairs: ComparedPair[], translation: Lines): Problem {
  if (problem.sourceLine !== undefined) return problem;
  const { line } = spanOf(translation.lineStarts, problem);
  const pair = pairs.find((each) => each.translation.some((block) => block.line <= line && line <= block.endLine));
  const [own, first, last] = [pair?.translation[0], pair?.source[0], pair?.source.at(-1)];
  if (!own || !first || !last) return problem;
  // Text that is wrapped in other places has no line that matches, so the whole block stands for it.
  return pair?.translation.at(-1)?.endLine === own.line + last.endLine - first.line
    ? { ...problem, sourceLine: first.line + line - own.line }
    : { ...problem, sourceLine: first.line, sourceEndLine: last.endLine };
}

/** A finding about a whole file, unless its rule is off. */
export function fileFinding(rule: "orphan" | "unreadable", message: string, settings: RuleSettings): Finding[] {
  const severity = settings[rule] ?? "error";
  return severity === "off" ? [] : [{ rule, severity, line: 1, endLine: 1, column: 1, endColumn: 1, message }];
}

export function byPosition(a: Finding, b: Finding): number {
  return a.line - b.line || a.column - b.column;
}

function linesOf(page: Lines, line: number, endLine = line): string {
  const length = Math.min(endLine - line + 1, MOST_SOURCE_LINES);
  return Array.from({ length }, (_, index) => lineOf(page, line + index))
    .join("\n")
    .replace(/\n+$/, "");
}

function lineOf({ text, lineStarts }: Lines, line: number): string {
  return text
    .slice(lineStarts[line - 1], lineStarts[line])
    .slice(0, LONGEST_LINE)
    .replace(/\n$/, "");
}
