import type { Waiver } from "../../compare/waiver.js";
import { saveWaiver } from "../../project/save.js";
import { WAIVERS_FOLDER } from "../../project/waivers.js";
import { paragraphs } from "../../report/layout.js";
import { excerpt } from "../../report/reasons.js";
import { count, visible } from "../../report/text.js";
import { planWaivers } from "../../tasks/waive.js";
import { UserError } from "../../support/errors.js";
import { loadProject } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { saveEach } from "../save.js";
import { print, printError } from "../terminal.js";
import { createView } from "../view.js";

interface WaiveOptions extends SharedOptions {
  commit?: string;
  base?: string;
  force?: boolean;
  dryRun?: boolean;
}

export async function waive(paths: string[], options: WaiveOptions): Promise<void> {
  const { commit, base, force, dryRun } = options;
  if (options.locale)
    throw new UserError("A waiver holds for every locale, so leave out --locale. For one locale, use `accept`.");
  const project = await loadProject(options);
  const range = { paths: paths.map((path) => resolvePath(path, options)), commit, base };
  const { files, present, refused } = await planWaivers(project, { ...range, force });
  const view = createView(project, options);
  const describe = ({ sourcePath, oldSource, newSource }: Waiver): string =>
    visible(`  ${view.sourceFile(sourcePath)}: ${excerpt(oldSource, newSource)}`);

  if (files.length + present.length + refused.length === 0) {
    return print(
      (commit ?? base)
        ? "No text of a source page changed there, so there is nothing to waive.\n"
        : "No source page has an uncommitted change to waive. For a change that is committed, add --commit.\n",
    );
  }
  const saved = dryRun ? files : await saveEach(files, (file) => saveWaiver(project, file));
  const list = (title: string, waivers: Waiver[]): string[] =>
    waivers.length > 0 ? [`${title} ${count(waivers.length, "change")}:`, ...waivers.map(describe)] : [];
  const next = dryRun ? "Nothing was written." : `Commit the new files in ${view.file(WAIVERS_FOLDER)}.`;
  if (saved.length + present.length > 0) {
    print(
      paragraphs([
        list(dryRun ? "Would waive" : "Waived", saved),
        list("Already waived", present),
        saved.length > 0 ? [next] : [],
      ]),
    );
  }
  if (refused.length === 0) return;
  printError(`Did not waive ${count(refused.length, "change")}:`);
  for (const change of refused) printError(`${describe(change)}\n    ${visible(change.reason)}`);
  if (refused.some(({ facts }) => facts.length > 0))
    printError("If you are sure that no translation needs this, run the command again with --force.");
  process.exitCode = 2;
}
