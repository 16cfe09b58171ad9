import type { InlineCode, List, PhrasingContent, RootContent, Table, TableRow, Text } from "mdast";
import remarkGfm from "remark-gfm";
import remarkStringify from "remark-stringify";
import { unified } from "unified";
import type { PageReport, Report } from "../analyze/types.js";
import { countDrafts, DRAFT_MEANING, DRAFT_REMEDY } from "./drafts.js";
import { gapRemedy, progressByLocale, unverifiedByGap } from "./progress.js";
import { tasksOf } from "./tasks.js";
import { count, visible } from "./text.js";
import { sharedSourceLocale } from "../text/source-name.js";

/** The status as GitHub-flavoured Markdown. */
export function formatMarkdown(report: Report, { detailed }: { detailed: boolean }): string {
  const drafts = countDrafts(report.pages);
  const children: RootContent[] = [
    { type: "heading", depth: 1, children: [text("Translation status")] },
    summaryTable(report, drafts > 0),
    paragraph(
      text(
        "Reliable is the share of words that are current, or have only minor changes. Minor to unverified are counts of sections.",
      ),
    ),
    ...(drafts > 0 ? [note(`${count(drafts, "section")} with ${DRAFT_MEANING}.`, DRAFT_REMEDY)] : []),
    ...Array.from(unverifiedByGap(report.pages), ([gap, amount]) =>
      note(`${count(amount, "section")} unverified.`, gapRemedy(gap, sharedSourceLocale(report.pages))),
    ),
    ...(detailed ? details(report.pages) : []),
  ];
  return unified().use(remarkGfm).use(remarkStringify, { bullet: "-" }).stringify({ type: "root", children });
}

function note(lead: string, remedy: string): RootContent {
  return paragraph(
    { type: "strong", children: [text(lead)] },
    ...` ${remedy}`.split("`").map((part, index) => (index % 2 === 0 ? text(part) : code(part))),
  );
}

function summaryTable(report: Report, hasDrafts: boolean): Table {
  const headings = [
    "Locale",
    "Reliable",
    "Minor",
    ...(hasDrafts ? ["Draft"] : []),
    "Stale",
    "Untranslated",
    "Missing",
    "Unverified",
    "Errors",
  ];
  const rows = progressByLocale(report).map(({ locale, percent, sections, errors }) => {
    const amounts = [
      sections.minor,
      ...(hasDrafts ? [sections.draft] : []),
      sections.stale,
      sections.untranslated,
      sections.missing,
      sections.unverified,
      errors,
    ];
    return row([code(locale), text(percent), ...amounts.map((amount) => text(String(amount)))]);
  });
  return {
    type: "table",
    align: headings.map((_, index) => (index === 0 ? "left" : "right")),
    children: [row(headings.map(text)), ...rows],
  };
}

function details(pages: PageReport[]): RootContent[] {
  const content = pages.flatMap((page): RootContent[] => {
    const items = tasksOf(page).map((task) => [text(`Line ${task.line}, ${task.kind}: `), code(task.text)]);
    return items.length > 0 ? [{ type: "heading", depth: 2, children: [code(page.path)] }, list(items)] : [];
  });
  const missing = pages.filter(({ state }) => state === "missing");
  if (missing.length > 0) {
    content.push(
      { type: "heading", depth: 2, children: [text(`${count(missing.length, "page")} with no translation yet`)] },
      list(missing.map(({ path }) => [code(path)])),
    );
  }
  return content;
}

function text(value: string): Text {
  return { type: "text", value };
}

/** Untrusted text goes in code, the one place where GitHub makes no link, mention or emoji of it. */
function code(value: string): InlineCode {
  return { type: "inlineCode", value: visible(value) || " " };
}

function paragraph(...children: PhrasingContent[]): RootContent {
  return { type: "paragraph", children };
}

function row(cells: PhrasingContent[]): TableRow {
  return { type: "tableRow", children: cells.map((cell) => ({ type: "tableCell", children: [cell] })) };
}

function list(items: PhrasingContent[][]): List {
  return {
    type: "list",
    spread: false,
    children: items.map((children) => ({ type: "listItem", children: [{ type: "paragraph", children }] })),
  };
}
