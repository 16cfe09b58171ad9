import { mainNameOf, SCRIPTS, TEMPLATES } from "./languages.js";
import { findLineStarts, countUpTo } from "../../document/positions.js";
import type { Problem, RuleContext } from "../types.js";
import { languageOf } from "./info.js";
import { findProseInCode } from "./regions.js";
import { pageLineOf, quoted, rangeOfSampleLine, type SamplePair } from "./samples.js";

/** They look like a space, and a shell or a parser takes them for part of a word. */
export const FALSE_SPACE = /[\u00A0\u2007\u2009\u202F\u3000]/g;

/** The first line of a sample with such a space where a machine reads it. */
export function findFalseSpace({ translation }: RuleContext, { translated, today }: SamplePair): Problem[] {
  const { value } = translated.code;
  if (value.search(FALSE_SPACE) === -1 || today.code.value.search(FALSE_SPACE) !== -1) return [];
  const language = mainNameOf(languageOf(today.code));
  // JavaScript does read them as spaces.
  if (SCRIPTS.has(language) || TEMPLATES.has(language)) return [];
  const prose = findProseInCode(value, language);
  const [starts, lines] = [findLineStarts(value), value.split("\n")];
  const source = today.code.value.split("\n");
  for (const { index } of prose ? value.matchAll(FALSE_SPACE) : []) {
    const at = countUpTo(starts, index) - 1;
    const [line = "", column] = [lines[at], index - (starts[at] ?? 0)];
    // Beside a comment or a message, it is the translator's typography.
    if (prose?.some(({ start, end }) => start <= index + 1 && index <= end) || line.slice(column).trim() === "")
      continue;
    const range = rangeOfSampleLine(translation, translated, at, line);
    const mended = line.replace(FALSE_SPACE, " ");
    const twin = source.indexOf(mended);
    const message = `${quoted(line)} has a no-break or wide space, which a program does not read as a space. Type an ordinary one.`;
    const sourceLine = twin === -1 ? today.line : pageLineOf(today, twin);
    return [{ ...range, message, sourceLine, ...(twin !== -1 && { fix: [{ ...range, text: mended }] }) }];
  }
  return [];
}
