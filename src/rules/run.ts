import { isMarkdown } from "../document/formats.js";
import type { Format } from "../document/types.js";
import { RULES } from "./all.js";
import { byPosition, toFinding, withSourceLine } from "./findings.js";
import { readSilencers } from "./silencing.js";
import type { Finding, RuleContext, RuleName, RuleSettings } from "./types.js";

/** Past this many, a rule has one cause, and more of them help nobody. */
const MOST_PER_RULE = 500;

const MARKDOWN_ONLY: RuleName[] = [
  "fence-broken",
  "fence-info",
  "anchor-broken",
  "markup-broken",
  "structure-changed",
  "frontmatter",
];
const SILENT: Record<Format, RuleName[]> = {
  markdown: [],
  mdx: [],
  sample: [...MARKDOWN_ONLY, "component-changed"],
  dictionary: MARKDOWN_ONLY,
};

/** The findings of every rule that is on, in the order of the page. */
export function runRules(context: RuleContext, settings: RuleSettings): Finding[] {
  const isSilenced = readSilencers(context.translation);
  const { format } = context.translation;
  const findings = RULES.flatMap(({ name, severity, check }) => {
    const setting = settings[name];
    if (setting === "off" || SILENT[format].includes(name)) return [];
    return check(context)
      .filter(({ start }) => !isSilenced(name, start))
      .slice(0, MOST_PER_RULE)
      .map((problem) => withSourceLine(problem, context.pairs, context.translation))
      .map((problem) =>
        toFinding(name, setting === "warning" ? setting : (problem.severity ?? setting ?? severity), problem, context),
      );
  });
  // Both sides of a conflict are in the page, so all else that is found follows from it.
  const conflicts = findings.filter(({ rule }) => rule === "conflict-marker");
  if (conflicts.length > 0) return conflicts.sort(byPosition);
  // Code that does not parse differs from the source for that very reason.
  const isBroken = !isMarkdown(format) && findings.some(({ rule }) => rule === "unreadable");
  return findings.filter(({ rule }) => !isBroken || rule !== "code-changed").sort(byPosition);
}
