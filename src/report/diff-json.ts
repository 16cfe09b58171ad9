import { syncStateOf } from "./sync-states.js";
import type { PageReport, Report } from "../analyze/types.js";
import type { Change } from "../compare/types.js";
import type { Details, DraftedBlock, Drafts } from "../tasks/inspect.js";
import type { JsonChange, JsonDiff, JsonDiffSection } from "./json-types.js";
import { printJson, sectionJson } from "./json.js";
import { reasonsFor } from "./reasons.js";
import { insertionLines, isBehind } from "./tasks.js";

/** The sections that are behind, each with its changed blocks. With `explains`, every section, and why. */
export function formatDiffJson(report: Report, details: Details, explains: boolean, drafts?: Drafts): string {
  const pages = report.pages.map((page) => {
    const { locale, path, sourcePath, state } = page;
    return { locale, path, sourcePath, state, sections: sectionsOf(page, details, explains, drafts) };
  });
  return printJson({ version: 1, pages } satisfies JsonDiff);
}

function sectionsOf(page: PageReport, details: Details, explains: boolean, drafts?: Drafts): JsonDiffSection[] {
  const lines = insertionLines(page);
  return page.sections.flatMap((section, index) => {
    if (!explains && !isBehind(section)) return [];
    const { source = null, translation = null, explanation } = details(page)[index] ?? {};
    // A section that is missing, dropped or untranslated is one change.
    const whole: JsonChange = {
      kind: section.state === "missing" ? "added" : section.removed ? "removed" : "untranslated",
      minor: false,
      isCode: false,
      oldSource: section.state === "missing" ? "" : null,
      newSource: source ?? "",
      source: section.source,
      translation: section.translation && { ...section.translation, text: translation ?? "" },
      insertAt: section.translation ? undefined : lines[index],
      sync: section.sync,
      commits: [],
    };
    const changes = [
      ...(section.changes?.map(changeJson) ?? (isBehind(section) && !section.draft ? [whole] : [])),
      ...(drafts?.get(page.path)?.[index]?.blocks.map(draftJson) ?? []),
    ];
    const why = explains
      ? reasonsFor(section, page, explanation).map(({ text, details: notes }) => [text, ...notes].join(" "))
      : undefined;
    return { ...sectionJson(section), changes, why };
  });
}

function draftJson({ source, translation }: DraftedBlock): JsonChange {
  return {
    kind: "draft",
    minor: false,
    isCode: false,
    oldSource: null,
    newSource: source?.text ?? "",
    source: source && { line: source.line, endLine: source.endLine },
    translation,
    commits: [],
  };
}

function changeJson(change: Change): JsonChange {
  const { cause, minor, isCode, source, translation, insertAt, movedTo } = change;
  const { before, after } = change.written ?? change;
  return {
    kind: cause ?? (before === "" ? "added" : after === "" ? "removed" : "changed"),
    minor,
    isCode,
    oldSource: before,
    newSource: after,
    source,
    translation,
    insertAt,
    movedTo,
    sync: syncStateOf(change),
    commits: change.commits.map((commit) => commit && { id: commit.id, time: commit.time, subject: commit.subject }),
  };
}
