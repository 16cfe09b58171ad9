import { coveredBy } from "../document/positions.js";
import type { Document, Range } from "../document/types.js";
import { fencedCode } from "./page/ranges.js";
import type { Problem, Rule, RuleContext } from "./types.js";

/** A line of `=` alone is left out: it also underlines a heading. */
const MARKER = /^(?:<{7}(?: .*)?|>{7} \S.*|\|{7} [^|\n]+)$/gm;

function check({ source, translation, sourceEverHad }: RuleContext): Problem[] {
  const markers = markersOf(translation);
  if (markers.length === 0) return [];
  // A page about git shows markers in its samples, and their labels may be translated.
  const isSample = coveredBy(sourceEverHad("<<<<<<<") ? fencedCode(translation) : []);
  const inSource = new Set(markersOf(source).map(({ text }) => text));
  const problems: Problem[] = [];
  let open: Problem | undefined;
  for (const { text, start, end } of markers) {
    if (isSample(start) || inSource.has(text)) continue;
    if (open && !text.startsWith("<")) open.end = end;
    else {
      const message = `The merge conflict marker "${text.slice(0, 7)}" is left in the page. Keep the right text, and delete the markers.`;
      problems.push((open = { start, end, message }));
    }
    if (text.startsWith(">")) open = undefined;
  }
  return problems;
}

function markersOf({ text }: Document): (Range & { text: string })[] {
  if (!text.includes("<<<<<<<") && !text.includes(">>>>>>>") && !text.includes("|||||||")) return [];
  return Array.from(text.matchAll(MARKER), ({ 0: line, index }) => ({
    text: line,
    start: index,
    end: index + line.length,
  }));
}

const source = "Save the file.\n";
const sample = "```text\n<<<<<<< HEAD\none\n=======\ntwo\n>>>>>>> topic\n```\n";

export const conflictMarker: Rule = {
  name: "conflict-marker",
  severity: "error",
  summary: "Merge conflict markers.",
  check,
  failing: [
    {
      about: "A conflict was committed as it was.",
      source,
      translation: "<<<<<<< HEAD\n파일을 저장하세요.\n=======\n파일을 저장합니다.\n>>>>>>> topic\n",
    },
    { about: "One marker was overlooked.", source, translation: "파일을 저장하세요.\n>>>>>>> topic\n" },
  ],
  passing: [
    { about: "Equals signs can underline a heading.", source: "Install\n=======\n", translation: "설치\n=======\n" },
    { about: "The English shows the markers too.", source: sample, translation: sample },
  ],
};
