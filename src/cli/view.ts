import { join, relative, sep } from "node:path";
import picocolors from "picocolors";
import type { Project } from "../project/project.js";
import { shellQuote } from "../report/shell.js";
import type { View } from "../report/view.js";
import { workingFolder, type SharedOptions } from "./options.js";
import { wantsColor } from "./terminal.js";

const WIDTH = { piped: 80, most: 100 };

/** Fits reports to this terminal, and their paths and commands to the folder and options of this run. */
export function createView(project: Project, options: SharedOptions): View {
  const folder = workingFolder(options);
  // Under npx or an npm script, the reader's own shell may not have the binary on its PATH.
  const program = process.env.npm_command ? ["npx", "transdrift"] : ["transdrift"];
  const carried = (["cwd", "config", "source"] as const).flatMap((name) => {
    const value = options[name];
    return value === undefined ? [] : [`--${name}`, value];
  });
  return {
    colors: picocolors.createColors(wantsColor()),
    width: Math.min(process.stdout.columns || WIDTH.piped, WIDTH.most),
    file: (path) => shortest(process.cwd(), join(project.root, path)),
    sourceFile: (path) => shortest(process.cwd(), join(project.root, path)),
    command: (name, target) => {
      const subject =
        "path" in target ? [shortest(folder, join(project.root, target.path))] : ["--locale", target.locale];
      return [...program, name, ...subject, ...carried].map((word) => shellQuote(word, process.platform)).join(" ");
    },
  };
}

function shortest(from: string, file: string): string {
  const path = relative(from, file) || ".";
  const shorter = (path.length <= file.length ? path : file).replaceAll(sep, "/");
  return shorter.startsWith("-") ? `./${shorter}` : shorter;
}
