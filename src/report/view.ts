import type picocolors from "picocolors";
import { visible } from "./text.js";

/** What a terminal report knows about its reader. Paths go in as the `Report` has them. */
export interface View {
  colors: ReturnType<typeof picocolors.createColors>;
  width: number;
  /** That of the whole project. English unless given. */
  sourceLocale?: string;
  /** The locale that the reader is known to work on. */
  ownLocale?: string;
  /** A translation's path, as it opens from the reader's folder. */
  file: (path: string) => string;
  /** The same for a source page. */
  sourceFile: (path: string) => string;
  /** A command line that the reader can paste. */
  command: (name: string, target?: { path: string } | { locale: string }) => string;
}

export function location(file: string, line?: number): string {
  return visible(line === undefined ? file : `${file}:${line}`);
}

/** The command has a line of its own and is never wrapped, so that it can be copied. */
export function nextStep(purpose: string, command: string, { colors }: View): string[] {
  return [`${purpose}:`, `  ${colors.cyan(command)}`];
}
