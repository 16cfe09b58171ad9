import type { Range } from "../../document/types.js";

/** A magic comment. Its range is within its line. */
export interface Directive extends Range {
  text: string;
  /** The same for directives that do the same. */
  key: string;
  /** Counted from 0, within the sample. */
  line: number;
}

const OPENER = String.raw`(?:\/\/|\/\*\*?|#|<!--|--|%|;)`;
/** Each matches only the part that a tool reads, so a remark after it may be translated. */
const PATTERNS = [
  String.raw`\/\/ ?-{3}cut(?:-\w+)?-{3}`,
  String.raw`\/\/ *\^[?|]`,
  String.raw`\/\/ ?@(?:log|warn|error|annotate):`,
  String.raw`(?<!\S)\/\/ ?@[a-zA-Z]\w*(?:: ?[\w./@*, -]+)?(?=\s*$)`,
  String.raw`\/\/ ?@(?:errors|filename): ?.*`,
  String.raw`\/\/\/ ?<(?:reference|amd-\w+) [^<>]*>`,
  String.raw`\[!code [^[\]]*\]`,
  String.raw`\/\/(?:go:\w+|nolint\b)`,
  String.raw`^#!\/.*`,
  String.raw`(?<=${OPENER} ?)(?:${[
    String.raw`@ts-(?:ignore|expect-error|nocheck|check)\b`,
    String.raw`@jsx\w* [\w./@-]+`,
    String.raw`@vite-ignore|[@#]__PURE__|webpack[A-Z]\w+:`,
    String.raw`(?:highlight|hide|error)-(?:next-line|line|start|end)\b`,
    String.raw`eslint-(?:disable|enable)[\w-]*|(?:prettier|biome|deno-lint|svelte)-ignore[\w-]*`,
    String.raw`noqa\b|type: ignore|pylint: \w+=[\w,-]+|fmt: (?:on|off|skip)|frozen_string_literal: \w+`,
    String.raw`\[(?:START|END) \w+\]|\(\d+\)!|#(?:end)?(?:doc)?region\b`,
  ].join("|")})`,
];
const DIRECTIVE = new RegExp(PATTERNS.join("|"), "g");

/** Every directive has one of these, and most samples have none. */
const SIGN =
  /[@^]|---cut|\/\/\/|\[!code|\/\/(?:go:|nolint)|#!|__PURE__|webpack|-(?:next-line|line|start|end|disable|enable|ignore)|noqa|type: ignore|pylint|fmt: |frozen_|\[(?:START|END)|\)!|region/;

export function mayHoldDirective(code: string): boolean {
  return SIGN.test(code);
}

export function readDirectives(lines: readonly string[]): Directive[] {
  return lines.flatMap((content, line) =>
    Array.from(mayHoldDirective(content) ? content.matchAll(DIRECTIVE) : [], ({ 0: match, index }) => {
      const text = match.trimEnd();
      const key = text.replace(/\s/g, "").replaceAll("'", '"');
      return { text, key, line, start: index, end: index + text.length };
    }),
  );
}

/** The directives that `others` lacks, counting repeats. Of equal ones, those on a shared line are matched first. */
export function lacking(directives: Directive[], others: Directive[]): Directive[] {
  const unmatched = new Set(others);
  const take = (directive: Directive, slack: number): boolean => {
    const match = others.find(
      (other) => other.key === directive.key && unmatched.has(other) && Math.abs(other.line - directive.line) <= slack,
    );
    return match !== undefined && unmatched.delete(match);
  };
  return [0, 2, Infinity].reduce((left, slack) => left.filter((directive) => !take(directive, slack)), directives);
}
