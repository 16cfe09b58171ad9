import { sourceName } from "../../text/source-name.js";
import type { Problem, RuleContext } from "../types.js";
import { pageLineOf, quoted, rangeOfSampleLine, type Sample, type SamplePair } from "./samples.js";

const LABEL =
  /"[^"]*"|\[[^[\]]*\]+|\([^()]*\)+|\{[^{}]*\}+|\|[^|]*\||(?<=(?:--|==|-\.) )[^-=>]+(?=--|==|\.-)|(?<!:):(?!:).*|%%.*/g;
const SYNTAX =
  /^\s*(?:graph|flowchart|\w+Diagram|subgraph|participant|actor|loop|alt|else|opt|par|pie|gantt|section|title)\b|\bend\s*$|<?[-=.]{2,}[>xo)]*|->+/g;

/** The first line of a Mermaid diagram whose keywords or arrows differ. Names and labels may be translated. */
export function findDiagramChange(
  { translation, sourceLocale }: RuleContext,
  { translated, today, original }: SamplePair,
): Problem[] {
  const [own, source] = [outlineOf(translated), outlineOf(original)];
  const isSame = (other: typeof own): boolean =>
    other.map(({ syntax }) => syntax).join() === own.map(({ syntax }) => syntax).join();
  if (isSame(source) || isSame(outlineOf(today))) return [];
  const at = own.findIndex(({ syntax }, index) => syntax !== source[index]?.syntax);
  const { index = 0, line = "" } = own.at(at) ?? {};
  const message = `The diagram differs from the ${sourceName(sourceLocale)} at ${quoted(line)}. Keep its keywords, arrows and lines, and translate only labels.`;
  const sourceLine = original === today ? pageLineOf(today, source.at(at)?.index ?? 0) : today.line;
  return [{ ...rangeOfSampleLine(translation, translated, index, line), message, sourceLine }];
}

function outlineOf({ code }: Sample): { index: number; line: string; syntax: string }[] {
  return code.value.split("\n").flatMap((line, index) => {
    const parts = line.slice(0, 1000).replace(LABEL, " ").match(SYNTAX) ?? [];
    // A longer arrow only makes room.
    const syntax = parts.map((part) => part.trim().replace(/([-=.])\1+/g, "$1$1")).join(" ");
    return syntax === "" ? [] : { index, line, syntax };
  });
}
