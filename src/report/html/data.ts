import type { PageReport, Report, SectionReport } from "../../analyze/types.js";
import type { Change, Commit } from "../../compare/types.js";
import type { LinkPrefixes } from "../../project/urls.js";
import type { Finding } from "../../rules/types.js";
import { gapOf, standingOf } from "../drafts.js";
import { gapRemedy, progressByLocale } from "../progress.js";
import { noteOn } from "../reasons.js";
import { isBehind, repeatsSectionState, sectionTasks } from "../tasks.js";
import { visible } from "../text.js";
import { diffByLine, diffByWord } from "../word-diff.js";
import type { Cell, CommitLine, DashboardData, Diff, FindingLine, Piece, Row, SectionTask } from "./types.js";
import { languageTagOf } from "../../text/locales.js";
import { sharedSourceLocale, sourceLabel, sourceLanguage, sourceName } from "../../text/source-name.js";

/** A page has room for more context than a terminal. */
const CONTEXT_WORDS = 30;

/** Holds each value once. */
class Table<Value> {
  readonly values: Value[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(key: string, create: () => Value): number {
    const index = this.indexes.get(key) ?? this.values.push(create()) - 1;
    this.indexes.set(key, index);
    return index;
  }
}

interface Tables {
  diffs: Table<Diff>;
  commits: Table<CommitLine>;
  notes: Table<string>;
}

export function dashboardData(report: Report, links: LinkPrefixes): DashboardData {
  const tables: Tables = { diffs: new Table(), commits: new Table(), notes: new Table() };
  const codes = report.locales.map(({ locale }) => locale);
  const sourceFolder = sharedFolder(report.pages.flatMap(({ sourcePath }) => sourcePath ?? []));
  const sourceLocale = sharedSourceLocale(report.pages);
  const rows = new Map<string, Row>();
  for (const page of report.pages) {
    const key = `${page.sourcePath ?? page.path}\0${page.collection}`;
    const name = page.sourcePath?.slice(sourceFolder.length) ?? page.path;
    const row = rows.get(key) ?? { name, cells: codes.map(() => null) };
    row.cells[codes.indexOf(page.locale)] = cellOf(page, tables);
    rows.set(key, row);
  }
  return {
    locales: progressByLocale(report),
    tags: codes.map(tagOf),
    source: {
      name: sourceName(sourceLocale),
      label: sourceLabel(sourceLocale),
      language: sourceLanguage(sourceLocale),
      tag: tagOf(sourceLocale),
    },
    sourceFolder,
    rows: [...rows.values()].sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name))),
    diffs: tables.diffs.values,
    commits: tables.commits.values,
    notes: tables.notes.values,
    links,
  };
}

function tagOf(locale: string): string {
  return languageTagOf(locale) ?? locale.replaceAll("_", "-");
}

function sharedFolder(paths: string[]): string {
  let folder = paths[0]?.split("/").slice(0, -1) ?? [];
  const prefix = (): string => folder.map((name) => `${name}/`).join("");
  for (const path of paths) while (!path.startsWith(prefix())) folder = folder.slice(0, -1);
  return prefix();
}

function cellOf(page: PageReport, tables: Tables): Cell {
  const words = page.sections.reduce((sum, section) => sum + (isBehind(section) ? section.words : 0), 0);
  const findings = page.findings.filter((finding) => !repeatsSectionState(finding, page)).map(findingLine);
  const gap = gapOf(page);
  const note = gap && gapRemedy(gap, page.sourceLocale);
  return {
    path: page.path,
    state: standingOf(page),
    words: words || undefined,
    sections: unlessEmpty(page.state === "missing" || page.state === "untranslated" ? [] : sectionsOf(page, tables)),
    findings: unlessEmpty(findings),
    note: note ? tables.notes.indexOf(note, () => note) : undefined,
  };
}

function sectionsOf(page: PageReport, tables: Tables): SectionTask[] {
  const behind = page.sections.filter(isBehind);
  return sectionTasks(page).map((task, index) => {
    const section = behind[index];
    const text = task.movedTo ? `${task.text} (now in ${task.movedTo})` : task.text;
    return { ...task, text: visible(text), sourceLine: section?.source?.line, ...changesOf(section, tables) };
  });
}

function changesOf(section: SectionReport | undefined, tables: Tables): Pick<SectionTask, "commits" | "changes"> {
  if (!section?.changes) return {};
  const commits = section.changes
    .flatMap((change) => change.commits)
    .sort((a, b) => (a?.time ?? Infinity) - (b?.time ?? Infinity))
    .map((commit) => tables.commits.indexOf(commit?.id ?? "", () => commitLine(commit)));
  const changes = section.changes.map((change) => {
    const { before, after, isCode, translation } = change;
    return {
      diff: tables.diffs.indexOf(JSON.stringify([before, after, isCode, noteOn(change)]), () => diffOf(change)),
      translation: translation ? { line: translation.line, text: visibleLines(translation.text) } : undefined,
    };
  });
  return { commits: [...new Set(commits)], changes };
}

function commitLine(commit: Commit | null): CommitLine {
  if (commit === null) return { subject: "Not committed yet" };
  return { id: commit.id, day: new Date(commit.time * 1000).toJSON()?.slice(0, 10), subject: visible(commit.subject) };
}

function diffOf(change: Change): Diff {
  const { before, after, isCode } = change;
  const said = noteOn(change);
  const note = said && visible(said);
  if (before === null && after === "") return { pieces: [], isCode, note };
  const runs = isCode ? diffByLine(before ?? after, after) : diffByWord(before ?? after, after, CONTEXT_WORDS);
  const piecesOf = (tag: Piece[0], parts: string[]): Piece[] =>
    (isCode || parts.length === 0 ? parts : [parts.join(" ")]).map((text) => [tag, visible(text)]);
  const pieces = runs.flatMap((run) =>
    "same" in run ? piecesOf("span", run.same) : [...piecesOf("del", run.removed), ...piecesOf("ins", run.added)],
  );
  return { pieces, isCode, note };
}

function findingLine({ severity, rule, message, line, lineText, sourceText }: Finding): FindingLine {
  return {
    severity,
    rule,
    message: visible(message),
    line,
    lineText: lineText && visible(lineText),
    sourceText: sourceText && visibleLines(sourceText),
  };
}

function visibleLines(text: string): string {
  return text.split(/\r?\n/).map(visible).join("\n");
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
