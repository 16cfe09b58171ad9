import picocolors from "picocolors";
import { countWords } from "../../src/analyze/analyze.js";
import type { PageReport, Report, SectionReport } from "../../src/analyze/types.js";
import type { Change } from "../../src/compare/types.js";
import type { View } from "../../src/report/view.js";
import type { Finding } from "../../src/rules/types.js";

export const view: View = {
  colors: picocolors.createColors(false),
  width: 80,
  file: (path) => path,
  sourceFile: (path) => path,
  command: (name, target) => `transdrift ${name} ${"path" in target ? target.path : `--locale ${target.locale}`}`,
};

export function section(fields: Partial<SectionReport> = {}): SectionReport {
  const span = { line: 1, endLine: 4 };
  return { title: "Install", state: "current", words: 10, source: span, translation: span, ...fields };
}

export function change(fields: Partial<Change> = {}): Change {
  return {
    before: "Run it once.",
    after: "Run it twice.",
    isCode: false,
    minor: false,
    source: { line: 3, endLine: 3 },
    translation: { line: 3, endLine: 3, text: "한 번 실행하세요." },
    commits: [{ id: "0123456789abcdef", time: Date.UTC(2024, 4, 6) / 1000, subject: "Run twice" }],
    ...fields,
  };
}

export function finding(fields: Partial<Finding> = {}): Finding {
  return { rule: "fence-broken", severity: "error", line: 2, endLine: 3, column: 1, message: "Not closed.", ...fields };
}

export function page(fields: Partial<PageReport> = {}): PageReport {
  const names = { locale: "ko", collection: "Docs", path: "ko/a.md", sourcePath: "en/a.md" };
  return { ...names, state: "stale", sections: [], findings: [], ...fields };
}

export function report(...pages: PageReport[]): Report {
  const locales = [...new Set(pages.map(({ locale }) => locale))].map((locale) => countWords(locale, pages));
  return { locales, pages, warnings: [] };
}
