import { planUpdates } from "../../tasks/update/update.js";
import { UserError } from "../../support/errors.js";
import { formatDiff } from "../../report/diff.js";
import { paragraphs } from "../../report/layout.js";
import { formatPatch } from "../../report/patch.js";
import { formatUpdated } from "../../report/updated.js";
import { loadProject } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { saveAll } from "../save.js";
import { count } from "../../report/text.js";
import { print } from "../terminal.js";
import { createView } from "../view.js";

interface UpdateOptions extends SharedOptions {
  dryRun?: boolean;
}

export async function update(paths: string[], options: UpdateOptions): Promise<void> {
  const project = await loadProject(options);
  const updates = await planUpdates(project, {
    locales: options.locale,
    paths: paths.map((path) => resolvePath(path, options)),
  });
  if (updates.length === 0)
    throw new UserError("There is no translation there to update. `transdrift new` starts one.");
  const changed = updates.filter(({ taken }) => taken.length > 0);
  const saved = new Set(await saveAll(project, changed, options.dryRun));
  const isWorthShowing = ({ taken, report }: (typeof updates)[number]): boolean =>
    taken.length > 0 || report.state !== "current" || updates.length === 1;
  const shown = updates.filter((each) => (saved.has(each) || each.taken.length === 0) && isWorthShowing(each));
  const view = createView(project, options);
  const summaries = shown.flatMap((each) => [
    formatUpdated(each, options.dryRun ?? false, view),
    options.dryRun && saved.has(each) ? formatPatch(each, view) : [],
  ]);
  if (saved.size < changed.length)
    summaries.push([`${count(changed.length - saved.size, "page")} could not be updated.`]);
  print(paragraphs(summaries) || "Every page is up to date.\n");
  const left = shown.map(({ report }) => report).filter(({ state }) => state !== "current");
  if (left.length > 0)
    print(`\n${view.colors.bold("Left for you")}\n\n${formatDiff({ locales: [], pages: left, warnings: [] }, view)}`);
}
