import { isFork } from "../config/config.js";
import { join, relative, sep } from "node:path";
import picocolors from "picocolors";
import type { Project } from "../project/project.js";
import { shellQuote } from "../report/shell.js";
import type { View } from "../report/view.js";
import { resolvePath, workingFolder, type SharedOptions } from "./options.js";
import { wantsColor } from "./terminal.js";
import { sharedSourceLocale } from "../text/source-name.js";
import { knownLocale } from "./own-locale.js";

const WIDTH = { piped: 80, most: 100 };

/** Fits reports to this terminal, and their paths and commands to the folder and options of this run. */
export function createView(project: Project, options: SharedOptions): View {
  const file = (path: string): string => shortest(process.cwd(), join(project.root, path));
  // A command repeats the path as it is shown, unless that would name another file from `--cwd`.
  const argument = (path: string): string => {
    const whole = join(project.root, path);
    return resolvePath(file(path), options) === whole ? file(path) : shortest(workingFolder(options), whole);
  };
  // In a fork, the source's path is the translation's. A file on a branch is named as `git show` takes it.
  const { root, ref } = project.sourceFiles;
  const upstreamFile = (path: string): string =>
    ref === undefined
      ? shortest(process.cwd(), join(root, path))
      : `${root === project.root ? ref : "upstream"}:${path}`;
  // Under npx or an npm script, the reader's own shell may not have the binary on its PATH.
  const program = process.env.npm_command ? ["npx", "--no", "transdrift"] : ["transdrift"];
  const carried = (["cwd", "config", "source"] as const).flatMap((name) => {
    const value = options[name];
    return value === undefined ? [] : [`--${name}`, value];
  });
  return {
    ...terminalStyle(),
    sourceLocale: sharedSourceLocale(project.config.collections, project.config.sourceLocale),
    ownLocale: knownLocale(project),
    file,
    sourceFile: isFork(project.config) ? upstreamFile : file,
    command: (name, target) => {
      const subject = !target ? [] : "path" in target ? [argument(target.path)] : ["--locale", target.locale];
      return [...program, name, ...subject, ...carried].map((word) => shellQuote(word, process.platform)).join(" ");
    },
  };
}

export function terminalStyle(): Pick<View, "colors" | "width"> {
  return {
    colors: picocolors.createColors(wantsColor()),
    width: Math.min(process.stdout.columns || WIDTH.piped, WIDTH.most),
  };
}

function shortest(from: string, file: string): string {
  const path = relative(from, file) || ".";
  const shorter = (path.length <= file.length ? path : file).replaceAll(sep, "/");
  return shorter.startsWith("-") ? `./${shorter}` : shorter;
}
