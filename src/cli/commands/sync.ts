import { relative, resolve } from "node:path";
import { openProject } from "../../project/project.js";
import { formatSynced } from "../../report/synced.js";
import { assertReady, landSync } from "../../tasks/sync/land.js";
import { planSync, repositoriesOf } from "../../tasks/sync/sync.js";
import { projectOptions } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";
import { createView } from "../view.js";

interface SyncOptions extends SharedOptions {
  dryRun?: boolean;
  pullRequest?: boolean;
}

/** As `git merge` exits. */
const STOPPED_AT_CONFLICTS = 1;

export async function sync(options: SyncOptions): Promise<void> {
  const { dryRun = false, pullRequest = false } = options;
  const project = await openProject({ ...projectOptions(options), fetchesSource: true });
  const { top } = repositoriesOf(project);
  if (pullRequest && !dryRun) {
    const { proposeSync } = await import("../../github/proposals/sync.js");
    return print(`${await proposeSync(project)}\n`);
  }
  if (!dryRun) await assertReady(top);
  const planned = await planSync(project);
  for (const warning of new Set(project.warnings)) printError(`Warning: ${warning}`);
  if (!planned) return print("This fork has all that the upstream has committed.\n");
  if (!dryRun) await landSync(planned);
  const view = createView(project, options);
  const otherFile = (path: string): string => view.file(relative(project.root, resolve(top, path)));
  print(formatSynced(planned, dryRun, { ...view, otherFile }));
  if (!dryRun && planned.conflicts.length > 0) process.exitCode = STOPPED_AT_CONFLICTS;
}
