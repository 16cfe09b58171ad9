import { countUpTo, spanOf } from "../document/positions.js";
import { fenceBroken } from "./fence-broken.js";
import type { Finding, Rule, RuleContext, RuleSettings } from "./types.js";
import { untranslated } from "./untranslated.js";

export const RULES: Rule[] = [fenceBroken, untranslated];

/** The findings of every rule that is on, in the order of the page. */
export function runRules(context: RuleContext, settings: RuleSettings): Finding[] {
  const { lineStarts } = context.translation;
  const findings = RULES.flatMap(({ name, severity: usual, check }) => {
    const severity = settings[name] ?? usual;
    if (severity === "off") return [];
    return check(context).map(({ message, sourceLine, mild, ...range }): Finding => {
      const column = range.start - (lineStarts[countUpTo(lineStarts, range.start) - 1] ?? 0) + 1;
      return {
        rule: name,
        severity: mild ? "warning" : severity,
        ...spanOf(lineStarts, range),
        column,
        message,
        sourceLine,
      };
    });
  });
  return findings.sort((a, b) => a.line - b.line || a.column - b.column);
}

/** A finding about a whole file, unless its rule is off. */
export function fileFinding(rule: "orphan" | "unreadable", message: string, settings: RuleSettings): Finding[] {
  const severity = settings[rule] ?? "error";
  return severity === "off" ? [] : [{ rule, severity, line: 1, endLine: 1, column: 1, message }];
}
