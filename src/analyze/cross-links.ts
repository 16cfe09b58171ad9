import { decodeText } from "../document/decode.js";
import { findLineStarts } from "../document/positions.js";
import type { Project } from "../project/project.js";
import { linkProblem } from "../rules/anchors/links.js";
import type { Routes } from "../rules/anchors/routes.js";
import { byPosition, toFinding, type Lines } from "../rules/findings.js";
import type { PageReport, PageResult } from "./types.js";

/** The reports of `results`, with findings for their broken links into `targets`. */
export async function withCrossLinks(
  project: Project,
  results: PageResult[],
  targets: PageResult[],
  routes: Routes,
): Promise<PageReport[]> {
  const byPage = new Map(
    targets.map((target) => [`${target.report.locale} ${target.report.sourcePath}`, target.targets]),
  );
  const check = async ({ report, links, linkSeverity }: PageResult): Promise<PageReport> => {
    const { locale, path, sourcePath } = report;
    const problems = links.flatMap((link) => {
      const target = byPage.get(`${locale} ${routes.resolve(sourcePath ?? "", link.path)}`);
      return target ? linkProblem(link, target) : [];
    });
    if (problems.length === 0 || !linkSeverity) return report;
    const [translation, source] = await Promise.all([
      project.files.read(path),
      project.sourceFiles.read(sourcePath ?? ""),
    ]);
    const pages = { translation: linesOf(translation), source: linesOf(source) };
    const findings = problems.map((problem) => toFinding("anchor-broken", linkSeverity, problem, pages));
    return { ...report, findings: [...report.findings, ...findings].sort(byPosition) };
  };
  return Promise.all(results.map(check));
}

function linesOf(bytes: Uint8Array | null): Lines {
  const text = bytes ? decodeText(bytes).text : "";
  return { text, lineStarts: findLineStarts(text) };
}
