import type { Glossaries } from "../../rules/glossary/types.js";
import { openDrafts, type Drafts } from "../../analyze/draft.js";
import { withMovedText } from "../../analyze/moved-text.js";
import { reportPage } from "../../analyze/page-report.js";
import type { PageResult } from "../../analyze/types.js";
import { isFork } from "../../config/config.js";
import { Whereabouts } from "../../project/lineage/whereabouts.js";
import { planSurveyed, type PlanFilter } from "../../project/plan.js";
import type { Project } from "../../project/project.js";
import { surveyProject, type Survey } from "../../project/survey.js";
import type { PagePlan, TranslationPlan } from "../../project/types.js";
import { createLocalizers } from "../localize.js";
import { updatePage, type PageUpdate, type Workbench } from "./page.js";

/** Works out how to carry source changes into translations, and writes nothing. */
export async function planUpdates(project: Project, filter: PlanFilter): Promise<PageUpdate[]> {
  const survey = await surveyProject(project);
  return updatePages(project, survey, (await planSurveyed(project, survey, filter)).pages);
}

export function updatePages(
  project: Project,
  survey: Survey,
  pages: Iterable<PagePlan>,
  sync?: Workbench["sync"],
): Promise<PageUpdate[]> {
  return withWorkbenches(project, survey, { sync }, async (benchFor) => {
    const updates: PageUpdate[] = [];
    for (const page of pages) {
      for (const translation of page.translations) {
        const before = translation.file && (await project.files.read(translation.path));
        if (before)
          updates.push({ path: translation.path, before, ...(await updatePage(before, benchFor(page, translation))) });
      }
    }
    return updates;
  });
}

export type BenchFor = (page: PagePlan, translation: TranslationPlan) => Workbench;

type BenchOptions = Pick<Workbench, "sync" | "fillsOmissions"> & { glossaries?: Glossaries };

/** Close them when done. */
export interface Workbenches extends Pick<Drafts, "compareSource"> {
  benchFor: BenchFor;
  close: () => Promise<void>;
}

export async function openWorkbenches(
  project: Project,
  survey: Survey,
  { glossaries, ...options }: BenchOptions,
): Promise<Workbenches> {
  const localizersFor = createLocalizers(project, survey);
  const whereabouts = new Whereabouts(project, survey);
  const drafts = await openDrafts(project, options.sync && { isSync: true });
  return {
    compareSource: drafts.compareSource,
    benchFor: (page, translation) => ({
      ...options,
      async look(text) {
        const compared = await drafts.compare(page, translation, text);
        const [result] = reportPage(compared, project.config.slugs, glossaries) as [PageResult];
        return { compared, result, report: await withMovedText(result.report, whereabouts) };
      },
      localizers: () => localizersFor(page, translation.locale),
      isFork: isFork(project.config),
    }),
    close() {
      drafts.close();
      return whereabouts.close();
    },
  };
}

/** Lets `work` try edits on pages. */
export async function withWorkbenches<Result>(
  project: Project,
  survey: Survey,
  options: BenchOptions,
  work: (benchFor: BenchFor) => Promise<Result>,
): Promise<Result> {
  const benches = await openWorkbenches(project, survey, options);
  return work(benches.benchFor).finally(benches.close);
}
