import { DiagnosticSeverity, type Diagnostic, type Range } from "vscode-languageserver";
import type { SectionReport } from "../analyze/types.js";
import type { Change, ComparedSection } from "../compare/types.js";
import type { Span } from "../document/types.js";
import { noteOn } from "../report/reasons.js";
import { SYNC_LABELS, syncStateOf } from "../report/sync-states.js";
import { insertionLines, repeatsSectionState } from "../report/tasks.js";
import { visible } from "../report/text.js";
import type { Finding } from "../rules/types.js";
import { sourceLanguage, sourceName } from "../text/source-name.js";
import type { StaledSection } from "../tasks/review/types.js";
import type { PageBuffer } from "./buffer.js";
import type { Look } from "./look.js";

const LONGEST_QUOTE = 80;
const SEVERITIES = {
  stale: DiagnosticSeverity.Warning,
  missing: DiagnosticSeverity.Warning,
  removed: DiagnosticSeverity.Warning,
  untranslated: DiagnosticSeverity.Warning,
  draft: DiagnosticSeverity.Information,
  stales: DiagnosticSeverity.Information,
  minor: DiagnosticSeverity.Hint,
};

type Note = [code: keyof typeof SEVERITIES, at: Span, message: string];

export function diagnose({ report, comparison, buffer }: Look): Diagnostic[] {
  const lines = insertionLines(report);
  const notes = report.sections.flatMap((section, index) =>
    notesOn(section, comparison?.sections[index], lines[index] ?? 1, report.sourceLocale),
  );
  const findings = report.findings.filter((finding) => !repeatsSectionState(finding, report));
  return [...findings.map((finding) => ofFinding(finding, buffer)), ...notes.map((note) => ofNote(note, buffer))];
}

export function diagnoseSource(staled: StaledSection[], buffer: PageBuffer): Diagnostic[] {
  return staled.map(({ line, locales }) =>
    ofNote(["stales", at(line), `This edit leaves ${locales.join(", ")} behind in this section.`], buffer),
  );
}

export function ofFinding(finding: Finding, buffer: PageBuffer): Diagnostic {
  const { rule, severity, line, column, endLine, endColumn, message } = finding;
  const range: Range = { start: buffer.positionAt(line, column), end: buffer.positionAt(endLine, endColumn) };
  const level = severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return { range, severity: level, code: rule, source: "transdrift", message: visible(message) };
}

function ofNote([code, span, message]: Note, buffer: PageBuffer): Diagnostic {
  return {
    range: buffer.rangeOf(span),
    severity: SEVERITIES[code],
    code,
    source: "transdrift",
    message: visible(message),
  };
}

function notesOn(
  section: SectionReport,
  compared: ComparedSection | undefined,
  insertAt: number,
  sourceLocale: string | undefined,
): Note[] {
  const { state, title, translation, removed, movedTo, changes = [] } = section;
  if (state === "missing") return [["missing", at(insertAt), `The section "${title}" belongs here.`]];
  if (!translation) return [];
  const heading = at(translation.line);
  if (removed)
    return [
      [
        "removed",
        heading,
        movedTo
          ? `This section is now in ${movedTo}. Move its translation there.`
          : `The ${sourceName(sourceLocale)} no longer has this section.`,
      ],
    ];
  const pairs = compared?.pairs ?? [];
  const untranslated = state === "untranslated" ? (compared?.translation?.blocks ?? []) : [];
  const isLeftOver = (block: (typeof untranslated)[number]): boolean =>
    block.words > 0 && (block.kind !== "heading" || pairs.some(({ source }) => source[0]?.prose === block.prose));
  return [
    ...untranslated
      .filter(isLeftOver)
      .map((block): Note => ["untranslated", block, `This is still in ${sourceLanguage(sourceLocale)}.`]),
    ...changes.map((change) => noteOnChange(change, heading, sourceLocale)),
    ...pairs.flatMap(({ isDraft, translation: blocks }) =>
      (isDraft ? blocks : []).map((block): Note => [
        "draft",
        block,
        "A machine wrote this. Read it, then edit it or accept the section.",
      ]),
    ),
  ];
}

function noteOnChange(change: Change, heading: Span, sourceLocale: string | undefined): Note {
  const { minor, after, translation, insertAt } = change;
  const state = syncStateOf(change);
  const sync = state ? ` (${SYNC_LABELS[state]})` : "";
  const quote = after.length > LONGEST_QUOTE ? `${[...after].slice(0, LONGEST_QUOTE).join("")}…` : after;
  if (insertAt !== undefined)
    return [minor ? "minor" : "missing", at(insertAt), `A passage belongs here${sync}: ${quote.replaceAll("\n", " ")}`];
  const deed =
    after === "" ? "has dropped a passage here" : minor ? "has changed here in a minor way" : "has changed here";
  const note = change.cause || change.movedTo ? noteOn(change) : undefined;
  return [minor ? "minor" : "stale", translation ?? heading, note ?? `The ${sourceName(sourceLocale)} ${deed}${sync}.`];
}

function at(line: number): Span {
  return { line, endLine: line };
}
