import { withDrafts } from "../../analyze/draft.js";
import { withMovedText } from "../../analyze/moved-text.js";
import { reportPage } from "../../analyze/page-report.js";
import type { PageReport } from "../../analyze/types.js";
import { isFork } from "../../config/config.js";
import { Whereabouts } from "../../project/lineage/whereabouts.js";
import { planSurveyed, type PlanFilter } from "../../project/plan.js";
import type { Project } from "../../project/project.js";
import { surveyProject, type Survey } from "../../project/survey.js";
import type { PagePlan } from "../../project/types.js";
import { createLocalizers } from "../localize.js";
import { updatePage, type PageUpdate, type Workbench } from "./page.js";

/** Works out how to carry source changes into translations, and writes nothing. */
export async function planUpdates(project: Project, filter: PlanFilter): Promise<PageUpdate[]> {
  const survey = await surveyProject(project);
  return updatePages(project, survey, (await planSurveyed(project, survey, filter)).pages);
}

export async function updatePages(
  project: Project,
  survey: Survey,
  pages: Iterable<PagePlan>,
  sync?: Workbench["sync"],
): Promise<PageUpdate[]> {
  const localizersFor = createLocalizers(project, survey);
  const whereabouts = new Whereabouts(project, survey);
  const work: Parameters<typeof withDrafts<PageUpdate[]>>[1] = async (compare) => {
    const updates: PageUpdate[] = [];
    for (const page of pages) {
      for (const translation of page.translations) {
        const before = translation.file && (await project.files.read(translation.path));
        if (!before) continue;
        const update = await updatePage(before, {
          async look(text) {
            const compared = await compare(page, translation, text);
            const report = reportPage(compared, project.config.slugs)[0]?.report as PageReport;
            return { compared, report: await withMovedText(report, whereabouts) };
          },
          localizers: () => localizersFor(page, translation.locale),
          isFork: isFork(project.config),
          sync,
        });
        updates.push({ path: translation.path, before, ...update });
      }
    }
    return updates;
  };
  return withDrafts(project, work, sync && { isSync: true }).finally(() => whereabouts.close());
}
