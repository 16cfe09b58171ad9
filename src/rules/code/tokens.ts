import { recently } from "../../support/memo.js";
import { countUpTo, findLineStarts } from "../../document/positions.js";
import type { Range } from "../../document/types.js";
import { mainNameOf, SHELLS } from "./languages.js";
import { findRegions } from "./regions.js";
import { outlineOfName, unquote } from "./strings.js";

export interface Token extends Range {
  value: string;
  /** Counted from 0, within the sample. */
  line: number;
  isLiteral: boolean;
  /** It stands beside prose, whose word order may move it. */
  isMovable: boolean;
}

export const INDENT = "⇥";
const WORD_OR_MARK = /[\p{L}\p{M}\p{N}_$]+|\.{3,}|[^\s\p{Cc}\p{Cf}]/gu;
const ELLIPSIS = /^(?:\.{3,}|…)$/;
const JSDOC_TYPE = /@\w+ *\{[^\n{}]*\}/g;

/** The samples of a long page, which repeats them, and is compared again for each locale and each draft. */
const CHARACTERS_KEPT = 200_000;

/** The tokens that a translation must keep, without prose and without what a formatter may change. */
export const tokensOf: (code: string, language: string) => Token[] | undefined = recently(CHARACTERS_KEPT, tokenize);

function tokenize(code: string, language: string): Token[] | undefined {
  const regions = findRegions(code, language);
  if (!regions) return undefined;
  const starts = findLineStarts(code);
  const lineAt = (offset: number): number => countUpTo(starts, offset) - 1;
  const proseLines = new Set(
    regions.flatMap(({ kind, start, end }) =>
      kind === "string" || kind === "text" ? [lineAt(start), lineAt(end)] : [],
    ),
  );
  const tokens: Token[] = [];
  const add = (value: string, start: number, end: number, isLiteral = false): void => {
    const line = lineAt(start);
    tokens.push({ value, start, end, line, isLiteral, isMovable: proseLines.has(line) });
  };
  const addCode = (from: number, to: number): void => {
    for (const { 0: value, index } of code.slice(from, to).matchAll(WORD_OR_MARK)) {
      add(value.replace("'", '"'), from + index, from + index + value.length);
    }
  };
  let position = 0;
  for (const { kind, start, end } of regions) {
    if (start < position) continue;
    addCode(position, start);
    const text = code.slice(start, end);
    if (kind === "literal") {
      const outline = outlineOfName(
        unquote(text),
        code.slice(Math.max(0, start - 60), start),
        code.slice(end, end + 4),
      );
      add(outline ?? unquote(text), start, end, true);
    }
    if (kind === "string" && tokens.at(-1)?.value === "+") tokens.pop();
    if (kind === "comment" && text.startsWith("/**")) {
      for (const { 0: tag, index } of text.matchAll(JSDOC_TYPE)) addCode(start + index, start + index + tag.length);
    }
    position = end + (kind === "string" ? (/^\s*\+/.exec(code.slice(end, end + 40))?.[0].length ?? 0) : 0);
  }
  addCode(position, code.length);
  const name = mainNameOf(language);
  const kept = tokens.filter((_, index) => !isFormatting(tokens, index, name));
  if (name === "sql")
    return kept.map((token) => (token.isLiteral ? token : { ...token, value: token.value.toUpperCase() }));
  return name === "python" || name === "yaml" ? withIndents(kept, code, starts) : kept;
}

function isFormatting(tokens: Token[], index: number, language: string): boolean {
  const at = (step: number): string => tokens[index + step]?.value ?? "";
  const value = at(0);
  if (value === ";" || ELLIPSIS.test(value)) return true;
  // YAML reads a comma in an unquoted sentence as a mark of its own.
  if (value === "," && language === "yaml") return true;
  if (value === ",") {
    // Readable strings leave no token, so a comma must count the same beside a string of either kind.
    const beside = (step: number): string => at(tokens[index + step]?.isLiteral ? 2 * step : step);
    return /^[)\]},]?$/.test(beside(1)) || /^[([,]$/.test(beside(-1)) || ELLIPSIS.test(at(1));
  }
  if (value === "\\") return true;
  if (value === "$") return SHELLS.has(language) && tokens[index - 1]?.line !== tokens[index]?.line;
  // The brackets of `(x) => …`, and the slash of `<br />`.
  if (value === "(") return at(2) + at(3) + at(4) === ")=>";
  if (value === ")") return at(-2) + at(1) + at(2) === "(=>";
  return value === "/" && at(1) === ">";
}

/** Marks each line with how deep it is nested, whatever the width of a step. Inside brackets, depth means nothing. */
function withIndents(tokens: Token[], code: string, starts: number[]): Token[] {
  const widths: number[] = [];
  let brackets = 0;
  return tokens.flatMap((token, index) => {
    const lead = code.slice(starts[token.line], token.start);
    const opensLine = brackets <= 0 && tokens[index - 1]?.line !== token.line && lead.trim() === "";
    if (/^[([{]$/.test(token.value)) brackets++;
    if (/^[)\]}]$/.test(token.value)) brackets--;
    // A YAML list may stand level with its key or one step in.
    if (!opensLine || token.value === "-") return [token];
    while ((widths.at(-1) ?? -1) >= lead.length) widths.pop();
    widths.push(lead.length);
    return [{ ...token, value: INDENT.repeat(widths.length), isLiteral: false, isMovable: false }, token];
  });
}
