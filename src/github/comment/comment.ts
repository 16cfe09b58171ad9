import type { LocaleProgress, PageReview, Review } from "../../tasks/review/types.js";
import { count } from "../../report/text.js";
import type { Finding } from "../../rules/types.js";
import type { CommentContext } from "./context.js";
import { code, details, link, list, message, shorten, text } from "./html.js";
import { renderPreview } from "./preview.js";
import { nameSource, sourceName } from "../../source-name.js";

/** Each list may take this share of the room. Previews get what is left. */
const SHARE = { introduced: 0.35, mended: 0.08, staled: 0.12, pages: 0.08 };
/** For the note on what was left out. */
const RESERVE = 400;
const LONGEST_PATH = 300;

/** Around the line that the merge bot keeps up to date. */
export const APPROVAL_MARKS = ["<!-- transdrift-approval -->", "<!-- /transdrift-approval -->"] as const;

export function reviewMarker(head: string): string {
  return `<!-- transdrift-review ${head} -->`;
}

export function countErrors({ pages }: Review): number {
  return pages.flatMap(({ introduced }) => introduced).filter(({ severity }) => severity === "error").length;
}

/** The comment, at most `limit` long. It is made of whole elements, so that leaving some out never unbalances it. */
export function renderComment(review: Review, context: CommentContext, limit: number, moreAt: string): string {
  const leftOut: string[] = [];
  const fit = (items: string[], share: number, noun: string): string => {
    let length = 0;
    const shown = items.filter((item) => (length += item.length + "<li></li>\n".length) <= limit * share);
    if (shown.length < items.length) leftOut.push(count(items.length - shown.length, noun));
    return list(shown);
  };
  const findings = (side: "introduced" | "mended"): string[] =>
    review.pages
      .flatMap((page) => page[side].map((finding) => ({ page, finding })))
      .sort((a, b) => a.finding.severity.localeCompare(b.finding.severity))
      .map(({ page, finding }) =>
        side === "introduced" ? describeFinding(page, finding, context) : describeMended(page, finding),
      );
  const [introduced, mended] = [findings("introduced"), findings("mended")];
  const staled = review.staled.map(({ sourcePath, line, title, locales }) => {
    const place = link(file(sourcePath), context.sourceUrl(sourcePath, line));
    return `${place}, ${text(shorten(title, 120))}: ${text(locales.join(", "))}`;
  });
  const unshown = review.pages.filter(({ edit, previews }) => edit !== "affected" && previews.length === 0);

  const parts = [
    reviewMarker(review.head),
    ...heading(review, context),
    introduced.length > 0 && `<h4>To mend</h4>\n${fit(introduced, SHARE.introduced, "finding")}`,
    mended.length > 0 &&
      details(`Mends ${count(mended.length, "fault")}`, fit(mended, SHARE.mended, "mended fault"), mended.length <= 5),
    staled.length > 0 &&
      details(
        `The ${sourceName(review.sourceLocale)} change leaves ${count(staled.length, "section")} to update. That does not block.`,
        fit(staled, SHARE.staled, "stale section"),
        staled.length <= 10,
      ),
    unshown.length > 0 &&
      details(
        `Also changed, with no preview: ${count(unshown.length, "page")}`,
        fit(
          unshown.map((page) => pageTitle(page, context)),
          SHARE.pages,
          "page",
        ),
        unshown.length <= 5,
      ),
  ].filter((part) => part !== false);
  const room = limit - RESERVE - parts.reduce((length, part) => length + part.length + 2, 0);
  const previews = renderPreviews(review.pages, context, room);
  if (previews.leftOut > 0) leftOut.push(count(previews.leftOut, "section preview"));
  const isCut = leftOut.length > 0 || previews.parts.some((part) => part.includes(" left out.</p>"));
  const note = `<p><i>Left out for length: ${leftOut.join(", ") || "some blocks"}. ${moreAt}</i></p>`;
  return `${[...parts, ...previews.parts, ...(isCut ? [note] : [])].join("\n\n")}\n`;
}

function heading(review: Review, { approval }: CommentContext): string[] {
  const { head, progress, otherFiles, strayCommits } = review;
  const errors = countErrors(review);
  const warnings = review.pages.flatMap(({ introduced }) => introduced).length - errors;
  const verdict =
    errors > 0
      ? `❌ ${count(errors, "error")} to mend${warnings > 0 ? `, and ${count(warnings, "warning")}` : ""}`
      : warnings > 0
        ? `⚠️ No new errors, but ${count(warnings, "warning")}`
        : "✅ No new faults";
  const others = otherFiles.slice(0, 3).map(file).join(", ") + (otherFiles.length > 3 ? ", …" : "");
  const lines = [
    [`Checked <code>${head.slice(0, 7)}</code>.`, ...progress.slice(0, 50).map(describeProgress)].join(" "),
    otherFiles.length > 0 && `Not checked: ${count(otherFiles.length, "other file")} (${others}).`,
    strayCommits &&
      `<b>This branch holds ${count(strayCommits.commits, "commit")} in ${count(strayCommits.locales.length, "locale")}, so it has probably picked up unrelated work.</b> ` +
        "Start a new branch from the base, and copy only your pages into it.",
    approval && APPROVAL_MARKS.join(approval),
  ];
  return [`### ${verdict}`, ...lines.flatMap((line) => (line ? `<p>${line}</p>` : []))];
}

function describeProgress({ locale, sectionsUpdated, isWhole, before, after }: LocaleProgress): string {
  const percent = ({ current, total }: LocaleProgress["after"], digits: number): string =>
    `${Math.floor((current / Math.max(1, total)) * 100 * 10 ** digits) / 10 ** digits}%`;
  const digits = percent(before, 0) === percent(after, 0) && percent(before, 1) !== percent(after, 1) ? 1 : 0;
  const [from, to] = [percent(before, digits), percent(after, digits)];
  const share = `${text(locale)} ${from === to ? `stays at ${to}` : `${from} → ${to}`}${isWhole ? "" : " on these pages"}.`;
  return sectionsUpdated > 0 ? `${count(sectionsUpdated, "section")} brought up to date, ${share}` : share;
}

function describeFinding({ report }: PageReview, finding: Finding, context: CommentContext): string {
  const { rule, severity, line, sourceLine, fix } = finding;
  const place = link(file(`${report.path}:${line}`), context.translationUrl(report.path, line));
  const english = sourceLine === undefined ? undefined : context.sourceUrl(report.sourcePath ?? "", sourceLine);
  const notes = [
    rule,
    english && link(nameSource("English", report.sourceLocale), english),
    fix && `${code("transdrift check --fix")} mends it`,
  ].filter(Boolean);
  return `${severity === "error" ? "❌" : "⚠️"} ${place} ${message(shorten(finding.message, 500))} <sub>${notes.join(" · ")}</sub>`;
}

function describeMended({ report }: PageReview, { rule, message: said }: Finding): string {
  const [fault = ""] = said.split(/(?<=[^\s.]\.) (?=\p{Lu})/u);
  return `${file(report.path)} ${message(shorten(fault, 250))} <sub>${rule}</sub>`;
}

/** Each section gets a fair share of the room, and more when the others need less. */
function renderPreviews(
  pages: PageReview[],
  context: CommentContext,
  room: number,
): { parts: string[]; leftOut: number } {
  const parts: string[] = [];
  let [left, waiting, leftOut] = [room, pages.flatMap(({ previews }) => previews).length, 0];
  for (const page of pages) {
    let title = `<h4>${pageTitle(page, context)}</h4>\n\n`;
    for (const preview of page.previews) {
      const share = Math.min(left, Math.max(left / waiting--, room / 5)) - title.length - 2;
      const html = share > 0 ? renderPreview(page, preview, context, share) : "";
      if (html === "") leftOut++;
      else {
        parts.push(title + html);
        left -= title.length + html.length + 2;
        title = "";
      }
    }
  }
  return { parts, leftOut };
}

function pageTitle({ report, edit, oldPath = "" }: PageReview, context: CommentContext): string {
  const name = link(file(report.path), edit === "deleted" ? undefined : context.translationUrl(report.path));
  return {
    added: `${name} (new)`,
    moved: `${name} (was ${file(oldPath)})`,
    deleted: `${name} (<b>deleted</b>)`,
    edited: name,
    affected: name,
  }[edit];
}

function file(path: string): string {
  return code(shorten(path, LONGEST_PATH));
}
