import type { PageReport, Report } from "../analyze/types.js";
import type { Details } from "../tasks/inspect.js";
import { paragraphs, wrap } from "./layout.js";
import { reasonsFor } from "./reasons.js";
import { kindOf } from "./tasks.js";
import { visible } from "./text.js";
import { location, type View } from "./view.js";

/** For every section: its state, and how it came by that. */
export function formatExplanation(report: Report, details: Details, view: View): string {
  if (report.pages.length === 0) return "No pages to report on.\n";
  return paragraphs(report.pages.flatMap((page) => explainPage(page, details, view)));
}

function explainPage(page: PageReport, details: Details, view: View): string[][] {
  const { colors, width } = view;
  const heading = colors.bold(location(view.file(page.path)));
  if (page.sourcePath === null)
    return [[heading, ...page.findings.flatMap(({ message }) => wrap(visible(message), width, "  "))]];
  if (page.state === "missing") return [[heading, page.isStub ? "  It has no body yet." : "  No translation yet."]];
  const reasons = page.sections.map((section, index) => reasonsFor(section, page, details(page)[index]?.explanation));
  // Most sections start from the same source, which is said once.
  const origins = new Set(reasons.flatMap(([first]) => (first?.isOrigin ? first.text : [])));
  const shared = origins.size === 1 ? [...origins] : [];
  const sections = page.sections.map((section, index) => {
    const kind = kindOf(section);
    const state = (kind ? colors.yellow : colors.green)(
      `(${kind === "minor" ? "stale, minor" : (kind ?? section.state)})`,
    );
    return [
      ...wrap(`${colors.bold(visible(section.title))} ${state}`, width, "── ", "   "),
      ...(reasons[index] ?? [])
        .filter(({ text }) => !shared.includes(text))
        .flatMap(({ text, details: notes }) => [
          ...wrap(visible(text), width, "   "),
          ...notes.flatMap((note) => wrap(colors.dim(visible(note)), width, "     → ", "       ")),
        ]),
    ];
  });
  return [
    [
      heading,
      colors.dim(`Source: ${location(view.sourceFile(page.sourcePath))}`),
      ...shared.flatMap((text) => wrap(visible(text), width)),
    ],
    ...sections,
  ];
}
