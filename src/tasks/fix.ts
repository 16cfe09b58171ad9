import { withDrafts, type CompareDraft } from "../analyze/draft.js";
import { reportPage } from "../analyze/page-report.js";
import type { PageReport, Report } from "../analyze/types.js";
import { decodeText } from "../document/decode.js";
import { editBytes } from "../document/encode.js";
import { loadParser } from "../document/parser.js";
import { planSurveyed } from "../project/plan.js";
import type { Project } from "../project/project.js";
import type { FileChange } from "../project/save.js";
import { surveyProject, type Survey } from "../project/survey.js";
import { hasMend, isStranded } from "./fix/candidates.js";
import { mendPage, type Hold, type Recheck } from "./fix/mend.js";
import { planMoves } from "./fix/moves.js";
import { References, type Relinking } from "./fix/references.js";

export interface PageFix extends FileChange {
  /** How many findings it mends. A file that only follows another's move has none. */
  count: number;
}

export interface FixOptions {
  /** False when the report has only some of each page's findings. The others are then left as they are. */
  followUp?: boolean;
  /** Told why a page is not moved. */
  onDeclined?: (reason: string) => void;
  /** Told of each mend that is left to the translator. */
  onHeld?: (path: string, line: number, hold: Hold) => void;
}

/** Works out the mends for a report's findings, and writes nothing. Save them in the order given. */
export async function planFixes(project: Project, report: Report, options: FixOptions = {}): Promise<PageFix[]> {
  const pages = report.pages.filter((page) => hasMend(page) || isStranded(page));
  if (pages.length === 0) return [];
  const survey = await surveyProject(project);
  return withDrafts(project, async (compare) => {
    const tools = { project, survey, compare };
    const fixes = await mendPages(tools, pages.filter(hasMend), options);
    const stranded = pages.filter(isStranded);
    return stranded.length > 0 ? withMoves(tools, stranded, fixes, options) : [...fixes.values()];
  });
}

interface Tools {
  project: Project;
  survey: Survey;
  compare: CompareDraft;
}

async function mendPages(tools: Tools, pages: PageReport[], options: FixOptions): Promise<Map<string, PageFix>> {
  const { followUp = true, onHeld } = options;
  const rechecks = await rechecksOf(
    tools,
    pages.map(({ path }) => path),
  );
  const fixes = new Map<string, PageFix>();
  for (const page of pages) {
    const { path, findings } = page;
    const [recheck, before] = [rechecks.get(path), await tools.project.files.read(path)];
    if (!recheck || !before) continue;
    const report = followUp ? page : ((await recheck(before)) ?? page);
    const { after, count, held } = await mendPage({ bytes: before, report }, recheck, followUp ? undefined : findings);
    for (const { line, hold } of held) onHeld?.(path, line, hold);
    if (count > 0) fixes.set(path, { path, before, after, count });
  }
  return fixes;
}

async function withMoves(
  tools: Tools,
  stranded: PageReport[],
  fixes: Map<string, PageFix>,
  { onDeclined }: FixOptions,
): Promise<PageFix[]> {
  const { project, survey } = tools;
  const fixOf = async (path: string): Promise<PageFix> => {
    const before = (await project.files.read(path)) ?? new Uint8Array();
    return fixes.get(path) ?? { path, before, after: before, count: 0 };
  };
  // The link itself may be what changed in the source. That is a minor change, and it is then truly answered.
  const hidesChange = async ({ path, edits }: Relinking): Promise<boolean> => {
    const [recheck, { after }] = [(await rechecksOf(tools, [path])).get(path), await fixOf(path)];
    const countOpen = async (bytes: Uint8Array): Promise<number> =>
      (await recheck?.(bytes))?.sections.flatMap(({ changes = [] }) => changes).filter(({ minor }) => !minor).length ??
      0;
    return (await countOpen(editBytes(after, edits))) < (await countOpen(after));
  };
  const references = new References(project, survey, await loadParser(), (path) => {
    const fix = fixes.get(path);
    return fix && decodeText(fix.after).text;
  });
  const wanted = stranded.map(({ locale, path, moveTo = path }) => ({ locale, from: path, to: moveTo }));
  const { moves, relinkings, declined } = await planMoves(project, wanted, references, hidesChange);
  for (const reason of declined) onDeclined?.(reason);
  for (const { path, edits } of relinkings) {
    const fix = await fixOf(path);
    fixes.set(path, { ...fix, after: editBytes(fix.after, edits) });
  }
  const moved: PageFix[] = [];
  for (const { from, to } of moves) {
    const fix = await fixOf(from);
    fixes.delete(from);
    moved.push({ ...fix, moveTo: to, count: fix.count + 1 });
  }
  return [...moved, ...fixes.values()];
}

/** For each translation, a function that reports it as if other bytes were saved over it. */
async function rechecksOf({ project, survey, compare }: Tools, paths: string[]): Promise<Map<string, Recheck>> {
  const rechecks = new Map<string, Recheck>();
  if (paths.length === 0) return rechecks;
  for (const page of (await planSurveyed(project, survey, { paths, lenient: true })).pages) {
    for (const translation of page.translations.filter(({ file }) => file)) {
      rechecks.set(translation.path, async (bytes) => {
        const compared = await compare(page, translation, decodeText(bytes).text);
        return reportPage(compared, project.config.slugs)[0]?.report;
      });
    }
  }
  return rechecks;
}
