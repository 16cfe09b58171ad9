import { decodeText } from "../document/decode.js";
import { editBytes } from "../document/encode.js";
import type { TextEdit } from "../document/types.js";
import { planPages } from "../project/plan.js";
import type { Project } from "../project/project.js";
import type { FileChange } from "../project/save.js";
import type { Finding } from "../rules/types.js";
import { withDrafts } from "../analyze/draft.js";
import { reportPage } from "../analyze/page-report.js";
import type { PageReport, Report } from "../analyze/types.js";

export interface PageFix extends FileChange {
  /** How many findings it mends. */
  count: number;
}

export interface FixOptions {
  followUp?: boolean;
  /** Told why a mend is left undone. */
  onDeclined?: (reason: string) => void;
}

/** One mend can uncover another, as when a closed fence frees the prose after it. */
const MOST_ROUNDS = 5;

/** Works out the mends for a report's findings, and writes nothing. */
export async function planFixes(
  project: Project,
  report: Report,
  { followUp = true, onDeclined }: FixOptions = {},
): Promise<PageFix[]> {
  const reports = new Map(report.pages.filter(isFixable).map((page) => [page.path, page]));
  if (reports.size === 0) return [];
  const { pages } = await planPages(project, { paths: [...reports.keys()] });
  return withDrafts(project, async (compare) => {
    const fixes: PageFix[] = [];
    for (const page of pages) {
      for (const translation of page.translations) {
        const [first, before] = [reports.get(translation.path), await project.files.read(translation.path)];
        if (!first || !before || !translation.file) continue;
        const recheck = async (bytes: Uint8Array): Promise<PageReport | undefined> =>
          reportPage(await compare(page, translation, decodeText(bytes).text), project.config.slugs)[0]?.report;
        const { after, count } = await mend(first, before, recheck, followUp ? MOST_ROUNDS : 1);
        const moveTo = isStranded(first) ? first.moveTo : undefined;
        if (count > 0 || moveTo)
          fixes.push({ path: first.path, before, after, moveTo, count: count + (moveTo ? 1 : 0) });
      }
    }
    return inMovingOrder(project, fixes, onDeclined);
  });
}

/** Each move comes after the one that makes room for it. A move onto a file that stays is declined. */
async function inMovingOrder(
  project: Project,
  fixes: PageFix[],
  onDeclined: FixOptions["onDeclined"],
): Promise<PageFix[]> {
  const ordered = fixes.filter(({ moveTo }) => !moveTo);
  const byTarget = new Map(fixes.flatMap((fix) => (fix.moveTo ? [[fix.moveTo, fix] as const] : [])));
  const blocked = new Set(byTarget.values());
  for (const [target, first] of byTarget) {
    if (await project.files.read(target)) continue;
    for (let fix: PageFix | undefined = first; fix && blocked.delete(fix); fix = byTarget.get(fix.path))
      ordered.push(fix);
  }
  for (const { moveTo, ...fix } of blocked) {
    onDeclined?.(`${fix.path} was not moved, because ${moveTo} exists. Move or merge that file first.`);
    if (fix.count > 1) ordered.push({ ...fix, count: fix.count - 1 });
  }
  return ordered;
}

function isFixable(page: PageReport): boolean {
  return isStranded(page) || page.findings.some(({ fix }) => fix);
}

function isStranded({ moveTo, findings }: PageReport): boolean {
  return moveTo !== undefined && findings.some(({ rule }) => rule === "orphan");
}

async function mend(
  first: PageReport,
  before: Uint8Array,
  recheck: (bytes: Uint8Array) => Promise<PageReport | undefined>,
  rounds: number,
): Promise<{ after: Uint8Array; count: number }> {
  let [report, after, count] = [first, before, 0];
  for (let round = 0; round < rounds; round++) {
    const attempt = async (findings: Finding[]): Promise<[Uint8Array, PageReport | undefined]> => {
      const bytes = editBytes(
        after,
        findings.flatMap(({ fix }) => fix ?? []),
      );
      return [bytes, await recheck(bytes)];
    };
    let chosen = compatible(report.findings);
    if (chosen.length === 0) break;
    let [bytes, next] = await attempt(chosen);
    // A mend is an edit, and could pass for the answer to an English change. There it is left to the translator.
    const cleared = clearedSections(report, next);
    if (cleared.length > 0) {
      chosen = chosen.filter(
        ({ line }) => !cleared.some(({ translation: at }) => at && at.line <= line && line <= at.endLine),
      );
      [bytes, next] = await attempt(chosen);
    }
    if (!next || chosen.length === 0 || clearedSections(report, next).length > 0) break;
    [report, after, count] = [next, bytes, count + chosen.length];
  }
  return { after, count };
}

/** The findings whose mends touch different text. The others wait for the next round. */
function compatible(findings: Finding[]): Finding[] {
  const taken: TextEdit[] = [];
  return findings.filter(({ fix }) => {
    if (!fix || fix.some((edit) => taken.some(({ start, end }) => edit.start <= end && start <= edit.end)))
      return false;
    return taken.push(...fix) > 0;
  });
}

function clearedSections(before: PageReport, after: PageReport | undefined): PageReport["sections"] {
  const now = new Map(after?.sections.map((section) => [section.source?.line, section]));
  return before.sections.filter(
    ({ state, source, changes = [] }) =>
      state === "stale" && (now.get(source?.line)?.changes?.length ?? 0) < changes.length,
  );
}
