import { hasUnsynced, SYNC_LABELS, syncStateOf } from "./sync-states.js";
import type { PageReport, Report, SectionReport } from "../analyze/types.js";
import type { Change, Explanation } from "../compare/types.js";
import type { Details, DraftedBlock, Drafts } from "../tasks/inspect.js";
import { DRAFT_MEANING, lacksHistory } from "./drafts.js";
import { paragraphs, wrap } from "./layout.js";
import { unverifiedNotes } from "./pretty-summary.js";
import { taskKey, taskRows } from "./pretty-tasks.js";
import { commitLine, noteOn, uncountedEdit } from "./reasons.js";
import { sectionTasks, tasksOf, type Task } from "./tasks.js";
import { count, visible } from "./text.js";
import { location, nextStep, type View } from "./view.js";
import { diffByLine, diffByWord } from "./word-diff.js";
import { sourceLabel, sourceName } from "../text/source-name.js";

const INDENT = "    ";

/** What a report alone does not hold. */
export interface DiffExtras {
  drafts?: Drafts;
  /** With explanations, which tell of the edits that did not count. */
  details?: Details;
}

/** For each stale section: what changed in the source, and the translation's lines to edit. Drafts stand beside their source. */
export function formatDiff(report: Report, view: View, extras: DiffExtras = {}): string {
  const [first, second] = report.pages;
  if (!first) return "No pages to report on.\n";
  const body = second ? folderDiff(report.pages, view, extras) : singleDiff(first, view, extras);
  return paragraphs([...body, ...unverifiedNotes(report.pages, view)]);
}

function singleDiff(page: PageReport, view: View, extras: DiffExtras): string[][] {
  const { colors } = view;
  const [heading, name] = [headingOf(page, view), sourceName(page.sourceLocale)];
  if (page.sourcePath === null) return pageDiff(page, view, extras);
  if (page.state === "missing")
    return [[heading, `  No translation yet. The ${name} is:`, `  ${location(view.sourceFile(page.sourcePath))}`]];
  const unverified = page.sections
    .filter(lacksHistory)
    .map(
      ({ title, translation }) =>
        `  ${visible(title)} ${colors.dim(location(view.file(page.path), translation?.line))}`,
    );
  const unsure = unverified.length > 0 ? [colors.bold("Unverified"), ...unverified] : [];
  if (sectionTasks(page).length === 0)
    return [
      [heading, unsure.length > 0 ? "  No known change." : `  ${colors.green(`Up to date with the ${name}.`)}`],
      unsure,
    ];
  return [...pageDiff(page, view, extras), unsure, ...footer([page], view, extras)];
}

/** Only what needs a translator. The rest is counted. */
function folderDiff(pages: PageReport[], view: View, extras: DiffExtras): string[][] {
  const begun = pages.filter(({ state }) => state !== "missing");
  const open = begun.map(withoutMinor).filter((page) => page.sourcePath === null || sectionTasks(page).length > 0);
  const minor = begun.flatMap(({ sections }) => sections.filter((section) => section.minor)).length;
  const missing = pages.length - begun.length;
  const counts = [
    `${open.length} of ${count(begun.length, "translation")} ${open.length === 1 ? "needs" : "need"} work.`,
    minor > 0 && `Not shown: ${count(minor, "section")} with only minor changes. Name a page to see them.`,
    missing > 0 && `Not translated yet: ${count(missing, "page")}.`,
  ];
  return [
    ...open.flatMap((page) => pageDiff(page, view, extras)),
    counts.flatMap((line) => (line ? wrap(line, view.width) : [])),
    ...footer(open, view, extras),
  ];
}

function withoutMinor(page: PageReport): PageReport {
  const sections = page.sections.map((section): SectionReport => {
    const changes = section.changes?.filter(({ minor }) => !minor);
    return section.minor ? { ...section, state: "current", changes } : { ...section, changes };
  });
  return { ...page, sections };
}

function headingOf({ path }: PageReport, view: View): string {
  return view.colors.bold(location(view.file(path)));
}

function pageDiff(page: PageReport, view: View, { drafts, details }: DiffExtras): string[][] {
  const heading = headingOf(page, view);
  if (page.sourcePath === null)
    return [[heading, `  It has no ${sourceName(page.sourceLocale)} page.`, ...taskRows(page, tasksOf(page), view)]];
  const files = { source: view.sourceFile(page.sourcePath), translation: view.file(page.path) };
  const shown = page.sections.flatMap((section, index) => {
    if (!isShown(section)) return [];
    const known = {
      drafted: drafts?.get(page.path)?.[index]?.blocks ?? [],
      explanation: details?.(page)[index]?.explanation,
    };
    return sectionDiff(section, known, files, { ...view, sourceLocale: page.sourceLocale });
  });
  const rows = taskRows(page, otherTasks(page), view);
  if (shown.length === 0) return [[heading, ...rows]];
  return [[heading], ...shown, rows.length > 0 ? [view.colors.bold("Also on this page"), ...rows] : []];
}

function isShown({ state, draft }: SectionReport): boolean {
  return state === "stale" || draft === true;
}

function otherTasks(page: PageReport): Task[] {
  return sectionTasks(page).filter(({ kind }) => !["stale", "minor", "draft"].includes(kind));
}

/** The commands name one page, since `accept` on a folder would clear what nobody has read. */
function footer(pages: PageReport[], view: View, { drafts }: DiffExtras): string[][] {
  const sync = pages.some(({ sections }) => sections.some(hasUnsynced))
    ? nextStep("First bring in the code, links and new text that are not synced yet", view.command("sync"), view)
    : [];
  const key = taskKey(pages.flatMap(otherTasks), view);
  const example = pages.find(({ sections }) => sections.some(isShown));
  if (!example) return [key, sync];
  const target = { path: example.path };
  const hasDrafts = drafts?.get(example.path)?.some(({ blocks }) => blocks.length > 0);
  const purpose = hasDrafts
    ? "If you have read the machine's text, and all of the above is right"
    : `If it already says what the ${sourceName(example.sourceLocale)} says`;
  return [
    key,
    [
      ...sync,
      ...nextStep(
        `Edit ${pages.length > 1 ? "a" : "the"} translation, then check it`,
        view.command("check", target),
        view,
      ),
      ...nextStep(purpose, view.command("accept", target), view),
    ],
  ];
}

type Style = Pick<View, "colors" | "width">;

interface Files {
  source: string;
  translation: string;
}

function sectionDiff(
  section: SectionReport,
  { drafted, explanation }: { drafted: DraftedBlock[]; explanation?: Explanation },
  files: Files,
  view: View,
): string[][] {
  const { colors, width } = view;
  const changes = section.changes ?? [];
  const state = section.draft
    ? colors.cyan(`(draft: ${DRAFT_MEANING})`)
    : colors.yellow(section.minor ? "(stale, minor)" : "(stale)");
  const commits = new Map(changes.flatMap((change) => change.commits).map((commit) => [commit?.id, commit]));
  const oldestFirst = [...commits.values()].sort((a, b) => (a?.time ?? Infinity) - (b?.time ?? Infinity));
  return [
    [
      ...wrap(`${colors.bold(visible(section.title))} ${state}`, width, "── ", "   "),
      ...oldestFirst.flatMap((commit) => wrap(colors.dim(visible(commitLine(commit))), width, "   ", "     ")),
    ],
    ...changes.map((change) => [
      `  ${sourceLabel(view.sourceLocale)} ${colors.dim(location(files.source, (change.source ?? section.source)?.line))}`,
      ...syncNote(change, view),
      ...changeLines(change, view),
      `  Translation ${colors.dim(location(files.translation, (change.translation ?? section.translation)?.line))}`,
      ...translationLines(change, view),
      ...uncountedEdit(change, explanation).flatMap((note) => wrap(colors.yellow(visible(note)), width, INDENT)),
    ]),
    ...drafted.map(({ source, translation }) => [
      `  ${sourceLabel(view.sourceLocale)} ${colors.dim(location(files.source, (source ?? section.source)?.line))}`,
      ...translationLines({ translation: source, isCode: false }, view),
      `  Machine draft ${colors.dim(location(files.translation, translation.line))}`,
      ...translationLines({ translation, isCode: false }, view),
    ]),
  ];
}

function syncNote(change: Change, { colors }: View): string[] {
  const state = syncStateOf(change);
  return state
    ? [
        INDENT +
          (state === "lost" ? colors.red : colors.dim)(
            `This change ${state === "lost" ? "was" : "is"} ${SYNC_LABELS[state]}.`,
          ),
      ]
    : [];
}

export function changeLines(change: Change, view: Style): string[] {
  const { before, after, isCode } = change;
  const note = [noteOn(change) ?? []].flat().map(visible);
  if (before === null && after === "") return note.map((text) => INDENT + view.colors.dim(text));
  const lines = (isCode ? codeLines : proseLines)(before ?? after, after, view);
  return [...note.map((text) => INDENT + view.colors.dim(text)), ...lines];
}

function proseLines(before: string, after: string, { colors, width }: Style): string[] {
  const join = (words: string[]): string => visible(words.join(" "));
  const runs = diffByWord(before, after).map((run) => {
    if ("same" in run) return join(run.same);
    const removed = run.removed.length > 0 ? colors.red(`[-${join(run.removed)}-]`) : "";
    return removed + (run.added.length > 0 ? colors.green(`{+${join(run.added)}+}`) : "");
  });
  return wrap(runs.join(" "), width, INDENT);
}

/** Code is never wrapped: its line breaks mean something. */
function codeLines(before: string, after: string, { colors }: Style): string[] {
  const marked = (sign: string, lines: string[], paint: (text: string) => string = String): string[] =>
    lines.map((line) => (INDENT + paint(`${sign} ${visible(line)}`)).trimEnd());
  return diffByLine(before, after).flatMap((run) =>
    "same" in run
      ? marked(" ", run.same)
      : [...marked("-", run.removed, colors.red), ...marked("+", run.added, colors.green)],
  );
}

export function translationLines(
  { translation, isCode }: Pick<Change, "translation" | "isCode">,
  { colors, width }: View,
): string[] {
  if (translation === null) return [INDENT + colors.dim("Nothing here matches it yet.")];
  const digits = String(translation.endLine).length;
  const gutter = (label: string): string => INDENT + colors.dim(`${label.padStart(digits)} │ `);
  return translation.text.split("\n").flatMap((line, index) => {
    const numbered = gutter(String(translation.line + index));
    return isCode ? [(numbered + visible(line)).trimEnd()] : wrap(visible(line), width, numbered, gutter(""));
  });
}
