import { SYNC_LABELS } from "./sync-states.js";
import type { PageReport } from "../analyze/types.js";
import { DRAFT_MEANING } from "./drafts.js";
import { padEnd, widest, wrap } from "./layout.js";
import type { Task } from "./tasks.js";
import { visible } from "./text.js";
import { location, type View } from "./view.js";
import { sourceLanguage, sourceName } from "../text/source-name.js";

const COLORS = {
  stale: "yellow",
  minor: "yellow",
  draft: "cyan",
  untranslated: "magenta",
  missing: "magenta",
  removed: "yellow",
  moved: "yellow",
  error: "red",
  warning: "yellow",
} as const;

const KIND_WIDTH = "untranslated".length;
const INDENT = " ".repeat(KIND_WIDTH + 4);

/** A row for each task, with its place beside it where that fits and below it otherwise. */
export function taskRows(page: PageReport, tasks: Task[], view: View): string[] {
  const { colors, width } = view;
  const file = view.file(page.path);
  const rows = tasks.map((task) => ({ task, text: visible(task.text), place: location(file, task.line) }));
  const room = width - INDENT.length - 2 - widest(rows.map(({ place }) => place));
  const fits = (text: string): boolean => widest([text]) <= room;
  const textWidth = widest(rows.map(({ text }) => text).filter(fits));
  const below = (note: string): string =>
    " ".repeat(Math.max(4, Math.min(INDENT.length, width - widest([note])))) + colors.dim(note);

  return rows.flatMap(({ task, text, place }) => {
    const label = `  ${padEnd(colors[COLORS[task.kind]](task.kind), KIND_WIDTH)}  `;
    const lines = fits(text)
      ? [`${label}${padEnd(text, textWidth)}  ${colors.dim(place)}`]
      : [...wrap(text, width, label, INDENT), below(place)];
    if (task.movedTo !== undefined) lines.push(below(`now in ${location(view.sourceFile(task.movedTo))}`));
    if (task.sourceLine !== undefined && page.sourcePath !== null) {
      lines.push(below(`from ${location(view.sourceFile(page.sourcePath), task.sourceLine)}`));
    }
    if (task.sync) lines.push(below(SYNC_LABELS[task.sync]));
    return lines;
  });
}

/** Explains the labels that the reader has just met. */
export function taskKey(tasks: Task[], { colors, width, sourceLocale }: View): string[] {
  const used = new Set<string>(tasks.map(({ kind }) => kind));
  return Object.entries(meaningsOf(sourceLocale)).flatMap(([kind, meaning]) =>
    used.has(kind) ? wrap(colors.dim(`${kind}: ${meaning}`), width, "", "  ") : [],
  );
}

function meaningsOf(sourceLocale: string | undefined): Partial<Record<Task["kind"], string>> {
  const source = sourceName(sourceLocale);
  return {
    stale: `the ${source} has changed since, or part of it was left out`,
    minor: "misleads no reader: spelling, grammar, a link, a tag or a setting changed",
    draft: `${DRAFT_MEANING}; read it, then edit or accept it`,
    untranslated: `still in ${sourceLanguage(sourceLocale)}`,
    missing: `only the ${source} has it; add it at the line shown`,
    removed: `gone from the ${source}; delete it here too`,
    moved: `now on another page of the ${source}; move the translation there`,
  };
}
