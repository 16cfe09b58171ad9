import { hasUnsynced, SYNC_LABELS, syncStateOf } from "./sync-states.js";
import type { PageReport, Report, SectionReport } from "../analyze/types.js";
import type { Change } from "../compare/types.js";
import type { DraftedBlock, Drafts } from "../tasks/inspect.js";
import { DRAFT_MEANING } from "./drafts.js";
import { paragraphs, wrap } from "./layout.js";
import { unverifiedNotes } from "./pretty-summary.js";
import { taskKey, taskRows } from "./pretty-tasks.js";
import { commitLine, noteOn } from "./reasons.js";
import { sectionTasks, tasksOf } from "./tasks.js";
import { visible } from "./text.js";
import { location, nextStep, type View } from "./view.js";
import { diffByLine, diffByWord } from "./word-diff.js";
import { sourceLabel, sourceName } from "../text/source-name.js";

const INDENT = "    ";

/** For each stale section: what changed in the source, and the translation's lines to edit. Drafts stand beside their source. */
export function formatDiff(report: Report, view: View, drafts?: Drafts): string {
  if (report.pages.length === 0) return "No pages to report on.\n";
  return paragraphs([
    ...report.pages.flatMap((page) => pageDiff(page, view, drafts)),
    ...unverifiedNotes(report.pages, view),
  ]);
}

function pageDiff(page: PageReport, view: View, drafts?: Drafts): string[][] {
  const { colors } = view;
  const heading = colors.bold(location(view.file(page.path)));
  if (page.sourcePath === null)
    return [[heading, `  It has no ${sourceName(page.sourceLocale)} page.`, ...taskRows(page, tasksOf(page), view)]];
  const source = view.sourceFile(page.sourcePath);
  if (page.state === "missing")
    return [[heading, `  No translation yet. The ${sourceName(page.sourceLocale)} is:`, `  ${location(source)}`]];

  const shown = page.sections.flatMap((section, index) =>
    section.state === "stale" || section.draft
      ? { section, blocks: drafts?.get(page.path)?.[index]?.blocks ?? [] }
      : [],
  );
  const others = sectionTasks(page).filter(({ kind }) => !["stale", "minor", "draft"].includes(kind));
  if (shown.length === 0 && others.length === 0) {
    const isSure = page.sections.every(({ state }) => state !== "unverified");
    return [
      [
        heading,
        isSure ? `  ${colors.green(`Up to date with the ${sourceName(page.sourceLocale)}.`)}` : "  No known change.",
      ],
    ];
  }
  const sync = page.sections.some(hasUnsynced)
    ? nextStep("First bring in the code, links and new text that are not synced yet", view.command("sync"), view)
    : [];
  if (shown.length === 0) return [[heading, ...taskRows(page, others, view)], taskKey(others, view), sync];
  const target = { path: page.path };
  return [
    [heading],
    ...shown.flatMap(({ section, blocks }) =>
      sectionDiff(
        section,
        blocks,
        { source, translation: view.file(page.path) },
        { ...view, sourceLocale: page.sourceLocale },
      ),
    ),
    others.length > 0 ? [colors.bold("Also on this page"), ...taskRows(page, others, view)] : [],
    taskKey(others, view),
    [
      ...sync,
      ...nextStep("Edit the translation, then check it", view.command("status", target), view),
      ...nextStep(
        shown.some(({ blocks }) => blocks.length > 0)
          ? "If you have read the machine's text, and all of the above is right"
          : `If it already says what the ${sourceName(page.sourceLocale)} says`,
        view.command("accept", target),
        view,
      ),
    ],
  ];
}

type Style = Pick<View, "colors" | "width">;

interface Files {
  source: string;
  translation: string;
}

function sectionDiff(section: SectionReport, drafted: DraftedBlock[], files: Files, view: View): string[][] {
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

function translationLines(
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
