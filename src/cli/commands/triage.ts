import { formatTriage, formatTriageJson } from "../../report/triage.js";
import { listChanges } from "../../tasks/triage.js";
import { canAsk } from "../confirm.js";
import { loadProject, loadReport } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print } from "../terminal.js";
import { createView } from "../view.js";

interface TriageOptions extends SharedOptions {
  format: "pretty" | "json";
}

export async function triage(paths: string[], options: TriageOptions): Promise<void> {
  const project = await loadProject(options);
  const { pages } = await loadReport(project, paths, options);
  const items = listChanges(pages);
  if (options.format === "json") return print(formatTriageJson(items));
  const view = createView(project, options);
  if (!canAsk() || items.length === 0) return print(formatTriage(items, view));
  const { Walk } = await import("../triage-walk.js");
  await new Walk(project, items, view).run();
}
