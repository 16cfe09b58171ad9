import { distance } from "fastest-levenshtein";
import { sourceName } from "../../text/source-name.js";
import type { Difference } from "./difference.js";
import { quoted } from "./samples.js";
import { INDENT, type Token } from "./tokens.js";

/** A message, and the source line that it is about, counted from 0. */
export interface Description {
  message: string;
  originalLine?: number;
}

const REMEDY = "Translate only comments and readable strings.";
const MOST_NAMED = 3;
/** Lines that differ by more than this share are not versions of each other. */
const MOST_UNLIKE = 0.6;

/** Explains one added token, or the first loss if there is none. */
export function describe(
  difference: Difference,
  added: Token | undefined,
  lines: string[],
  source: string[],
  sourceLocale: string | undefined,
): Description {
  if (!added) {
    const originalLine = difference.lost[0]?.line ?? 0;
    const message = `The code lacks all or part of the ${sourceName(sourceLocale)} ${quoted(source[originalLine] ?? "")}. ${REMEDY}`;
    return { message, originalLine };
  }
  const renamed = difference.renames.get(added);
  if (renamed) return { message: describeRenames(difference, added), originalLine: renamed.line };
  const line = lines[added.line] ?? "";
  const originalLine = counterpartOf(added.line, lines, source);
  if (originalLine === undefined)
    return { message: `The code has ${quoted(line)}, which the ${sourceName(sourceLocale)} lacks. ${REMEDY}` };
  const original = source[originalLine] ?? "";
  const message =
    original.trim() !== line.trim()
      ? `The code has ${quoted(line)} where the ${sourceName(sourceLocale)} has ${quoted(original)}. ${REMEDY}`
      : added.value.startsWith(INDENT)
        ? `${quoted(line)} is nested differently from the ${sourceName(sourceLocale)}, which changes its meaning. Restore the indentation.`
        : `The code has ${quoted(line)} at a place where the ${sourceName(sourceLocale)} does not. ${REMEDY}`;
  return { message, originalLine };
}

function describeRenames({ renames }: Difference, first: Token): string {
  const all = Array.from(renames).filter(([to]) => to.start >= first.start);
  const names = [...new Set(all.map(([to, from]) => `${quoted(from.value)} to ${quoted(to.value)}`))];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return `The code renames ${names.slice(0, MOST_NAMED).join(", ")}${more}. ${REMEDY}`;
}

/** The most alike source line, and of equals the nearest. A line that the translation has as well answers to that. */
function counterpartOf(index: number, lines: string[], source: string[]): number | undefined {
  const short = (text: string): string => text.trim().slice(0, 200);
  const line = short(lines[index] ?? "");
  const kept = new Set(lines.map(short));
  let best: { at: number; cost: number } | undefined;
  for (const [at, other] of source.map(short).entries()) {
    if (other !== line && kept.has(other)) continue;
    const isInPlace = at === index && lines.length === source.length;
    const unlike = distance(line, other) / Math.max(line.length, other.length, 1);
    const cost = unlike + Math.abs(at - index) / 50;
    if ((unlike <= MOST_UNLIKE || isInPlace) && cost < (best?.cost ?? Infinity)) best = { at, cost };
  }
  return best?.at;
}
