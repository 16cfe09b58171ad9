import { diffArrays } from "diff";
import type { Vocabulary } from "../page/words.js";
import { SHELLS } from "./languages.js";
import { isAdaptedArgument, isAdaptedString } from "./variants.js";

const MOST_EDITS = 400;
const LONGEST_LINE = 500;
/** How many lines a translator may have put in before the one that answers to a source line. */
const LOOKAHEAD = 8;

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?<=\()/[\p{L}_-]+/`;
const STRING = new RegExp(`(${QUOTED})`, "u");
const ARGUMENT = new RegExp(String.raw`(${QUOTED}|[^\s"'=]+)`, "u");
const YAML_VALUE = new RegExp(
  String.raw`(${QUOTED}|(?<=: |- )[\p{L}/.][\p{L}\p{M}\p{N}_./-]*(?: [\p{L}\p{M}\p{N}_./-]+)*(?=$| #))`,
  "u",
);

/**
 * The source sample with the strings and example names that the translator was free to choose, on the same lines.
 * What still differs after this is code.
 */
export function withAdaptedValues(
  source: string,
  translated: string,
  language: string,
  vocabulary: Vocabulary,
): string {
  const lines = source.split("\n");
  const changes = diffArrays(lines, translated.split("\n"), { maxEditLength: MOST_EDITS });
  if (!changes) return source;
  const isShell = SHELLS.has(language);
  const pattern = isShell ? ARGUMENT : language === "yaml" ? YAML_VALUE : STRING;
  // Values are at the odd places.
  const split = (line: string): string[] => (line.length > LONGEST_LINE ? [line] : line.split(pattern));
  const adopt = (parts: string[], theirs: string[]): string =>
    parts.reduce((before, part, index) => {
      const other = theirs[index];
      if (index % 2 === 0 || other === undefined || other === part) return before + part;
      const isFree =
        isShell && !/^["']/.test(part)
          ? isAdaptedArgument(part, other, vocabulary)
          : isAdaptedString(part, other, { before, after: parts[index + 1] ?? "", vocabulary });
      return before + (isFree ? other : part);
    }, "");

  return changes
    .flatMap(({ added, removed, value }, index) => {
      if (added) return [];
      const next = changes[index + 1];
      if (!removed || !next?.added) return value;
      const candidates = next.value.map(split);
      const shapes = candidates.map(shapeOf);
      let from = 0;
      return value.map((line) => {
        const parts = split(line);
        const step = shapes.slice(from, from + LOOKAHEAD).indexOf(shapeOf(parts));
        if (step === -1) return line;
        from += step + 1;
        return adopt(parts, candidates[from - 1] ?? []);
      });
    })
    .join("\n");
}

/** The marks of a line, without its words, values and comment. */
function shapeOf(parts: string[]): string {
  return parts
    .map((part, index) => (index % 2 === 0 ? part : '"'))
    .join("")
    .replace(/(?:^|\s)(?:\/\/|#) .*/, "")
    .replace(/>[^<>]*</g, "><")
    .replace(/[\p{L}\p{M}\p{N}\s_,;]+/gu, "");
}
