import { Conventions } from "../analyze/conventions/conventions.js";
import { withCrossLinks } from "../analyze/cross-links.js";
import { AbsentFileCheck } from "../analyze/files/absent-files.js";
import { readLinkTargets } from "../analyze/link-targets.js";
import { reportPage } from "../analyze/page-report.js";
import type { PageReport, PageResult } from "../analyze/types.js";
import type { ComparedPair, ComparedSection, Comparison } from "../compare/types.js";
import type { Span } from "../document/types.js";
import { Memo } from "../support/memo.js";
import type { PagePlan, TranslationPlan } from "../project/types.js";
import { insertionLines } from "../report/tasks.js";
import { Routes } from "../rules/anchors/routes.js";
import { findStaled } from "../tasks/review/progress.js";
import type { StaledSection } from "../tasks/review/types.js";
import type { Workbench } from "../tasks/update/page.js";
import type { PageBuffer } from "./buffer.js";
import type { Session } from "./session.js";

/** An open translation, as the CLI would see it if it were saved. */
export interface Look {
  session: Session;
  buffer: PageBuffer;
  page: PagePlan;
  translation: TranslationPlan;
  /** Its plain `look` sees the buffer. */
  bench: Workbench;
  report: PageReport;
  /** Absent where the page cannot be read. */
  comparison?: Comparison;
}

/** What does not change while one types. */
interface Surroundings {
  routes: Routes;
  /** By page: the pages that it links into, for as long as it has the same links. */
  targets: Map<string, { links: string; results: PageResult[] }>;
  files: AbsentFileCheck;
  conventions: Conventions;
  /** What the check of files reads in place of the disk. */
  unsaved: Map<string, Uint8Array>;
  project: Session["project"];
}

const surroundings = new Memo<Session, Surroundings>();
const committedReports = new Memo<PagePlan, PageReport[]>();

export async function lookAt(
  session: Session,
  page: PagePlan,
  translation: TranslationPlan,
  buffer: PageBuffer,
): Promise<Look> {
  const plain = session.benches.benchFor(page, translation);
  const bench: Workbench = { ...plain, look: (text = buffer.text) => plain.look(text) };
  const { compared, result, report: own } = await bench.look();
  const { routes, targets, files, conventions, unsaved, project } = surroundingsOf(session);
  const links = result.links.map(({ path, fragment }) => `${path}#${fragment}`).join();
  if (targets.get(translation.path)?.links !== links)
    targets.set(translation.path, { links, results: await readLinkTargets({ ...session, routes }, [result]) });
  unsaved.clear();
  unsaved.set(translation.path, Buffer.from(buffer.text));
  const [linked = own] = await withCrossLinks(
    project,
    [{ ...result, report: own }],
    [result, ...(targets.get(translation.path)?.results ?? [])],
    routes,
  );
  const checked = result.fileLinks?.length ? await files.withDeadLinks(linked, result.fileLinks) : linked;
  const report = await conventions.setAside(checked);
  return { session, buffer, page, translation, bench, report, comparison: compared.translations[0]?.comparison };
}

function surroundingsOf(session: Session): Surroundings {
  const known = surroundings.get(session);
  if (known) return known;
  const { files, sourceFiles } = session.project;
  const unsaved = new Map<string, Uint8Array>();
  const overlaid = { ...files, read: async (path: string) => unsaved.get(path) ?? files.read(path) };
  const project = { ...session.project, files: overlaid, sourceFiles: sourceFiles === files ? overlaid : sourceFiles };
  const routes = new Routes(
    session.survey.layout.flatMap(({ sources }) => Array.from(sources.values(), ({ path }) => path)),
  );
  const checks = {
    files: new AbsentFileCheck(project, session.survey),
    conventions: new Conventions(project, session.survey),
  };
  const made = { routes, targets: new Map(), ...checks, unsaved, project };
  surroundings.set(session, made);
  return made;
}

/** The sections of a source page that its edits since the last commit leave behind, each with its locales. */
export async function lookAtSource(
  { benches, project }: Session,
  page: PagePlan,
  buffer: PageBuffer,
): Promise<StaledSection[]> {
  const reportsWith = async (text?: string): Promise<PageReport[]> =>
    reportPage(await benches.compareSource(page, text), project.config.slugs).map(({ report }) => report);
  const before = committedReports.get(page) ?? (await reportsWith());
  committedReports.set(page, before);
  const after = await reportsWith(buffer.text);
  return findStaled(after.map((report, index) => ({ before: before[index], after: report })));
}

/** The section and the pair of blocks at a line of the translation, counted from 1. */
export function placeAt({ comparison }: Look, line: number): { section?: ComparedSection; pair?: ComparedPair } {
  const holds = (span: { line: number; endLine: number } | null): boolean =>
    span !== null && span.line <= line && line <= span.endLine;
  const section = comparison?.sections.find(({ translation }) => holds(translation));
  return { section, pair: section?.pairs.findLast(({ translation }) => translation.some(holds)) };
}

/** The source's lines of each section and passage that belongs at a line of the translation, counted from 1. */
export function missingAt({ report, comparison }: Look, line: number): Span[] {
  const lastLine = comparison?.translation.lineStarts.length ?? 1;
  const isHere = (place: number | undefined): boolean => place !== undefined && Math.min(place, lastLine) === line;
  const places = insertionLines(report);
  return report.sections.flatMap(({ state, source, changes = [] }, index) =>
    state === "missing"
      ? ((isHere(places[index]) ? source : null) ?? [])
      : changes.flatMap((change) => (isHere(change.insertAt) ? change.source : null) ?? []),
  );
}
