import type { PageReport, SectionReport } from "../analyze/types.js";
import type { Finding, Severity } from "../rules/types.js";

/** One thing to do on a translated page. */
export interface Task {
  kind: "stale" | "minor" | "untranslated" | "missing" | "removed" | Severity;
  /** A section's title or a finding's message. */
  text: string;
  /** The translation's line. For a missing section, where it belongs. */
  line: number;
  /** For a missing section, the English line to start from. */
  sourceLine?: number;
}

/** The sections and findings of a page that need a translator, from top to bottom. */
export function tasksOf(page: PageReport): Task[] {
  if (page.state === "missing") return [];
  const findings = page.findings
    .filter((finding) => !repeatsSectionState(finding, page))
    .map(({ severity, message, rule, line }): Task => ({ kind: severity, text: `${message} (${rule})`, line }));
  return [...sectionTasks(page), ...findings].sort((a, b) => a.line - b.line);
}

export function sectionTasks(page: PageReport): Task[] {
  if (page.state === "untranslated") return [{ kind: "untranslated", text: "(whole page)", line: 1 }];
  const tasks: Task[] = [];
  let nextLine = 1;
  for (const section of page.sections) {
    const kind = kindOf(section);
    const line = section.changes?.[0]?.translation?.line ?? section.translation?.line ?? nextLine;
    if (kind === "missing") tasks.push({ kind, text: section.title, line, sourceLine: section.source?.line });
    else if (kind) tasks.push({ kind, text: section.title, line });
    if (section.translation) nextLine = section.translation.endLine + 1;
  }
  return tasks;
}

export function isBehind(section: SectionReport): boolean {
  return kindOf(section) !== undefined;
}

function kindOf({ state, minor, removed }: SectionReport): Task["kind"] | undefined {
  if (state === "extra") return removed ? "removed" : undefined;
  if (state === "stale") return minor ? "minor" : "stale";
  return state === "untranslated" || state === "missing" ? state : undefined;
}

export function repeatsSectionState({ rule, line }: Finding, page: PageReport): boolean {
  if (rule !== "untranslated") return false;
  return (
    page.state === "untranslated" ||
    page.sections.some(
      ({ state, translation }) =>
        state === "untranslated" && translation !== null && translation.line <= line && line <= translation.endLine,
    )
  );
}
