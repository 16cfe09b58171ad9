import type { ComparedSection } from "../../compare/types.js";
import type { ComparedPage } from "../../analyze/compare-page.js";
import type { PageReport, PageResult } from "../../analyze/types.js";
import type { SourcePage } from "../../compare/history/source-page.js";
import { decodeText } from "../../document/decode.js";
import { editBytes } from "../../document/encode.js";
import type { FileChange } from "../../project/save.js";
import { findMisfit, type Misfit } from "../../update/fit.js";
import { followLineNumbers, lineShapeOf } from "../../update/line-numbers.js";
import { findLastResorts, findSteps } from "../../update/steps.js";
import type { Harm, Step } from "../../update/types.js";
import type { Localizers } from "../localize.js";
import { Round, type RoundContext } from "./round.js";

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

export interface State {
  compared: ComparedPage;
  result: PageResult;
  report: PageReport;
}

/** What the work on one page needs from its project. */
export interface Workbench {
  /** Compares the page as it is, or as it would be with another text. */
  look: (text?: string) => Promise<State>;
  localizers: () => Promise<Localizers>;
  isFork: boolean;
  /** For a sync, which takes in only what is new. */
  sync?: { keepsLineNumbers: boolean };
  /** Blocks that the translator left out are put in too, as if they were new. */
  fillsOmissions?: boolean;
  /** Only the steps in the section with this source heading are taken. */
  onlyIn?: string;
  /** The work stops once such a step is taken. */
  until?: (step: Step) => boolean;
}

export async function updatePage(before: Uint8Array, bench: Workbench): Promise<Omit<PageUpdate, "path" | "before">> {
  let [state, after] = [await bench.look(), before];
  const taken: Step[] = [];
  let unsure: Step[] = [];
  const refused = new Map<string, Harm>();
  for (let count = 0; count < MOST_ROUNDS; count++) {
    const context = await contextOf(state, bench);
    if (!context) break;
    const declined = count === 0 ? findMisfit(context) : undefined;
    if (declined) return { after, taken, unsure, declined, report: state.report };
    const round = new Round(context, refused, async (text) => {
      const draft = await bench.look(text);
      const result = await contextOf(draft, bench);
      return result && { state: draft, context: result };
    });
    for (const find of [findSteps, findLastResorts]) {
      // A step with no title defines a link that another step has brought.
      const isWanted = ({ title }: Step): boolean =>
        [title, undefined].includes(bench.onlyIn) || (title === "" && count > 0);
      if (!round.outcome) await round.take((page) => find(page).filter(isWanted));
    }
    unsure = round.unsure;
    if (!round.outcome) break;
    after = editBytes(
      after,
      round.accepted.flatMap((step) => step.edits),
    );
    taken.push(...round.accepted);
    state = round.outcome;
    if (bench.until && taken.some(bench.until)) break;
  }
  const comparison = bench.sync?.keepsLineNumbers ? state.compared.translations[0]?.comparison : undefined;
  if (comparison && !isBroken(state) && keptLineNumbers(before, state.compared.source))
    after = editBytes(after, followLineNumbers(comparison));
  return { after, taken, unsure, report: state.report };
}

function keptLineNumbers(page: Uint8Array, source: SourcePage): boolean {
  const shape = lineShapeOf(decodeText(page).text);
  return source.versions.some((_, back) => lineShapeOf(source.textOf(source.latest - back)) === shape);
}

export function isBroken({ compared, report }: State): boolean {
  const hasFenceFault = Boolean(compared.translations[0]?.comparison?.fenceFaults.length);
  return hasFenceFault || report.findings.some(({ rule }) => rule === "conflict-marker" || rule === "unreadable");
}

/** Undefined for a page that must be mended first. */
async function contextOf(
  state: State,
  { localizers, isFork, sync, fillsOmissions }: Workbench,
): Promise<RoundContext | undefined> {
  const { compared, report } = state;
  const { plan, comparison, reading } = compared.translations[0] ?? {};
  if (!comparison || !reading || comparison.source.problem || !plan?.file || isBroken(state)) return undefined;
  const committed = plan.file.versions.filter(({ commit }) => commit);
  const seen = new Set(
    [committed.at(-1), committed[0]].flatMap((version) => (version ? Math.max(0, version.sees) : [])),
  );
  seen.delete(compared.source.latest);
  // A block whose source went to another page is for a person to move, so no step hears that it was removed.
  const sections = comparison.sections.map((section, index) => ({
    ...section,
    ...(fillsOmissions && { pairs: withOmissionsNew(section) }),
    changes: section.changes.filter((_, at) => !report.sections[index]?.changes?.[at]?.movedTo),
  }));
  // A fork may have dropped a section on purpose, and git would not bring that back either.
  const isWanted = (_: unknown, index: number): boolean => (report.sections[index]?.sync ?? "unsynced") === "unsynced";
  return {
    ...comparison,
    sections: sync ? sections.filter(isWanted) : sections,
    ...(isFork && { isSourceText: (passage) => compared.source.hadText(passage) }),
    path: plan.path,
    reading,
    findings: report.findings,
    ...(await localizers()),
    earlier: [...seen].map((version) => compared.source.documentAt(version)),
  };
}

function withOmissionsNew({ pairs, changes }: ComparedSection): ComparedSection["pairs"] {
  const omitted = new Set(changes.flatMap(({ cause, source }) => (cause === "omitted" ? source?.line : [])));
  return pairs.map((pair) =>
    pair.translation.length === 0 && omitted.has(pair.source[0]?.line) ? { ...pair, baseline: [] } : pair,
  );
}
