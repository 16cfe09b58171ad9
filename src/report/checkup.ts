import { paragraphs, wrap } from "./layout.js";
import { count, visible } from "./text.js";
import type { View } from "./view.js";

export interface Problem {
  text: string;
  remedy: string;
}

/** One part of a set-up, as `doctor` found it. */
export interface Checkup {
  title: string;
  problems: Problem[];
  /** What was found, or why some of it was not checked. */
  note?: string;
  isSkipped?: boolean;
}

export function formatCheckups(checkups: Checkup[], { colors, width }: Pick<View, "colors" | "width">): string {
  const lines = (text: string, first: string, rest: string): string[] =>
    text.split("\n").flatMap((line, index) => wrap(visible(line), width, index === 0 ? first : rest, rest));
  const total = checkups.reduce((sum, { problems }) => sum + problems.length, 0);
  return paragraphs([
    ...checkups.map(({ title, problems, note, isSkipped }) => [
      `${colors.bold(title)}: ${problems.length > 0 ? colors.red(count(problems.length, "problem")) : isSkipped ? "not checked" : colors.green("no problem")}`,
      ...(note ? lines(note, "  ", "  ").map((line) => colors.dim(line)) : []),
      ...problems.flatMap(({ text, remedy }) => [...lines(text, "  - ", "    "), ...lines(remedy, "    → ", "      ")]),
    ]),
    [total > 0 ? `${count(total, "problem")} to mend.` : "Nothing to mend."],
  ]);
}
