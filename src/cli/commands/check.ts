import type { Report } from "../../analyze/types.js";
import { UserError } from "../../support/errors.js";
import type { Project } from "../../project/project.js";
import { count } from "../../report/text.js";
import { loadProject, loadReport } from "../load.js";
import { readManifest } from "../manifest.js";
import type { SharedOptions } from "../options.js";
import { saveAll } from "../save.js";
import { print, printCommands, printError } from "../terminal.js";
import { createView } from "../view.js";

interface CheckOptions extends SharedOptions {
  format: "pretty" | "json" | "github" | "sarif";
  since?: string;
  fix?: boolean;
  dryRun?: boolean;
  watch?: boolean;
}

export async function check(paths: string[], options: CheckOptions): Promise<void> {
  if (options.dryRun && !options.fix) throw new UserError("--dry-run shows what --fix would do. Give both.");
  if (options.watch) return watch(paths, options);
  const { pages } = await checkOnce(await loadProject(options), paths, options);
  if (pages.some(({ findings }) => findings.some(({ severity }) => severity === "error"))) process.exitCode ??= 1;
}

async function watch(paths: string[], options: CheckOptions): Promise<never> {
  const { nextSave } = await import("../../project/watch.js");
  let project = await loadProject(options);
  for (let isFirst = true; ; isFirst = false) {
    // Watching starts first, so that a save during the check is not lost.
    const saved = nextSave(project);
    if (!isFirst && process.stdout.isTTY) print("\x1b[2J\x1b[H");
    try {
      if (!isFirst) project = await loadProject(options);
      await checkOnce(project, paths, options);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      printError(error.message);
    }
    printError("Watching for changes. Press Ctrl+C to stop.");
    await saved;
  }
}

async function checkOnce(project: Project, paths: string[], options: CheckOptions): Promise<Report> {
  let report = await loadFindings(project, paths, options);
  if (options.fix) {
    const { planFixes } = await import("../../tasks/fix.js");
    const { describeHold } = await import("../../report/findings.js");
    const view = createView(project, options);
    const fixes = await planFixes(project, report, {
      followUp: options.since === undefined,
      onDeclined: printError,
      onHeld: (path, line, hold) => printError(describeHold(path, line, hold, view)),
    });
    const mends = (done: typeof fixes): string =>
      `${count(
        done.reduce((sum, fix) => sum + fix.count, 0),
        "finding",
      )} in ${count(done.length, "file")}`;
    const saved = await saveAll(project, fixes, options.dryRun);
    if (options.dryRun) {
      const { formatPatch } = await import("../../report/patch.js");
      for (const fix of saved) print(`${formatPatch(fix, view).join("\n")}\n`);
      printError(`--fix would mend ${mends(saved)}. Nothing was written.`);
      return report;
    }
    printError(`Mended ${mends(saved)}.`);
    const moved = saved.flatMap(({ moveTo }) => moveTo ?? []);
    if (saved.length > 0)
      report = await loadFindings(project, paths.length > 0 ? [...paths, ...moved] : [], { ...options, lenient: true });
  }
  (options.format === "github" ? printCommands : print)(await format(report, project, options));
  if (options.format === "pretty" && paths.length > 0) {
    const { formatStillBehind } = await import("../../report/still-behind.js");
    print(formatStillBehind(report.pages, createView(project, options)));
  }
  return report;
}

async function loadFindings(
  project: Project,
  paths: string[],
  options: CheckOptions & { lenient?: boolean },
): Promise<Report> {
  const report = await loadReport(project, paths, { ...options, listsNavigation: true });
  if (options.since === undefined) return report;
  const { introducedSince } = await import("../../analyze/since.js");
  return introducedSince(project, report, options.since);
}

async function format(report: Report, project: Project, options: CheckOptions): Promise<string> {
  const prefix = project.files.repository?.prefix ?? "";
  switch (options.format) {
    case "json":
      return (await import("../../report/json.js")).formatJson(report);
    case "github":
      return (await import("../../report/annotations.js")).formatAnnotations(report, prefix);
    case "sarif":
      return (await import("../../report/sarif.js")).formatSarif(report, prefix, readManifest().version);
    case "pretty": {
      const { formatFindings } = await import("../../report/findings.js");
      const { forecastFixes } = await import("../../tasks/fix/forecast.js");
      // `--fix` has just said what it left, and why.
      const forecast = options.fix ? undefined : await forecastFixes(project, report, options.since === undefined);
      return formatFindings(report, createView(project, options), forecast);
    }
  }
}
