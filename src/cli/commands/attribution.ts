import { printJson } from "../../report/json.js";
import { attribute } from "../../tasks/attribution.js";
import { loadProject } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";

export async function attribution(paths: string[], options: SharedOptions): Promise<void> {
  const project = await loadProject(options);
  const credits = await attribute(project, {
    locales: options.locale,
    paths: paths.map((path) => resolvePath(path, options)),
  });
  for (const warning of new Set(project.warnings)) printError(`Warning: ${warning}`);
  print(printJson(credits));
}
