import { sourceLabel } from "../text/source-name.js";
import type { PageReview, PreviewRow, Review, SourceChange } from "../tasks/review/types.js";
import type { BackTranslation } from "../translate/back-translate.js";
import { formatFindings } from "./findings.js";
import { paragraphs, wrap } from "./layout.js";
import { describeChanges, describeWaivers, describeWaivingCommits, inlineChange } from "./review-changes.js";
import * as words from "./review-words.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";
import { diffByLine, diffByWord } from "./word-diff.js";

const MOST_BLOCKS = 30;
const MOST_LISTED = 20;
const LABEL = 10;

type BackTranslations = Map<PreviewRow, BackTranslation>;

/** A review for a terminal, where the end is what stays on the screen. So the verdict comes last. */
export function formatReview(review: Review, view: View, backTranslations?: BackTranslations): string {
  const { colors, width } = view;
  const { pages, otherFiles, strayCommits } = review;
  const source = words.sourceOf(review);
  const listed = (title: string, items: string[], most = MOST_LISTED): string[] =>
    items.length === 0
      ? []
      : [
          ...wrap(`${title}:`, width).map(colors.bold),
          ...items.slice(0, most).map((item) => `  ${item}`),
          ...(items.length > most ? [`  and ${items.length - most} more`] : []),
        ];
  const place = (path: string, line?: number): string => location(view.file(path), line);
  const faulty = pages.flatMap(({ report, introduced: findings }) =>
    findings[0] ? { ...report, findings, followed: [] } : [],
  );
  const verdict = words.verdictOf(review);
  const paint = { error: colors.red, warning: colors.yellow, clean: colors.green }[verdict.level];
  const facts = [
    [`Checked ${review.head.slice(0, 7)}.`, ...review.progress.map(words.describeProgress)].join(" "),
    ...words.notesOn(review).map(({ lead, advice }) => `${lead} ${advice}`),
    words.describeSync(review),
    words.isEmpty(review) && "The branch changes no translation.",
    otherFiles.length > 0 && `Not checked: ${count(otherFiles.length, "other file")}.`,
    strayCommits && `The branch holds ${count(strayCommits.commits, "commit")}, and probably unrelated work.`,
  ];
  return paragraphs([
    ...previews(pages, view, backTranslations),
    listed(
      "Deleted",
      pages.flatMap(({ edit, report }) => (edit === "deleted" ? place(report.path) : [])),
    ),
    listed(
      "Mended",
      pages.flatMap(({ report, mended }) => mended.map(({ rule }) => `${place(report.path)} ${colors.dim(rule)}`)),
    ),
    ...sourceChanges(review, view, listed),
    faulty.length > 0 ? [formatFindings({ locales: [], warnings: [], pages: faulty }, view).trimEnd()] : [],
    listed(
      `Hosts that the ${source} does not link to`,
      words.newHosts(review).map(({ host, path, line }) => `${visible(host)}  ${colors.dim(place(path, line))}`),
      Infinity,
    ),
    listed(
      `Commands that differ from the ${source}`,
      words
        .changedCommands(review)
        .flatMap(({ text, original, path, line }) => [
          colors.dim(place(path, line)),
          ...(original === undefined ? [] : [colors.red(`- ${visible(original)}`)]),
          colors.green(`+ ${visible(text)}`),
        ]),
      Infinity,
    ),
    ...words.laterSources(review).map(({ lead, sources }) =>
      listed(
        lead,
        sources.map(({ path }) => location(view.sourceFile(path))),
      ),
    ),
    [
      ...wrap(`${verdict.words}.`, width).map((line) => colors.bold(paint(line))),
      ...facts.flatMap((fact) => (fact ? wrap(visible(fact), width) : [])),
    ],
  ]);
}

function sourceChanges(
  review: Review,
  view: View,
  listed: (title: string, items: string[], most?: number) => string[],
): string[][] {
  const { colors, width } = view;
  const { lead, groups = [], advice } = describeChanges(review) ?? {};
  const inline = (texts: NonNullable<SourceChange["texts"]>): string =>
    inlineChange(texts, {
      same: visible,
      removed: (run) => colors.red(`[-${visible(run)}-]`),
      added: (run) => colors.green(`{+${visible(run)}+}`),
    });
  const change = ({ sourcePath, line, title, texts, facts, locales }: SourceChange): string =>
    `${location(view.sourceFile(sourcePath), line)} ${texts ? inline(texts) : visible(title)} ` +
    colors.dim(visible(`(${facts.length > 0 ? `${facts.join(", ")}: ` : ""}${locales.join(", ")})`));
  const waivers = review.waivers.map((waiver) => {
    const forced = waiver.facts.length > 0 ? colors.yellow(`Forced (${waiver.facts.join(", ")}): `) : "";
    return `${forced}${location(view.sourceFile(waiver.sourcePath))} ${inline(waiver)}`;
  });
  const commits = review.waivingCommits.map(({ id, subject }) => `${id.slice(0, 7)} ${visible(subject)}`);
  return [
    [
      ...(lead ? wrap(lead, width) : []),
      ...groups.flatMap(({ title, changes }) => listed(title, changes.map(change))),
      ...(advice ? wrap(advice, width) : []),
    ],
    listed(describeWaivers(review), waivers, Infinity),
    listed(describeWaivingCommits(review), commits),
  ];
}

function previews(pages: PageReview[], view: View, backTranslations?: BackTranslations): string[][] {
  const { colors, width } = view;
  const all = pages.flatMap(({ report, previews: sections }) =>
    sections.flatMap(({ title, rows }) => rows.map((row) => ({ report, title, row }))),
  );
  const labelled = (label: string, text: string | undefined): string[] =>
    text
      ? wrap(visible(text.replaceAll("\n", " ")), width, colors.dim(`  ${label} `.padEnd(LABEL)), " ".repeat(LABEL))
      : [];
  const blocks = all.slice(0, MOST_BLOCKS).map(({ report, title, row }) => {
    const heading = `${colors.bold(location(view.file(report.path), row.line ?? undefined))} ${visible(title)}`;
    if (row.isCode) return [heading, ...codeChange(row, view)];
    const back = backTranslations?.get(row);
    return [
      heading,
      ...(row.machineText ? [`  ${colors.cyan(words.MACHINE_LABELS[row.machineText])}`] : []),
      ...labelled(sourceLabel(report.sourceLocale), sourceOf(row)),
      ...labelled(row.after === "" ? "Removed" : "Was", row.before === row.after ? "" : row.before),
      ...labelled("Now", row.after),
      ...labelled("Check", row.maybeOmitted && `May be left out: ${row.maybeOmitted}`),
      ...labelled("Back", back && ("text" in back ? back.text : `Unavailable: ${back.unavailable}`)),
    ];
  });
  const rest = all.length - blocks.length;
  return [...blocks, rest > 0 ? wrap(`${count(rest, "more block")} changed. Pipe the review to get more.`, width) : []];
}

function sourceOf({ source, formerSource }: PreviewRow): string | undefined {
  if (!source || formerSource === undefined) return source?.text;
  const marked = (open: string, run: string[], close: string): string =>
    run.length > 0 ? open + run.join(" ") + close : "";
  return diffByWord(formerSource, source.text, Infinity)
    .map((run) =>
      "same" in run ? run.same.join(" ") : marked("[-", run.removed, "-]") + marked("{+", run.added, "+}"),
    )
    .join(" ");
}

function codeChange({ before, after, source }: PreviewRow, { colors }: View): string[] {
  return diffByLine(before || (source?.text ?? ""), after).flatMap((run) =>
    "same" in run
      ? run.same.map((line) => `    ${visible(line)}`)
      : [
          ...run.removed.map((line) => colors.red(`  - ${visible(line)}`)),
          ...run.added.map((line) => colors.green(`  + ${visible(line)}`)),
        ],
  );
}
