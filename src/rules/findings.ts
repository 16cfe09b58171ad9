import { spanOf } from "../document/positions.js";
import type { Document } from "../document/types.js";
import type { Finding, Problem, RuleName, RuleSettings, Severity } from "./types.js";

export type Lines = Pick<Document, "text" | "lineStarts">;

/** Enough to show a line in a code frame, without a report holding a whole one-line file for each finding. */
const LONGEST_LINE = 2000;

export function toFinding(
  rule: RuleName,
  severity: Severity,
  { message, sourceLine, fix, link, ...range }: Problem,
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
    ...(sourceLine !== undefined && { sourceLine, sourceText: lineOf(source, sourceLine) }),
    ...(fix && { fix }),
    ...(link && { link }),
  };
}

/** A finding about a whole file, unless its rule is off. */
export function fileFinding(rule: "orphan" | "unreadable", message: string, settings: RuleSettings): Finding[] {
  const severity = settings[rule] ?? "error";
  return severity === "off" ? [] : [{ rule, severity, line: 1, endLine: 1, column: 1, endColumn: 1, message }];
}

export function byPosition(a: Finding, b: Finding): number {
  return a.line - b.line || a.column - b.column;
}

function lineOf({ text, lineStarts }: Lines, line: number): string {
  return text
    .slice(lineStarts[line - 1], lineStarts[line])
    .slice(0, LONGEST_LINE)
    .replace(/\n$/, "");
}
