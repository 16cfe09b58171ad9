import { planSurveyed } from "../project/plan.js";
import type { Project } from "../project/project.js";
import type { Survey } from "../project/survey.js";
import type { PagePlan } from "../project/types.js";
import { Routes } from "../rules/anchors/routes.js";
import type { Targets } from "../rules/anchors/targets.js";
import type { Conventions } from "../update/conventions.js";
import type { UpdateContext } from "../update/types.js";
import { readConventions } from "./habits.js";
import { Results } from "../analyze/jobs/results.js";

export interface Localizers extends Pick<UpdateContext, "localizeLink" | "localizeField" | "idHabit"> {
  /** Reads the pages that `localizeLink` was asked about and did not know. True if there were any, so ask it again. */
  learnTargets: () => Promise<boolean>;
}

/** Writes source links and values as a locale does: with its prefix, and with the fragments of its own headings. */
export function createLocalizers(
  project: Project,
  survey: Survey,
): (page: PagePlan, locale: string) => Promise<Localizers> {
  const routes = new Routes(survey.layout.flatMap(({ sources }) => Array.from(sources.values(), ({ path }) => path)));
  const conventions = new Map<string, Conventions>();
  const known = new Map<string, Targets | undefined>();

  return async (plan, locale) => {
    const { collection, source } = plan;
    const habits = conventions.get(`${locale} ${collection}`) ?? (await readConventions(project, survey, plan, locale));
    conventions.set(`${locale} ${collection}`, habits);
    const wanted = new Set<string>();
    const localizeLink = (url: string): string => {
      const [path = "", fragment] = url.split("#");
      const local = habits.link(path);
      // A link that stays on the source site keeps its source fragment.
      const staysInSource = /^[a-z][a-z\d+.-]*:|^\/\//i.test(url) || (path.startsWith("/") && local === path);
      const page =
        fragment === undefined || staysInSource
          ? undefined
          : path === ""
            ? source.path
            : routes.resolve(source.path, path);
      if (page === undefined) return habits.link(url);
      if (!known.has(`${locale} ${page}`)) wanted.add(page);
      return `${local}#${known.get(`${locale} ${page}`)?.source.find(([id]) => id === fragment)?.[1] ?? fragment}`;
    };
    const learnTargets = async (): Promise<boolean> => {
      const paths = [...wanted];
      wanted.clear();
      if (paths.length === 0) return false;
      const store = await Results.open(project);
      const { pages } = await planSurveyed(project, survey, { locales: [locale], paths, lenient: true });
      for (const path of paths) known.set(`${locale} ${path}`, undefined);
      for (const { report, targets } of await store.of(pages).finally(() => store.close()))
        known.set(`${locale} ${report.sourcePath}`, targets);
      return true;
    };
    return { localizeLink, localizeField: habits.field, idHabit: habits.ids, learnTargets };
  };
}
