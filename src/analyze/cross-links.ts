import { decodeText } from "../document/decode.js";
import { findLineStarts } from "../document/positions.js";
import { groupBy } from "../support/group-by.js";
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
  const byLocale = groupBy(targets, ({ report }) => report.locale);
  const reports = new Map<PageResult, PageReport>();
  for (const [locale, linking] of groupBy(
    results.filter(({ links }) => links.length > 0),
    ({ report }) => report.locale,
  )) {
    const byPage = new Map(byLocale.get(locale)?.map((each) => [each.report.sourcePath, each.targets]));
    const check = async (result: PageResult): Promise<void> => {
      const { report, links, linkSeverity } = result;
      const sourcePath = report.sourcePath ?? "";
      const problems = links.flatMap((link) => {
        const target = byPage.get(routes.resolve(sourcePath, link.path) ?? "");
        return target ? linkProblem(link, target, report.sourceLocale) : [];
      });
      if (problems.length === 0 || !linkSeverity) return;
      const [translation, source] = await Promise.all([
        project.files.read(report.path),
        project.sourceFiles.read(sourcePath),
      ]);
      const pages = { translation: linesOf(translation), source: linesOf(source) };
      const findings = problems.map((problem) => toFinding("anchor-broken", linkSeverity, problem, pages));
      reports.set(result, { ...report, findings: [...report.findings, ...findings].sort(byPosition) });
    };
    await Promise.all(linking.map(check));
  }
  return results.map((result) => reports.get(result) ?? result.report);
}

function linesOf(bytes: Uint8Array | null): Lines {
  const text = bytes ? decodeText(bytes).text : "";
  return { text, lineStarts: findLineStarts(text) };
}
