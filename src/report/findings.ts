import type { PageReport, Report } from "../analyze/types.js";
import type { Finding } from "../rules/types.js";
import { paragraphs, widthOf, wrap } from "./layout.js";
import { count, hex, visible } from "./text.js";
import { location, type View } from "./view.js";
import { sourceName } from "../source-name.js";

const INVISIBLE = /[\u00AD\u200B\u2060\uFEFF]/g;
const GUTTER = 10;

/** Each finding with its line, the English line and the rule, then a count. */
export function formatFindings(report: Report, view: View): string {
  const frames = report.pages.flatMap((page) => page.findings.map((finding) => frame(page, finding, view)));
  return paragraphs([...frames, summary(report, view)]);
}

function frame(page: PageReport, finding: Finding, view: View): string[] {
  const { colors, width } = view;
  const { rule, severity, line, endLine, column, endColumn, lineText, sourceLine, sourceText } = finding;
  const paint = severity === "error" ? colors.red : colors.yellow;
  const lines = [
    `${colors.bold(`${location(view.file(page.path), line)}:${column}`)} ${paint(severity)} ${colors.dim(rule)}`,
    ...wrap(visible(finding.message), width, "  "),
  ];
  const gutter = (label: string): string => colors.dim(`${label.padStart(GUTTER - 3)} │ `);
  if (lineText?.trim()) {
    const { before, marked, after } = excerpt(
      lineText,
      column - 1,
      endLine > line ? lineText.length : endColumn - 1,
      width - GUTTER,
    );
    const carets = " ".repeat(widthOf(before)) + paint("^".repeat(Math.max(1, widthOf(marked))));
    const rest = endLine > line ? colors.dim(` to line ${endLine}`) : "";
    lines.push(
      gutter(String(line)) + before + marked + after,
      gutter("") + carets + (widthOf(carets + rest) <= width - GUTTER ? rest : ""),
    );
  }
  if (sourceText?.trim() && page.sourcePath !== null) {
    const name = sourceName(page.sourceLocale);
    const { marked, after } = excerpt(sourceText, 0, sourceText.length, width - GUTTER);
    lines.push(
      gutter(name.length <= GUTTER - 3 ? name : "Source") + marked + after,
      gutter("") + colors.dim(location(view.sourceFile(page.sourcePath), sourceLine)),
    );
  }
  return lines;
}

/** As much of a line as fits, around the marked part. */
function excerpt(
  line: string,
  start: number,
  end: number,
  room: number,
): Record<"before" | "marked" | "after", string> {
  const shown = (text: string): string[] => [...visible(text).replace(INVISIBLE, (mark) => `<U+${hex(mark)}>`)];
  const fit = (characters: string[], limit: number): string[] => {
    let used = 0;
    const over = characters.findIndex((character) => (used += widthOf(character)) > limit - 1);
    return over === -1 ? characters : [...characters.slice(0, over), "…"];
  };
  const [head, middle, tail] = [
    shown(line.slice(0, start).trimStart()),
    shown(line.slice(start, end)),
    shown(line.slice(end)),
  ];
  const spare = room - widthOf(middle.join("") + tail.join(""));
  const before = fit(head.reverse(), Math.max(room / 3, spare))
    .reverse()
    .join("");
  const marked = fit(middle, room - widthOf(before)).join("");
  const left = room - widthOf(before + marked);
  return { before, marked, after: left > 1 && !marked.endsWith("…") ? fit(tail, left).join("") : "" };
}

function summary({ pages }: Report, view: View): string[] {
  const findings = pages.flatMap((page) => page.findings);
  const checked = count(pages.filter(({ state }) => state !== "missing").length, "translation");
  if (findings.length === 0) return [view.colors.green(`No findings in ${checked}.`)];
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const fixable = pages.flatMap(({ moveTo, findings: own }) =>
    own.filter(({ fix, rule }) => fix ?? (moveTo && rule === "orphan")),
  );
  return [
    view.colors.bold(`${count(errors, "error")} and ${count(findings.length - errors, "warning")} in ${checked}.`),
    ...(fixable.length > 0
      ? [
          `${view.colors.cyan("--fix")} mends ${fixable.length} of them, and ${view.colors.cyan("--fix --dry-run")} shows how.`,
        ]
      : []),
  ];
}
