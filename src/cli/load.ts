import { analyze } from "../analyze/analyze.js";
import type { Report } from "../analyze/types.js";
import { openProject, type Project } from "../project/project.js";
import { resolvePath, workingFolder, type SharedOptions } from "./options.js";
import { printError, showPageProgress, showProgress } from "./terminal.js";

export function loadProject(options: SharedOptions): Promise<Project> {
  const { config, source, cache } = options;
  return openProject({
    cwd: workingFolder(options),
    config: config && resolvePath(config, options),
    source: source && resolvePath(source, options),
    cache,
    onProgress: showProgress,
  });
}

/** Analyzes the given pages or folders, or everything, and prints the run's warnings. */
export async function loadReport(project: Project, paths: string[], options: SharedOptions): Promise<Report> {
  const report = await analyze(project, {
    locales: options.locale,
    paths: paths.length > 0 ? paths.map((path) => resolvePath(path, options)) : undefined,
    onProgress: showPageProgress,
  });
  for (const warning of report.warnings) printError(`Warning: ${warning}`);
  return report;
}
