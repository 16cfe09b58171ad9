import { formatDiff } from "../../report/diff.js";
import { inspectDrafts, inspectPages } from "../../tasks/inspect.js";
import { loadProject, loadReport } from "../load.js";
import { resolvePath, type SharedOptions } from "../options.js";
import { print } from "../terminal.js";
import { createView } from "../view.js";

interface DiffOptions extends SharedOptions {
  format: "pretty" | "json";
  explain?: boolean;
}

export async function diff(path: string, options: DiffOptions): Promise<void> {
  const { format, explain = false, locale: locales } = options;
  const project = await loadProject(options);
  const report = await loadReport(project, [path], options);
  const filter = { locales, paths: [resolvePath(path, options)] };
  const mayHoldDrafts = report.pages.some(({ sections }) =>
    sections.some(({ state, draft }) => draft ?? state === "stale"),
  );
  const drafts = mayHoldDrafts ? await inspectDrafts(project, filter) : undefined;
  if (format === "pretty" && !explain) {
    // Explaining compares a page again, which is too slow for a folder.
    const isOneStale = report.pages.length === 1 && report.pages[0]?.state === "stale";
    const details = isOneStale ? await inspectPages(project, filter, true) : undefined;
    return print(formatDiff(report, createView(project, options), { drafts, details }));
  }
  const details = await inspectPages(project, filter, explain);
  if (format === "json") {
    const { formatDiffJson } = await import("../../report/diff-json.js");
    return print(formatDiffJson(report, details, explain, drafts));
  }
  const { formatExplanation } = await import("../../report/explain.js");
  print(formatExplanation(report, details, createView(project, options)));
}
