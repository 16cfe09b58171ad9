import { accept as record } from "../../tasks/accept.js";
import { formatAccepted } from "../../report/accepted.js";
import { loadProject } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";
import { createView } from "../view.js";

interface AcceptOptions extends SharedOptions {
  section?: string[];
}

export async function accept(paths: string[], options: AcceptOptions): Promise<void> {
  const project = await loadProject(options);
  const pages = await record(project, {
    locales: options.locale,
    paths: paths.map((path) => resolvePath(path, options)),
    sections: options.section,
  });
  for (const warning of project.warnings) printError(`Warning: ${warning}`);
  print(formatAccepted(pages, createView(project, options)));
}
