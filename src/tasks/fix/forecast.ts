import type { PageReport, Report } from "../../analyze/types.js";
import { syntaxOf } from "../../document/formats.js";
import { folderOf } from "../../layout/patterns.js";
import type { Project } from "../../project/project.js";
import { shortHash } from "../../storage/cache.js";
import { hasMend, isStranded } from "./candidates.js";
import type { Hold } from "./mend.js";

/** Of the findings that have a mend: how many `--fix` makes, and how many it holds back for each reason. */
export type Forecast = Record<"mended" | Hold | "move", number>;

/** By path: a hash of the page, its source and its report, and what `--fix` would do to it. */
type Known = Record<string, [key: string, forecast: Forecast] | undefined>;

const CACHE_ENTRY = "mends";
const NOTHING: Forecast = { mended: 0, stale: 0, "new-finding": 0, move: 0 };

/** Only trying a mend shows whether it is made. That takes the parser and history, so each page's outcome is cached. */
export async function forecastFixes(project: Project, report: Report, followUp: boolean): Promise<Forecast> {
  const pages = report.pages.filter((page) => hasMend(page) || isStranded(page));
  if (pages.length === 0) return NOTHING;
  // The cache's checksum shows that this build wrote the value.
  const known = (project.cache.read(CACHE_ENTRY) ?? {}) as Known;
  const stranded = pages.filter(isStranded);
  // A move depends on the other moves, and on every file that may name it.
  const stamp = stranded.length > 0 ? shortHash((await stampOf(project)) + JSON.stringify(stranded)) : "";
  const keys = new Map<PageReport, string>();
  for (const page of pages) keys.set(page, (await keyOf(project, page, followUp)) + (isStranded(page) ? stamp : ""));
  const isNew = (page: PageReport): boolean => known[`/${page.path}`]?.[0] !== keys.get(page);
  const unknown = pages.filter((page) => isNew(page) || (isStranded(page) && stranded.some(isNew)));
  if (unknown.length > 0) {
    const fresh = await tryFixes(project, { ...report, pages: unknown }, followUp);
    for (const page of unknown) known[`/${page.path}`] = [keys.get(page) ?? "", fresh.get(page.path) ?? NOTHING];
    await project.cache.write(CACHE_ENTRY, known);
  }
  const sum = (name: keyof Forecast): number =>
    pages.reduce((total, { path }) => total + (known[`/${path}`]?.[1][name] ?? 0), 0);
  return { mended: sum("mended"), stale: sum("stale"), "new-finding": sum("new-finding"), move: sum("move") };
}

async function tryFixes(project: Project, report: Report, followUp: boolean): Promise<Map<string, Forecast>> {
  const { planFixes } = await import("../fix.js");
  const forecasts = new Map(report.pages.map(({ path }) => [path, { ...NOTHING }]));
  const onHeld = (path: string, _line: number, hold: Hold): void => {
    const forecast = forecasts.get(path);
    if (forecast) forecast[hold]++;
  };
  const fixes = new Map((await planFixes(project, report, { followUp, onHeld })).map((fix) => [fix.path, fix]));
  for (const page of report.pages) {
    const [forecast = { ...NOTHING }, fix] = [forecasts.get(page.path), fixes.get(page.path)];
    const offered = page.findings.filter((finding) => finding.fix).length + Number(isStranded(page));
    forecast.move = Number(isStranded(page) && !fix?.moveTo);
    // Mends that others uncover are not among the findings shown.
    const held = forecast.stale + forecast["new-finding"] + forecast.move;
    forecast.mended = Math.max(0, Math.min(fix?.count ?? 0, offered - held));
  }
  return forecasts;
}

async function keyOf({ files, sourceFiles }: Project, page: PageReport, followUp: boolean): Promise<string> {
  const contents = await Promise.all([files.read(page.path), sourceFiles.read(page.sourcePath ?? "")]);
  const texts = contents.map((bytes) => Buffer.from(bytes ?? []).toString("latin1"));
  return shortHash(JSON.stringify([page, texts, followUp]));
}

async function stampOf({ config, files, sourceFiles }: Project): Promise<string> {
  const scans = await Promise.all([
    files.scan(config.collections.map(({ translation }) => folderOf(translation))),
    sourceFiles.scan(config.collections.map(({ source }) => folderOf(source))),
  ]);
  return scans
    .flatMap((scan) => scan.files.map((file) => `${file.path} ${syntaxOf(file.path) && scan.blobOf(file)}`))
    .join();
}
