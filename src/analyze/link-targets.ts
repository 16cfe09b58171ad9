import { planSurveyed } from "../project/plan.js";
import type { Project } from "../project/project.js";
import type { Survey } from "../project/survey.js";
import type { PagePlan } from "../project/types.js";
import type { Routes } from "../rules/anchors/routes.js";
import { resolves } from "../rules/anchors/targets.js";
import { RULE_NAMES, type RuleSettings } from "../rules/types.js";
import type { Results } from "./jobs/results.js";
import type { PageResult } from "./types.js";

const NO_RULES: RuleSettings = Object.fromEntries(RULE_NAMES.map((name) => [name, "off"]));

/** The other pages that some pages link into. History says only where a broken link should lead, so it is read only then. */
export async function readLinkTargets(
  { project, survey, store, routes }: { project: Project; survey: Survey; store: Results; routes: Routes },
  results: PageResult[],
): Promise<PageResult[]> {
  const targets: PageResult[] = [];
  for (const locale of new Set(results.map(({ report }) => report.locale))) {
    const fragments = fragmentsByPage(
      results.filter(({ report }) => report.locale === locale),
      routes,
    );
    if (fragments.size === 0) continue;
    const { pages } = await planSurveyed(project, survey, {
      locales: [locale],
      paths: [...fragments.keys()],
      lenient: true,
    });
    const glances = await store.of(pages.map((page) => (store.has(page) ? page : withoutHistory(page))));
    const isSound = ({ report, targets: known }: PageResult): boolean =>
      !known || (fragments.get(report.sourcePath ?? "") ?? []).every((fragment) => resolves(fragment, known));
    const suspects = new Set(glances.filter((glance) => !isSound(glance)).map(({ report }) => report.sourcePath));
    targets.push(
      ...glances.filter(isSound),
      ...(await store.of(pages.filter(({ source }) => suspects.has(source.path)))),
    );
  }
  return targets;
}

/** By source page, leaving out the pages that are here already. */
function fragmentsByPage(results: PageResult[], routes: Routes): Map<string, string[]> {
  const fragments = new Map<string, string[]>();
  for (const { report, links } of results) {
    for (const { path, fragment } of links) {
      const page = routes.resolve(report.sourcePath ?? "", path);
      if (page !== undefined) fragments.set(page, [...(fragments.get(page) ?? []), fragment]);
    }
  }
  for (const { report } of results) fragments.delete(report.sourcePath ?? "");
  return fragments;
}

function withoutHistory(page: PagePlan): PagePlan {
  const translations = page.translations.map(({ locale, path, file }) => {
    const versions = file?.versions.slice(-1).map((version) => ({ ...version, sees: 0 })) ?? [];
    return { locale, path, file: file && { ...file, versions }, rules: NO_RULES };
  });
  return { ...page, source: { ...page.source, versions: page.source.versions.slice(-1) }, translations };
}
