import { editBytes } from "../document/encode.js";
import { applyEdits } from "../document/positions.js";
import type { TextEdit } from "../document/types.js";
import { Whereabouts } from "../project/lineage/whereabouts.js";
import { planSurveyed, type PlanFilter } from "../project/plan.js";
import type { Project } from "../project/project.js";
import type { FileChange } from "../project/save.js";
import { surveyProject } from "../project/survey.js";
import { findMisfit, type Misfit } from "../update/fit.js";
import { areSettled, isHarmless } from "../update/harm.js";
import { findLastResorts, findSteps } from "../update/steps.js";
import type { Step, UpdateContext } from "../update/types.js";
import type { ComparedPage } from "../analyze/compare-page.js";
import { withDrafts } from "../analyze/draft.js";
import { createLocalizers, type Localizers } from "./localize.js";
import { withMovedText } from "../analyze/moved-text.js";
import { reportPage } from "../analyze/page-report.js";
import type { PageReport } from "../analyze/types.js";

export interface PageUpdate extends FileChange {
  taken: Pick<Step, "kind" | "title">[];
  /** Steps that are left to a person, each with the reason. */
  unsure: Pick<Step, "kind" | "title" | "held">[];
  /** Set when the whole page was left alone, as too far from its source. */
  declined?: Misfit;
  /** The page after the update, with what is left for a person. */
  report: PageReport;
}

/** Moving sections, inserting them and defining their links each take a round. */
const MOST_ROUNDS = 8;

/** Works out how to carry English changes into translations, and writes nothing. */
export async function planUpdates(project: Project, filter: PlanFilter): Promise<PageUpdate[]> {
  const survey = await surveyProject(project);
  const { pages } = await planSurveyed(project, survey, filter);
  const localizersFor = createLocalizers(project, survey);
  const whereabouts = new Whereabouts(project, survey);
  return withDrafts(project, async (compare) => {
    const updates: PageUpdate[] = [];
    for (const page of pages) {
      for (const translation of page.translations) {
        const before = translation.file && (await project.files.read(translation.path));
        if (!before) continue;
        const look = async (text?: string): Promise<State> => {
          const compared = await compare(page, translation, text);
          const report = reportPage(compared, project.config.slugs)[0]?.report as PageReport;
          return { compared, report: await withMovedText(report, whereabouts) };
        };
        const localizers = (): Promise<Localizers> => localizersFor(page, translation.locale);
        updates.push({ path: translation.path, before, ...(await updatePage(before, look, localizers)) });
      }
    }
    return updates;
  }).finally(() => whereabouts.close());
}

interface State {
  compared: ComparedPage;
  report: PageReport;
}

async function updatePage(
  before: Uint8Array,
  look: (text?: string) => Promise<State>,
  localizers: () => Promise<Localizers>,
): Promise<Omit<PageUpdate, "path" | "before">> {
  let [state, after] = [await look(), before];
  const taken: Step[] = [];
  let unsure: Step[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const context = await contextOf(state, localizers);
    if (!context) break;
    const declined = round === 0 ? findMisfit(context) : undefined;
    if (declined) return { after, taken, unsure, declined, report: state.report };
    const { text } = context.translation;
    let next: State | undefined;
    const accepted: Step[] = [];
    const take = async (find: typeof findSteps): Promise<void> => {
      const firstTry = changesIn(context, find);
      const found = (await context.learnTargets()) ? changesIn(context, find) : firstTry;
      const attempt = async (steps: Step[]): Promise<boolean> => {
        const edits = [...accepted, ...steps].flatMap((step) => step.edits);
        const draft = overlap(edits) ? undefined : await look(applyEdits(text, edits));
        const result = draft && (await contextOf(draft, localizers));
        if (
          !result ||
          !isHarmless(
            { ...context, findings: state.report.findings },
            { ...result, findings: draft.report.findings },
          ) ||
          !areSettled(steps, found, changesIn(result, find))
        )
          return false;
        accepted.push(...steps);
        next = draft;
        return true;
      };
      // Halving finds the few steps that do harm, without comparing the page once for each.
      const takeSafe = async (steps: Step[]): Promise<void> => {
        if (steps.length === 0 || (await attempt(steps))) return;
        if (steps.length === 1) return void unsure.push(...steps.map((step): Step => ({ ...step, held: "harm" })));
        await takeSafe(steps.slice(0, steps.length >> 1));
        await takeSafe(steps.slice(steps.length >> 1));
      };
      unsure.push(...found.filter(({ held }) => held));
      await takeSafe(found.filter(({ held }) => !held));
    };
    unsure = [];
    await take(findSteps);
    if (!next) await take(findLastResorts);
    if (!next) break;
    after = editBytes(
      after,
      accepted.flatMap((step) => step.edits),
    );
    taken.push(...accepted);
    state = next;
  }
  return { after, taken, unsure, report: state.report };
}

/** Undefined for a page that must be mended first. */
async function contextOf(
  { compared, report }: State,
  localizers: () => Promise<Localizers>,
): Promise<(UpdateContext & Localizers) | undefined> {
  const { plan, comparison } = compared.translations[0] ?? {};
  const isBroken =
    report.findings.some(({ rule }) => rule === "conflict-marker" || rule === "unreadable") ||
    comparison?.fenceFaults.length;
  if (!comparison || comparison.source.problem || !plan?.file || isBroken) return undefined;
  const committed = plan.file.versions.filter(({ commit }) => commit);
  const seen = new Set(
    [committed.at(-1), committed[0]].flatMap((version) => (version ? Math.max(0, version.sees) : [])),
  );
  seen.delete(compared.source.latest);
  // A block whose English went to another page is for a person to move, so no step hears that it was removed.
  const sections = comparison.sections.map((section, index) => ({
    ...section,
    changes: section.changes.filter((_, at) => !report.sections[index]?.changes?.[at]?.movedTo),
  }));
  return {
    ...comparison,
    sections,
    path: plan.path,
    ...(await localizers()),
    earlier: [...seen].map((version) => compared.source.documentAt(version)),
  };
}

function changesIn(context: UpdateContext, find: typeof findSteps): Step[] {
  const { text } = context.translation;
  return find(context).filter(({ edits }) => edits.some((edit) => edit.text !== text.slice(edit.start, edit.end)));
}

function overlap(edits: TextEdit[]): boolean {
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return ordered.some((edit, index) => edit.start < (ordered[index - 1]?.end ?? 0));
}
