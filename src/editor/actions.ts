import { CodeActionKind, type CodeAction, type Diagnostic } from "vscode-languageserver";
import { diffFindings } from "../analyze/since.js";
import type { SectionReport } from "../analyze/types.js";
import { decodeText } from "../document/decode.js";
import { applyEdits } from "../document/positions.js";
import type { Span } from "../document/types.js";
import { Memo } from "../support/memo.js";
import { insertionLines } from "../report/tasks.js";
import { visible } from "../report/text.js";
import type { Finding } from "../rules/types.js";
import { findBehind } from "../tasks/draft/assignments.js";
import { mendPage } from "../tasks/fix/mend.js";
import { updatePage } from "../tasks/update/page.js";
import { silencersFor } from "../update/silence.js";
import { ofFinding } from "./diagnostics.js";
import type { Look } from "./look.js";
import { COMMANDS } from "./protocol.js";

/** Each is tried out on the page before it is offered, and an editor asks at every move of the cursor. */
const MOST_AT_ONCE = 3;

/** A new text for the page. */
interface Rewrite {
  title: string;
  text: string;
  diagnostics?: Diagnostic[];
}

const rewrites = new Memo<Finding | SectionReport, Promise<Rewrite[]>>();

/** What can be done about some lines. `toEdit` turns a new text into the editor's edit. */
export async function actionsAt(
  look: Look,
  lines: Span,
  uri: string,
  toEdit: (text: string) => CodeAction["edit"],
): Promise<CodeAction[]> {
  const { report, comparison, session } = look;
  if (!comparison) return [];
  const touches = ({ line, endLine }: Span): boolean => line <= lines.endLine && lines.line <= endLine;
  const lastLine = comparison.translation.lineStarts.length;
  const places = insertionLines(report).map((line) => Math.min(line, lastLine));
  const sections = report.sections.filter(({ translation, changes = [] }, index) => {
    const insertions = translation ? changes.flatMap(({ insertAt }) => insertAt ?? []) : [places[index] ?? 1];
    return (translation && touches(translation)) || insertions.some((line) => touches({ line, endLine: line }));
  });
  const found: Rewrite[] = [];
  for (const each of [
    ...report.findings.filter(touches).slice(0, MOST_AT_ONCE),
    ...sections.filter(canUpdate).slice(0, MOST_AT_ONCE),
  ]) {
    const known =
      rewrites.get(each) ?? ("rule" in each ? rewritesOfFinding(look, each) : rewritesOfSection(look, each));
    rewrites.set(each, known);
    found.push(...(await known));
  }
  const command = (title: string, name: string, line: number): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    command: { title, command: name, arguments: [uri, line - 1] },
  });
  const draftable = session.project.config.drafts
    ? findBehind(comparison, () => true).flatMap(({ assignment }) => assignment?.target ?? [])
    : [];
  return [
    ...found.map(({ title, text, diagnostics }) => ({
      title,
      diagnostics,
      kind: CodeActionKind.QuickFix,
      edit: toEdit(text),
    })),
    ...draftable
      .filter(touches)
      .slice(0, 1)
      .map(({ line }) => command("Draft this block by machine", COMMANDS.draft, line)),
    ...sections.flatMap(({ state, draft, removed, title, translation }) =>
      translation && (state === "stale" || draft || removed)
        ? command(`Accept "${visible(title)}" as it is`, COMMANDS.accept, translation.line)
        : [],
    ),
  ];
}

function canUpdate({ state }: SectionReport): boolean {
  return state === "stale" || state === "missing";
}

async function rewritesOfSection({ bench, buffer }: Look, { title, state }: SectionReport): Promise<Rewrite[]> {
  const { after, taken } = await updatePage(Buffer.from(buffer.text), { ...bench, onlyIn: title });
  const what =
    state === "missing"
      ? `Insert the missing section "${visible(title)}"`
      : `Carry the source's changes over to "${visible(title)}"`;
  return taken.length > 0 ? [{ title: what, text: decodeText(after).text }] : [];
}

async function rewritesOfFinding({ bench, buffer, report, comparison }: Look, finding: Finding): Promise<Rewrite[]> {
  const found: Rewrite[] = [];
  const diagnostics = [ofFinding(finding, buffer)];
  if (finding.fix) {
    const recheck = async (bytes: Uint8Array): Promise<typeof report> =>
      (await bench.look(decodeText(bytes).text)).report;
    const { after, count } = await mendPage({ bytes: Buffer.from(buffer.text), report }, recheck, [finding]);
    if (count > 0) found.push({ title: `Mend this (${finding.rule})`, text: decodeText(after).text, diagnostics });
  }
  const states = ({ sections }: typeof report): string => sections.map(({ state }) => state).join();
  for (const edit of comparison && finding.lineText !== undefined
    ? silencersFor(comparison.translation, finding)
    : []) {
    const text = applyEdits(buffer.text, [edit]);
    const { report: after } = await bench.look(text);
    const { introduced, mended } = diffFindings(report, after);
    if (introduced.length === 0 && mended.includes(finding) && states(after) === states(report))
      return [...found, { title: `Ignore this finding (${finding.rule})`, text, diagnostics }];
  }
  return found;
}
