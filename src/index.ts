import { analyze } from "./analyze/analyze.js";
import type { DangerTools } from "./github/danger/tools.js";
import { openProject } from "./project/project.js";
import type { JsonReport } from "./report/json-types.js";
import { toJsonReport } from "./report/json.js";

export { isApproval } from "./github/merge/wording.js";
export type * from "./report/json-types.js";

export interface StatusOptions {
  /** A folder in the project. The default is the current one. */
  cwd?: string;
  config?: string;
  /** A local clone of the English repository. */
  source?: string;
  locales?: string[];
  /** Pages or folders, from the project's root. */
  paths?: string[];
  cache?: boolean;
  onWarning?: (message: string) => void;
}

/** The report that `transdrift status --format json` prints. Rejects when the project cannot be read. */
export async function status(options: StatusOptions = {}): Promise<JsonReport> {
  const { cwd, config, source, cache, locales, paths, onWarning } = options;
  const report = await analyze(await openProject({ cwd, config, source, cache, locales }), { locales, paths });
  for (const warning of report.warnings) onWarning?.(warning);
  return toJsonReport(report);
}

/** For a dangerfile: reviews the pull request that Danger found, and reports through `markdown` and `fail`. */
export async function reviewPullRequest(
  tools: DangerTools,
  options: Pick<StatusOptions, "cwd" | "config" | "source" | "cache"> = {},
): Promise<void> {
  const { runDangerfile } = await import("./github/danger/dangerfile.js");
  await runDangerfile(tools, options);
}
