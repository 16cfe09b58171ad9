import { groupRepeats, patternsOf, withoutJobs } from "../analyze/conventions/patterns.js";
import type { PageReport, Report } from "../analyze/types.js";
import type { Finding } from "../rules/types.js";
import type { Forecast } from "../tasks/fix/forecast.js";
import type { Hold } from "../tasks/fix/mend.js";
import { paragraphs, widthOf, wrap } from "./layout.js";
import { alsoOn, describeConventions, describeJob } from "./patterns.js";
import { count, hex, visible } from "./text.js";
import { location, type View } from "./view.js";
import { sourceName } from "../text/source-name.js";

const INVISIBLE = /[\u00AD\u200B\u2060\uFEFF]/g;
const GUTTER = 10;
const HOLDS = ["stale", "new-finding", "move"] as const;
const HELD_BECAUSE: Record<(typeof HOLDS)[number], string> = {
  stale: "the mend would pass for the update of a stale section",
  "new-finding": "the mend would bring a new finding",
  move: "another file stands in the way of the move. --fix --dry-run says which",
};

/** Each finding with its line, the source's lines and the rule, then a count. */
export function formatFindings(report: Report, view: View, forecast?: Forecast): string {
  const patterns = patternsOf(report.pages);
  const frames = withoutJobs(report.pages, patterns).flatMap((page) =>
    groupRepeats(page.findings).map(([first, ...others]) => [
      ...frame(page, first, view),
      ...(others.length > 0 ? wrap(alsoOn(others), view.width, "  ") : []),
    ]),
  );
  const jobs = patterns
    .filter(({ kind }) => kind === "job")
    .map((job) => [...frame(job.places[0].page, job.places[0].finding, view), ...describeJob(job, view)]);
  return paragraphs([...frames, ...jobs, ...describeConventions(patterns, view), summary(report, view, forecast)]);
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
    const label = name.length <= GUTTER - 3 ? name : "Source";
    const shown = sourceText.split("\n").map((text) => excerpt(text, 0, text.length, width - GUTTER).marked);
    lines.push(
      ...shown.map((text, index) => (gutter(index === 0 ? label : "") + text).trimEnd()),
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

function summary({ pages }: Report, view: View, forecast?: Forecast): string[] {
  const findings = pages.flatMap((page) => page.findings);
  const checked = count(pages.filter(({ state }) => state !== "missing").length, "translation");
  if (findings.length === 0) return [view.colors.green(`No findings in ${checked}.`)];
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const mended = forecast?.mended ?? 0;
  const [fix, dryRun] = [view.colors.cyan("--fix"), view.colors.cyan("--fix --dry-run")];
  return [
    view.colors.bold(`${count(errors, "error")} and ${count(findings.length - errors, "warning")} in ${checked}.`),
    ...(mended > 0 ? [`${fix} mends ${mended} of them, and ${dryRun} shows how.`] : []),
    ...HOLDS.flatMap((hold) =>
      forecast?.[hold]
        ? wrap(`--fix leaves ${forecast[hold]} to you, because ${HELD_BECAUSE[hold]}.`, view.width, "")
        : [],
    ),
  ];
}

/** Why `--fix` left one finding as it is. */
export function describeHold(path: string, line: number, hold: Hold, view: View): string {
  return `${location(view.file(path), line)} was not mended, because ${HELD_BECAUSE[hold]}.`;
}
