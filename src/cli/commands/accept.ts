import { saveRecord } from "../../project/save.js";
import { count } from "../../report/text.js";
import { planAcceptance } from "../../tasks/accept.js";
import { inspectDrafts } from "../../tasks/inspect.js";
import { formatRecorded, listCleared, questionBefore } from "../../report/accepted.js";
import { paragraphs } from "../../report/layout.js";
import { canAsk, confirm } from "../confirm.js";
import { loadProject } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { saveEach } from "../save.js";
import { print, printError } from "../terminal.js";
import { createView } from "../view.js";

interface AcceptOptions extends SharedOptions {
  section?: string[];
  minor?: boolean;
  dryRun?: boolean;
  yes?: boolean;
}

export async function accept(paths: string[], options: AcceptOptions): Promise<void> {
  const project = await loadProject(options);
  const filter = { locales: options.locale, paths: paths.map((path) => resolvePath(path, options)) };
  const pages = await planAcceptance(project, { ...filter, sections: options.section, minor: options.minor });
  for (const warning of project.warnings) printError(`Warning: ${warning}`);
  if (options.minor && pages.length === 0) return print("No section there has only minor changes.\n");
  const view = createView(project, options);
  const drafts = pages.some(({ hadRecord }) => hadRecord) ? await inspectDrafts(project, filter) : undefined;
  if (options.dryRun) return print(paragraphs([listCleared(pages, true, view, drafts), ["Nothing was written."]]));

  const question = options.yes || !canAsk() ? undefined : questionBefore(pages);
  if (question) {
    print(`${paragraphs([listCleared(pages, true, view, drafts)])}\n`);
    if (!(await confirm(question))) return print("Nothing was written.\n");
  }
  const saved = await saveEach(pages, async ({ path, record }) => record && saveRecord(project, path, record));
  const failed = pages.length - saved.length;
  // With a page that failed, it is not true that no section is behind.
  const isListed = !question && (failed === 0 || saved.some(({ cleared }) => cleared.length > 0));
  print(
    paragraphs([
      isListed ? listCleared(saved, false, view, drafts) : [],
      failed > 0 ? [`${count(failed, "page")} could not be accepted.`] : [],
      ...formatRecorded(saved, view),
    ]),
  );
}
