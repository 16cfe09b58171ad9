import type { PlanFilter } from "../../project/plan.js";
import type { Project } from "../../project/project.js";
import { PathSelection, selectLocales } from "../../project/selection.js";
import type { Survey } from "../../project/survey.js";
import { isEnglishSource } from "../../text/source-name.js";
import type { PageReport, PageResult } from "../types.js";
import { AbsentFileCheck } from "./absent-files.js";
import { findNavigationFiles } from "./navigation-files.js";

/** `reports`, which are those of `results` in the same order, with findings for the files that they name and lack. */
export async function withAbsentFiles(
  project: Project,
  survey: Survey,
  { results, reports }: { results: PageResult[]; reports: PageReport[] },
  { locales, paths, listsNavigation }: PlanFilter & { listsNavigation?: boolean },
): Promise<PageReport[]> {
  const check = new AbsentFileCheck(project, survey);
  const checked: PageReport[] = [];
  for (const [index, report] of reports.entries()) {
    const links = results[index]?.fileLinks;
    checked.push(links?.length ? await check.withDeadLinks(report, links) : report);
  }
  const selection = new PathSelection(project, paths);
  for (const file of findNavigationFiles(survey, selectLocales(project, locales))) {
    const { path, locale, files, twinOf } = file;
    const index = checked.findIndex((report) => report.path === path);
    const page = checked[index];
    if (page) checked[index] = await check.withAbsentPages(page, file);
    else if (listsNavigation && selection.has(twinOf(path), [path])) {
      const { sourceLocale = project.config.sourceLocale } = files.collection;
      const identity = {
        locale,
        collection: files.name,
        path,
        sourcePath: twinOf(path),
        ...(!isEnglishSource(sourceLocale) && { sourceLocale }),
      };
      const report = await check.withAbsentPages(
        { ...identity, state: "unverified", sections: [], findings: [] },
        file,
      );
      if (report.findings.length > 0) checked.push(report);
    }
  }
  return checked;
}
