import type { PageReview, PreviewRow, SectionPreview } from "../../tasks/review/types.js";
import { MACHINE_LABELS } from "../../report/review-words.js";
import { count } from "../../report/text.js";
import { diffByLine, diffByWord, type Run } from "../../report/word-diff.js";
import type { CommentContext } from "./context.js";
import { code, details, link, message, shorten, text } from "./html.js";
import { sourceLabel, sourceLanguage, sourceName } from "../../text/source-name.js";

const LONGEST_CELL = 1500;
const LONGEST_MARKED_REWRITE = 20;

function stateNotes(sourceLocale: string | undefined): Partial<Record<SectionPreview["state"], string>> {
  return {
    stale: `still behind the ${sourceName(sourceLocale)}`,
    untranslated: `still in ${sourceLanguage(sourceLocale)}`,
    extra: `not in the ${sourceName(sourceLocale)}`,
    missing: "removed",
  };
}

/** One section's changed blocks: source, translation and back-translation, side by side. At most `room` long, or empty. */
export function renderPreview(
  page: PageReview,
  preview: SectionPreview,
  context: CommentContext,
  room: number,
): string {
  const { sourceLocale } = page.report;
  const hasBack = preview.rows.some((row) => context.backTranslations?.has(row));
  const headings = [
    sourceLabel(sourceLocale),
    code(page.report.locale),
    ...(hasBack ? [`Back into ${sourceLanguage(sourceLocale)}`] : []),
  ];
  const rows = [
    ...preview.accepted.map(({ before, after, isCode }) => [
      isCode ? codeChange(before ?? "", after) : proseChange(before ?? "", after),
      "<i>Accepted with no edit.</i>",
    ]),
    ...preview.rows.map((row) => cellsOf(row, page, context, hasBack)),
  ].map((cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr>\n`);
  const note = stateNotes(sourceLocale)[preview.state];
  const wrap = (shown: number): string => {
    const table = `<table>\n<tr>${headings.map((heading) => `<th>${heading}</th>`).join("")}</tr>\n${rows.slice(0, shown).join("")}</table>`;
    const rest = shown < rows.length ? `\n<p>${count(rows.length - shown, "more block")} left out.</p>` : "";
    const summary = `<b>${text(shorten(preview.title, 120))}</b>: ${count(rows.length, "block")}${note ? `, ${note}` : ""}`;
    return details(summary, table + rest, true);
  };
  let [shown, length] = [0, wrap(0).length];
  for (const row of rows) if ((length += row.length) <= room) shown++;
  return shown === 0 ? "" : wrap(shown);
}

function cellsOf(row: PreviewRow, { report }: PageReview, context: CommentContext, hasBack: boolean): string[] {
  const { source, before, after, line, isCode, machineText, formerSource, maybeOmitted } = row;
  const linked = (cell: string, number: number, url: string | undefined): string =>
    `${cell} <sub>${link(`L${number}`, url)}</sub>`;
  const label = machineText ? `<sub><b>${MACHINE_LABELS[machineText]}</b></sub><br>` : "";
  const changed = label + (isCode ? codeChange(before, after) : proseChange(before, after, machineText !== undefined));
  const original =
    source &&
    (isCode
      ? codeBeside(source.text, after)
      : formerSource
        ? proseChange(formerSource, source.text, true)
        : prose(source.text));
  const back = context.backTranslations?.get(row);
  const doubt = maybeOmitted ? `<br><b>May be left out:</b> ${prose(maybeOmitted)}` : "";
  return [
    source && original
      ? linked(original, source.line, context.sourceUrl(report.sourcePath ?? "", source.line)) + doubt
      : "<i>None.</i>",
    line === null ? changed : linked(changed, line, context.translationUrl(report.path, line)),
    ...(hasBack
      ? [!back ? "" : "text" in back ? prose(back.text) : `<i>Unavailable: ${text(shorten(back.unavailable, 100))}</i>`]
      : []),
  ];
}

function prose(value: string): string {
  return message(shorten(value.replaceAll("\n", " "), LONGEST_CELL));
}

/** A small edit is marked in place. A rewrite reads better whole, and with `keepsOld` it follows the old text. */
function proseChange(before: string, after: string, keepsOld = false): string {
  if (after === "") return `<del>${prose(before)}</del>`;
  const runs = diffByWord(shorten(before, LONGEST_CELL), shorten(after, LONGEST_CELL), Infinity);
  const kept = runs.flatMap((run) => ("same" in run ? run.same : [])).join(" ");
  if (before === "") return prose(after);
  if (kept.length < after.length / 2 && before.length > LONGEST_MARKED_REWRITE)
    return keepsOld ? `<del>${prose(before)}</del><br><ins>${prose(after)}</ins>` : prose(after);
  const marked = (tag: string, words: string[]): string[] =>
    words.length > 0 ? [`<${tag}>${message(words.join(" "))}</${tag}>`] : [];
  return runs
    .flatMap((run) =>
      "same" in run ? message(run.same.join(" ")) : [...marked("del", run.removed), ...marked("ins", run.added)],
    )
    .join(" ");
}

function codeChange(before: string, after: string): string {
  const lines = (run: Run): string[] =>
    "same" in run
      ? run.same.map((line) => `  ${line}`)
      : [...run.removed.map((line) => `- ${line}`), ...run.added.map((line) => `+ ${line}`)];
  return pre(before === "" ? after.split("\n") : diffByLine(before, after).flatMap(lines));
}

/** Of the source code, only what differs from the translation is worth showing. */
function codeBeside(source: string, translation: string): string {
  if (source === translation) return "<i>The same code.</i>";
  return pre(diffByLine(source, translation).flatMap((run) => ("same" in run ? run.same : run.removed)));
}

function pre(lines: string[]): string {
  return `<pre>${shorten(lines.join("\n"), LONGEST_CELL).split("\n").map(text).join("<br>")}</pre>`;
}
