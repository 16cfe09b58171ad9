export const RULE_NAMES = [
  "fence-broken",
  "fence-info",
  "code-changed",
  "directive-changed",
  "untranslated",
  "inline-code-changed",
  "link-changed",
  "anchor-broken",
  "markup-broken",
  "component-changed",
  "frontmatter",
  "bad-character",
  "conflict-marker",
  "unreadable",
  "orphan",
  "glossary",
] as const;

export type RuleName = (typeof RULE_NAMES)[number];
export type Severity = "error" | "warning";
export type RuleSettings = Partial<Record<RuleName, Severity | "off">>;

export interface Finding {
  rule: RuleName;
  severity: Severity;
  line: number;
  endLine: number;
  column: number;
  message: string;
  /** The line of the English page to compare with. */
  sourceLine?: number;
}
