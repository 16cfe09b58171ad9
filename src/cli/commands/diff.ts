import { formatDiff } from "../../report/diff.js";
import { loadProject, loadReport } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print } from "../terminal.js";
import { createView } from "../view.js";

export async function diff(path: string, options: SharedOptions): Promise<void> {
  const project = await loadProject(options);
  print(formatDiff(await loadReport(project, [path], options), createView(project, options)));
}
