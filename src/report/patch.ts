import { structuredPatch } from "diff";
import { decodeText } from "../document/decode.js";
import type { FileChange } from "../project/save.js";
import { visible } from "./text.js";
import { location, type View } from "./view.js";

/** What a change would do to a file, as a unified diff. */
export function formatPatch({ path, before, after, moveTo }: FileChange, { colors, file }: View): string[] {
  const { hunks } = structuredPatch("", "", decodeText(before).text, decodeText(after).text, "", "", { context: 2 });
  const paint = (line: string): string =>
    line.startsWith("+") ? colors.green(line) : line.startsWith("-") ? colors.red(line) : line;
  return [
    colors.bold(`--- ${location(file(path))}`),
    colors.bold(`+++ ${location(file(moveTo ?? path))}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      colors.cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
      ...lines.map((line) => paint(visible(line))),
    ]),
  ];
}
