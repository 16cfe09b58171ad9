import { planAcceptance, saveAcceptance } from "../../tasks/accept.js";
import { formatRecorded, listCleared, questionBefore } from "../../report/accepted.js";
import { paragraphs } from "../../report/layout.js";
import { canAsk, confirm } from "../confirm.js";
import { loadProject } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";
import { createView } from "../view.js";

interface AcceptOptions extends SharedOptions {
  section?: string[];
  dryRun?: boolean;
  yes?: boolean;
}

export async function accept(paths: string[], options: AcceptOptions): Promise<void> {
  const project = await loadProject(options);
  const pages = await planAcceptance(project, {
    locales: options.locale,
    paths: paths.map((path) => resolvePath(path, options)),
    sections: options.section,
  });
  for (const warning of project.warnings) printError(`Warning: ${warning}`);
  const view = createView(project, options);
  if (options.dryRun) return print(paragraphs([listCleared(pages, true, view), ["Nothing was written."]]));

  const question = options.yes || !canAsk() ? undefined : questionBefore(pages);
  if (question) {
    print(`${paragraphs([listCleared(pages, true, view)])}\n`);
    if (!(await confirm(question))) return print("Nothing was written.\n");
  }
  await saveAcceptance(project, pages);
  print(paragraphs([question ? [] : listCleared(pages, false, view), ...formatRecorded(pages, view)]));
}
