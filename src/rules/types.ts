import type { ComparedPair, Comparison } from "../compare/types.js";
import type { Document, Range, TextEdit } from "../document/types.js";
import type { SlugStyle } from "../site/slugs.js";
import type { Glossary } from "./glossary/types.js";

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
  "structure-changed",
  "content-changed",
  "wrong-language",
  "comment-broken",
] as const;

/** What a locale may do everywhere, and on purpose. */
export const CONVENTION_NAMES = ["generated-pages", "links-to-untranslated-pages", "links-to-another-page"] as const;

export type ConventionName = (typeof CONVENTION_NAMES)[number];
export type RuleName = (typeof RULE_NAMES)[number];
export type Severity = "error" | "warning";
export type RuleSettings = Partial<Record<RuleName, Severity | "off">>;

/** Where the link of a finding leads. */
export interface LinkFacts {
  to: string;
  /** Where the source's link leads, if that differs. */
  insteadOf?: string;
  /** It names a page that the locale has not translated. */
  isUntranslated?: true;
}

export interface Finding {
  rule: RuleName;
  severity: Severity;
  line: number;
  endLine: number;
  /** 1-based, in UTF-16 units. `endColumn` is on `endLine`, just past the end. */
  column: number;
  endColumn: number;
  message: string;
  /** The text of `line`. A finding about a whole file has none. */
  lineText?: string;
  /** The first line of the source page to compare with. `sourceText` is that line, or a few from there on. */
  sourceLine?: number;
  sourceText?: string;
  fix?: TextEdit[];
  link?: LinkFacts;
}

/** What a rule reports. The range is in the translation's text. */
export interface Problem extends Range {
  /** What was found, what was expected, and how to mend it. It names no line, so that it outlasts edits above it. */
  message: string;
  /** Without one, the finding shows the source of the block that the problem is in. */
  sourceLine?: number;
  sourceEndLine?: number;
  /** For a case that is milder or graver than the rule's usual one. */
  severity?: Severity;
  /** Only where there is one right answer. */
  fix?: TextEdit[];
  link?: LinkFacts;
}

export interface RuleContext extends Comparison {
  locale: string;
  /** English unless given. */
  sourceLocale?: string;
  slugs: SlugStyle;
  glossary?: Glossary;
  /** Every pair of blocks on the page. */
  pairs: ComparedPair[];
  /** Whether any version of the source page held this text, so that the translator may have copied it faithfully. */
  sourceEverHad: (text: string) => boolean;
  /** The newest such version. */
  lastSourceWith: (text: string) => Document | undefined;
}

/** A page and its translation. Examples are both the rule's tests and its documentation. */
export interface Example {
  /** What the example shows, as a sentence. */
  about: string;
  source: string;
  translation: string;
  /** `ko` unless given. */
  locale?: string;
  /** `md` unless given. */
  extension?: string;
  /** The text of the locale's glossary file. */
  glossary?: string;
  /** The translation after `--fix`, where it mends the example. */
  fixed?: string;
}

export interface Rule {
  name: RuleName;
  severity: Severity;
  /** What it finds, in one sentence. */
  summary: string;
  check: (context: RuleContext) => Problem[];
  failing: Example[];
  passing: Example[];
}
