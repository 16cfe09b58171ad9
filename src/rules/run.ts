import { RULES } from "./all.js";
import { byPosition, toFinding } from "./findings.js";
import { readSilencers } from "./silencing.js";
import type { Finding, RuleContext, RuleSettings } from "./types.js";

/** Past this many, a rule has one cause, and more of them help nobody. */
const MOST_PER_RULE = 500;

/** The findings of every rule that is on, in the order of the page. */
export function runRules(context: RuleContext, settings: RuleSettings): Finding[] {
  const isSilenced = readSilencers(context.translation);
  const findings = RULES.flatMap(({ name, severity, check }) => {
    const setting = settings[name];
    if (setting === "off") return [];
    return check(context)
      .filter(({ start }) => !isSilenced(name, start))
      .slice(0, MOST_PER_RULE)
      .map((problem) =>
        toFinding(name, setting === "warning" ? setting : (problem.severity ?? setting ?? severity), problem, context),
      );
  });
  // Both sides of a conflict are in the page, so all else that is found follows from it.
  const conflicts = findings.filter(({ rule }) => rule === "conflict-marker");
  return (conflicts.length > 0 ? conflicts : findings).sort(byPosition);
}
