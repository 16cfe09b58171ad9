import { existsSync } from "node:fs";
import { analyze } from "../analyze/analyze.js";
import { Pool } from "../analyze/jobs/pool.js";
import type { Report } from "../analyze/types.js";
import type { ProjectOptions } from "../project/options.js";
import { openProject, type Project } from "../project/project.js";
import { resolvePath, workingFolder, type SharedOptions } from "./options.js";
import { printError, showPageProgress, showProgress } from "./terminal.js";

// Every core is busy with pages, so V8's helper threads only take time from them. These save a sixth of a first run.
Pool.beforeThreads = () => {
  // Optimising lukewarm functions costs more than it saves in a run of seconds. Later versions of V8 lack that flag.
  const budget = process.version.startsWith("v20.") ? ["--interrupt-budget=900000"] : [];
  // Left alone, each thread's heap grows to four times what is live.
  const memory = ["--min-semi-space-size=16", "--heap-growing-percent=80"];
  // Nearly every pattern runs twice, and V8 would compile it first for an interpreter and then again.
  const patterns = "--regexp-tier-up-ticks=0";
  for (const flag of ["--no-turbo-inlining", "--no-parallel-scavenge", patterns, ...memory, ...budget]) {
    process.getBuiltinModule("node:v8").setFlagsFromString(flag);
  }
};

/** A command may analyze its project twice, as `--fix` does. */
const warners = new WeakMap<Project, (note: string) => void>();

function onceEach(): (note: string) => void {
  const said = new Set<string>();
  return (note) => {
    if (!said.has(note)) printError(note);
    said.add(note);
  };
}

export function loadProject(options: SharedOptions): Promise<Project> {
  return openProject(projectOptions(options));
}

export function projectOptions(options: SharedOptions): ProjectOptions {
  const { config, source, cache, locale: locales } = options;
  return {
    cwd: workingFolder(options),
    config: config && resolvePath(config, options),
    // What is no folder may be a branch.
    source: source && (existsSync(resolvePath(source, options)) ? resolvePath(source, options) : source),
    locales,
    cache,
    onProgress: showProgress,
    onNotice: onceEach(),
  };
}

/** Analyzes the given pages or folders, or everything, and prints the run's warnings. */
export async function loadReport(
  project: Project,
  paths: string[],
  options: SharedOptions & { lenient?: boolean; listsNavigation?: boolean; forNotices?: true },
): Promise<Report> {
  const report = await analyze(project, {
    locales: options.locale,
    paths: paths.length > 0 ? paths.map((path) => resolvePath(path, options)) : undefined,
    lenient: options.lenient,
    listsNavigation: options.listsNavigation,
    forNotices: options.forNotices,
    onProgress: showPageProgress,
  });
  const warn = warners.get(project) ?? onceEach();
  warners.set(project, warn);
  for (const warning of report.warnings) warn(`Warning: ${warning}`);
  return report;
}
