import { groupRepeats } from "../analyze/conventions/patterns.js";
import type { PageReport, SectionReport } from "../analyze/types.js";
import type { Finding, Severity } from "../rules/types.js";
import { alsoOn } from "./patterns.js";

/** One thing to do on a translated page. */
export interface Task {
  kind: "stale" | "minor" | "draft" | "untranslated" | "missing" | "removed" | "moved" | Severity;
  /** A section's title or a finding's message. */
  text: string;
  /** The translation's line. For a missing section, where it belongs. */
  line: number;
  /** For a missing section, the source line to start from. */
  sourceLine?: number;
  sync?: SectionReport["sync"];
  /** For a moved section, the source page that has it now. */
  movedTo?: string;
}

/** The sections and findings of a page that need a translator, from top to bottom. */
export function tasksOf(page: PageReport): Task[] {
  if (page.state === "missing") return [];
  const findings = groupRepeats(page.findings.filter((finding) => !repeatsSectionState(finding, page))).map(
    ([{ severity, message, rule, line }, ...others]): Task => ({
      kind: severity,
      text: `${message} ${others.length > 0 ? `${alsoOn(others)} ` : ""}(${rule})`,
      line,
    }),
  );
  return [...sectionTasks(page), ...findings].sort((a, b) => a.line - b.line);
}

export function sectionTasks(page: PageReport): Task[] {
  if (page.state === "untranslated") return [{ kind: "untranslated", text: "(whole page)", line: 1 }];
  const lines = insertionLines(page);
  return page.sections.flatMap((section, index): Task | [] => {
    const kind = kindOf(section);
    if (!kind) return [];
    const [first] = section.changes ?? [];
    const line = first?.translation?.line ?? section.translation?.line ?? lines[index] ?? 1;
    const task = { kind, text: section.title, line };
    if (kind === "missing") return { ...task, sourceLine: section.source?.line, sync: section.sync };
    return kind === "moved" ? { ...task, movedTo: section.movedTo } : task;
  });
}

/** For each section, the translation's line after those above it. A missing one belongs there. */
export function insertionLines({ sections }: PageReport): number[] {
  let next = 1;
  return sections.map(({ translation }) => {
    const line = next;
    if (translation) next = translation.endLine + 1;
    return line;
  });
}

export function isBehind(section: SectionReport): boolean {
  return kindOf(section) !== undefined;
}

export function kindOf({ state, minor, draft, removed, movedTo }: SectionReport): Task["kind"] | undefined {
  if (draft) return "draft";
  if (state === "extra") return movedTo ? "moved" : removed ? "removed" : undefined;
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
