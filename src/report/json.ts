import { patternsOf, silencerOf, type Pattern } from "../analyze/conventions/patterns.js";
import type { LocaleReport, PageReport, Report, SectionReport } from "../analyze/types.js";
import type { Span } from "../document/types.js";
import type { Finding } from "../rules/types.js";
import { jsonWithoutCommands } from "./actions.js";
import { gapOf } from "./drafts.js";
import type { JsonFinding, JsonLocale, JsonPage, JsonPattern, JsonReport, JsonSection } from "./json-types.js";
import { hex, replaceUnprintable } from "./text.js";

const PAGES_PER_PIECE = 200;

/** Scripts rely on this shape, so each field is picked by name and nothing internal leaks into it. */
export function toJsonReport(report: Report): JsonReport {
  return { ...headJson(report), pages: report.pages.map(pageJson) };
}

function headJson({ locales, pages }: Report): Omit<JsonReport, "pages"> {
  const patterns = patternsOf(pages).map(patternJson);
  return { version: 1, locales: locales.map(localeJson), ...(patterns.length > 0 && { patterns }) };
}

export function formatJson(report: Report): string {
  return printJson(toJsonReport(report));
}

/** The same text in pieces of whole lines. A large site's would take several times its report's memory. */
export function* jsonPieces(report: Report): Generator<string> {
  const { pages } = report;
  const empty = printJson({ ...headJson(report), pages: [] });
  if (pages.length === 0) {
    yield empty;
    return;
  }
  const [opening, closing] = ['{\n  "pages": [\n', "\n  ]\n}\n"];
  yield empty.replace(/\]\n\}\n$/, "\n");
  for (let from = 0; from < pages.length; from += PAGES_PER_PIECE) {
    const piece = printJson({ pages: pages.slice(from, from + PAGES_PER_PIECE).map(pageJson) });
    yield piece.slice(opening.length, -closing.length) + (from + PAGES_PER_PIECE < pages.length ? ",\n" : closing);
  }
}

export function printJson(value: unknown): string {
  const json = jsonWithoutCommands(JSON.stringify(value, null, 2));
  // JSON.stringify lets C1 and bidi controls through, and the result may well be read in a terminal.
  return `${replaceUnprintable(json, (character) => (character === "\n" ? character : `\\u${hex(character)}`))}\n`;
}

function localeJson({ locale, words }: LocaleReport): JsonLocale {
  const { total, current, stale, minor, untranslated, missing, unverified, draft } = words;
  return {
    locale,
    words: { total, current, stale, minor, untranslated, missing, unverified, ...(draft !== undefined && { draft }) },
  };
}

function patternJson(pattern: Pattern): JsonPattern {
  const { locale, kind, name, places } = pattern;
  const [{ page, finding }] = places;
  return {
    locale,
    kind,
    name,
    count: places.length,
    pages: new Set(places.map((place) => place.page)).size,
    example: { path: page.path, ...findingJson(finding) },
    silence: silencerOf(pattern),
  };
}

function pageJson(page: PageReport): JsonPage {
  const { locale, path, sourcePath, state, minor, sections, findings } = page;
  return {
    locale,
    path,
    sourcePath,
    state,
    minor,
    gap: gapOf(page),
    sections: sections.map(sectionJson),
    findings: findings.map(findingJson),
  };
}

export function sectionJson({
  title,
  state,
  minor,
  draft,
  removed,
  movedTo,
  words,
  source,
  translation,
}: SectionReport): JsonSection {
  return {
    title,
    state,
    minor,
    draft,
    removed,
    movedTo,
    words,
    source: spanJson(source),
    translation: spanJson(translation),
  };
}

function findingJson(finding: Finding): JsonFinding {
  const { rule, severity, line, endLine, column, sourceLine, message, lineText, sourceText } = finding;
  return { rule, severity, line, endLine, column, sourceLine, message, lineText, sourceText };
}

function spanJson(span: Span | null): Span | null {
  return span && { line: span.line, endLine: span.endLine };
}
