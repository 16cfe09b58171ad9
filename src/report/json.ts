import type { LocaleReport, PageReport, Report, SectionReport } from "../analyze/types.js";
import type { Span } from "../document/types.js";
import type { Finding } from "../rules/types.js";
import { hex, replaceUnprintable } from "./text.js";

/** Scripts rely on this shape, so each field is picked by name and nothing internal leaks into it. */
export function formatJson(report: Report): string {
  const json = JSON.stringify(
    { version: 1, locales: report.locales.map(localeJson), pages: report.pages.map(pageJson) },
    null,
    2,
  );
  // JSON.stringify lets C1 and bidi controls through, and the result may well be read in a terminal.
  return `${replaceUnprintable(json, (character) => (character === "\n" ? character : `\\u${hex(character)}`))}\n`;
}

function localeJson({ locale, words }: LocaleReport): object {
  const { total, current, stale, untranslated, missing, unverified } = words;
  return { locale, words: { total, current, stale, untranslated, missing, unverified } };
}

function pageJson({ locale, path, sourcePath, state, gap, sections, findings }: PageReport): object {
  return {
    locale,
    path,
    sourcePath,
    state,
    gap,
    sections: sections.map(sectionJson),
    findings: findings.map(findingJson),
  };
}

function sectionJson({ title, state, minor, removed, words, source, translation }: SectionReport): object {
  return { title, state, minor, removed, words, source: spanJson(source), translation: spanJson(translation) };
}

function findingJson({ rule, severity, line, endLine, column, sourceLine, message }: Finding): object {
  return { rule, severity, line, endLine, column, sourceLine, message };
}

function spanJson(span: Span | null): Span | null {
  return span && { line: span.line, endLine: span.endLine };
}
