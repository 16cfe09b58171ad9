import { allFindings } from "../../analyze/conventions/conventions.js";
import { diffFindings } from "../../analyze/since.js";
import type { PageReport } from "../../analyze/types.js";
import { editBytes } from "../../document/encode.js";
import type { TextEdit } from "../../document/types.js";
import type { Finding } from "../../rules/types.js";

/** Why a mend is left to the translator: it would pass for the update of a stale section, or bring a new finding. */
export type Hold = "stale" | "new-finding";

export type Recheck = (bytes: Uint8Array) => Promise<PageReport | undefined>;

export interface Mended {
  after: Uint8Array;
  /** The mends that were made, some of them for findings that others uncovered. */
  count: number;
  held: { line: number; hold: Hold }[];
}

interface Draft {
  bytes: Uint8Array;
  report: PageReport;
}

/** One mend can uncover another, as when a closed fence frees the prose after it. */
const MOST_ROUNDS = 5;

/** Makes the mends that do no harm. With `only`, it makes just those, and none that they uncover. */
export async function mendPage(start: Draft, recheck: Recheck, only?: Finding[]): Promise<Mended> {
  const held = new Map<string, Mended["held"][number]>();
  const hold = (finding: Finding, why: Hold): void => void held.set(keyOf(finding), { line: finding.line, hold: why });
  let [draft, count] = [start, 0];
  // A new finding may stand for a round if it has a mend, so the work counts only once none is left.
  let sound = { after: start.bytes, count };
  let [unsettled, heldWhenUnsettled]: [Finding[], number] = [[], 0];
  for (let round = 0; round < (only ? 1 : MOST_ROUNDS); round++) {
    const wanted = compatible((only ?? draft.report.findings).filter((finding) => !held.has(keyOf(finding))));
    const { made, next } = await harmlessOf(wanted, draft, recheck, hold);
    if (made.length === 0) {
      if (wanted.length === 0) break;
      continue;
    }
    const base = unsettled.length > 0 ? start : draft;
    const isSettled = newFindings(base.report, next.report, base === draft ? made : []).length === 0;
    [draft, count] = [next, count + made.length];
    if (isSettled) [sound, unsettled] = [{ after: next.bytes, count }, []];
    else if (unsettled.length === 0) [unsettled, heldWhenUnsettled] = [made, held.size];
  }
  // What was held after the last sound draft is about text that is not written.
  if (unsettled.length > 0) for (const key of [...held.keys()].slice(heldWhenUnsettled)) held.delete(key);
  for (const finding of unsettled) hold(finding, "new-finding");
  return { ...sound, held: [...held.values()] };
}

/** Tries all the mends at once, and halves them until the harmful ones stand alone. */
async function harmlessOf(
  wanted: Finding[],
  draft: Draft,
  recheck: Recheck,
  hold: (finding: Finding, why: Hold) => void,
): Promise<{ made: Finding[]; next: Draft }> {
  let [made, next]: [Finding[], Draft] = [[], draft];
  const attempt = async (more: Finding[]): Promise<void> => {
    if (more.length === 0) return;
    const all = [...made, ...more];
    const edits = all.flatMap(({ fix }) => fix ?? []);
    const bytes = editBytes(draft.bytes, edits);
    const report = await recheck(bytes);
    const cleared = report ? clearedSections(draft.report, report) : [];
    if (report && cleared.length === 0 && newFindings(draft.report, report, all).every(({ fix }) => fix)) {
      [made, next] = [all, { bytes, report }];
      return;
    }
    const inCleared = more.filter(({ line }) =>
      cleared.some(({ translation: at }) => at && at.line <= line && line <= at.endLine),
    );
    if (inCleared.length > 0 || more.length === 1) {
      const harmful = inCleared.length > 0 ? inCleared : more;
      for (const finding of harmful) hold(finding, cleared.length > 0 ? "stale" : "new-finding");
      return attempt(more.filter((finding) => !harmful.includes(finding)));
    }
    await attempt(more.slice(0, more.length >> 1));
    await attempt(more.slice(more.length >> 1));
  };
  await attempt(wanted);
  return { made, next };
}

/**
 * A finding that only says something else than before is not new, and nor is untranslated prose that a mend brings to light.
 * `made` are the findings that should be gone.
 */
function newFindings(before: PageReport, after: PageReport, made: Finding[]): Finding[] {
  const countOf = (findings: Finding[], { rule, severity }: Finding): number =>
    findings.filter((each) => each.rule === rule && each.severity === severity).length;
  return diffFindings(before, after).introduced.filter(
    (finding) =>
      finding.rule !== "untranslated" &&
      countOf(allFindings(after), finding) > countOf(allFindings(before), finding) - countOf(made, finding),
  );
}

/** The stale sections of which an edit answers a change. */
function clearedSections(before: PageReport, after: PageReport): PageReport["sections"] {
  const now = new Map(after.sections.map((section) => [section.source?.line, section]));
  return before.sections.filter(
    ({ state, source, changes = [] }) =>
      state === "stale" && (now.get(source?.line)?.changes?.length ?? 0) < changes.length,
  );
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

function keyOf({ rule, message, lineText, column }: Finding): string {
  return `${rule} ${message} ${column} ${lineText}`;
}
