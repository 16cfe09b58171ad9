import { mayRepeat } from "../../analyze/conventions/patterns.js";
import type { PageReview, Review } from "../../tasks/review/types.js";
import { describeProgress, describeSync, notesOn, verdictOf } from "../../report/review-words.js";
import { count } from "../../report/text.js";
import type { Finding } from "../../rules/types.js";
import { renderCautions } from "./cautions.js";
import type { CommentContext } from "./context.js";
import { code, details, link, list, message, shorten, text } from "./html.js";
import { renderPreview } from "./preview.js";
import { Screen } from "./screen.js";
import { addSourceChanges, addWaivers } from "./source-changes.js";
import { sourceLabel, sourceName } from "../../text/source-name.js";

/** Hosts and commands may take this share of the room. */
const CAUTIONS_SHARE = 0.85;
/** Each list may take this share of what they leave. Previews get the rest. */
const SHARE = { introduced: 0.35, mended: 0.08, waivers: 0.08, changes: 0.1, pages: 0.08 };
/** For the folds, the advice on waivers, and the note on what was left out. */
const RESERVE = 2200;
/** Errors up to this number are open even on a full screen. */
const ERRORS_OPEN = 3;
const MOST_LOCALES = 4;
const SIGNS = { error: "❌", warning: "⚠️", clean: "✅" };
const LONGEST_PATH = 300;
const LONGEST_QUOTE = 80;

/** Around the line that the merge bot keeps up to date. */
export const APPROVAL_MARKS = ["<!-- transdrift-approval -->", "<!-- /transdrift-approval -->"] as const;

export function reviewMarker(head: string): string {
  return `<!-- transdrift-review ${head} -->`;
}

/**
 * The comment, at most `limit` long. It is made of whole elements, so that leaving some out never unbalances it.
 * `hidden` ends it, unless hosts and commands need the room.
 */
export function renderComment(
  review: Review,
  context: CommentContext,
  limit: number,
  moreAt: string,
  hidden = "",
): string {
  const screen = new Screen();
  screen.add(reviewMarker(review.head), ...heading(review, context));
  screen.add(...renderCautions(review, context, (limit - screen.length - RESERVE) * CAUTIONS_SHARE, moreAt));
  const ending = screen.length + hidden.length + RESERVE <= limit ? hidden : "";
  const room = (): number => limit - RESERVE - ending.length - screen.length;

  const leftOut: string[] = [];
  const forLists = room();
  addLists(screen, review, context, (items, share, noun) => {
    let length = 0;
    const shown = items.filter((item) => (length += item.length + "<li></li>\n".length) <= forLists * share);
    if (shown.length < items.length) leftOut.push(count(items.length - shown.length, noun));
    return shown;
  });

  const previews = renderPreviews(review.pages, context, room());
  if (previews.leftOut > 0) leftOut.push(count(previews.leftOut, "section preview"));
  if (screen.fits(previews.parts.join(""))) screen.add(...previews.parts);
  else if (previews.parts.length > 0) {
    const pages = review.pages.filter((page) => page.previews.length > 0);
    const sections = count(pages.flatMap((page) => page.previews).length, "section");
    screen.add(
      details(`<b>Side by side</b>: ${sections} in ${count(pages.length, "page")}`, previews.parts.join("\n")),
    );
  }
  if (leftOut.length > 0 || previews.parts.some((part) => part.includes(" left out.</p>")))
    screen.add(`<p><i>Left out for length: ${leftOut.join(", ") || "some blocks"}. ${moreAt}</i></p>`);
  return `${screen.parts.join("\n\n")}\n${ending}`;
}

function heading(review: Review, { approval }: CommentContext): string[] {
  const { head, progress, otherFiles, strayCommits } = review;
  const { level, words } = verdictOf(review);
  const others = otherFiles.slice(0, 3).map(file).join(", ") + (otherFiles.length > 3 ? ", …" : "");
  const lines = [
    [
      `Checked <code>${head.slice(0, 7)}</code>.`,
      ...progress.slice(0, MOST_LOCALES).map((each) => text(describeProgress(each))),
      ...(progress.length > MOST_LOCALES ? [`And ${count(progress.length - MOST_LOCALES, "more locale")}.`] : []),
    ].join(" "),
    ...notesOn(review).map(({ lead, advice }) => `<b>${text(shorten(lead, 300))}</b> ${text(advice)}`),
    describeSync(review),
    otherFiles.length > 0 && `Not checked: ${count(otherFiles.length, "other file")} (${others}).`,
    strayCommits &&
      `<b>This branch holds ${count(strayCommits.commits, "commit")} in ${count(strayCommits.locales.length, "locale")}, so it has probably picked up unrelated work.</b> ` +
        "Start a new branch from the base, and copy only your pages into it.",
    approval && APPROVAL_MARKS.join(approval),
  ];
  return [`### ${SIGNS[level]} ${words}`, ...lines.flatMap((line) => (line ? `<p>${line}</p>` : []))];
}

/** `fit` gives the items that a list has room for. */
function addLists(
  screen: Screen,
  review: Review,
  context: CommentContext,
  fit: (items: string[], share: number, noun: string) => string[],
): void {
  // A long list is cut short, so errors come first, and then changed numbers.
  const rank = (finding: Finding): number => Number(finding.severity === "warning") + Number(mayRepeat(finding));
  const findings = (side: "introduced" | "mended"): { page: PageReview; finding: Finding }[] =>
    review.pages
      .flatMap((page) => page[side].map((finding) => ({ page, finding })))
      .sort((a, b) => rank(a.finding) - rank(b.finding));
  const fold = (summary: string, items: string[], share: number, noun: string): void => {
    if (items.length > 0) screen.fold(summary, list(fit(items, share, noun)));
  };

  const introduced = findings("introduced");
  const described = introduced.map(({ page, finding }) => describeFinding(page, finding, context));
  const shown = fit(described, SHARE.introduced, "finding");
  const errors = introduced.filter(({ finding }) => finding.severity === "error").length;
  const open = shown.slice(0, screen.fits(list(shown)) ? undefined : Math.min(errors, ERRORS_OPEN));
  if (open.length > 0) screen.add(`<h4>To mend</h4>\n${list(open)}`);
  if (shown.length > open.length) {
    const rest = count(introduced.length - open.length, open.length > 0 ? "more finding" : "finding");
    screen.add(details(open.length > 0 ? rest : `<b>To mend</b>: ${rest}`, list(shown.slice(open.length))));
  }

  const mended = findings("mended").map(({ page, finding }) => describeMended(page, finding));
  fold(`Mends ${count(mended.length, "fault")}`, mended, SHARE.mended, "mended fault");
  addWaivers(screen, review, context, (items, noun) => fit(items, SHARE.waivers, noun));
  addSourceChanges(screen, review, context, (items, noun) => fit(items, SHARE.changes, noun));
  const unshown = review.pages
    .filter(({ edit, previews }) => (review.synced ? edit === "deleted" : edit !== "affected" && previews.length === 0))
    .map((page) => pageTitle(page, context));
  fold(`Also changed, with no preview: ${count(unshown.length, "page")}`, unshown, SHARE.pages, "page");
}

function describeFinding({ report }: PageReview, finding: Finding, context: CommentContext): string {
  const { rule, severity, line, sourceLine, fix } = finding;
  const place = link(file(`${report.path}:${line}`), context.translationUrl(report.path, line));
  const source = sourceLine === undefined ? undefined : context.sourceUrl(report.sourcePath ?? "", sourceLine);
  const notes = [
    rule,
    source && link(sourceLabel(report.sourceLocale), source),
    fix && `${code("transdrift check --fix")} mends it`,
  ].filter(Boolean);
  return `${SIGNS[severity]} ${place} ${message(shorten(finding.message, 500))} <sub>${notes.join(" · ")}</sub>${sideBySide(report, finding)}`;
}

/** Only for an error, which a maintainer who reads neither language must be able to judge. */
function sideBySide({ locale, sourceLocale }: PageReview["report"], finding: Finding): string {
  const { severity, lineText = "", sourceText = "", column } = finding;
  if (severity !== "error" || !lineText.trim() || !sourceText.trim()) return "";
  const from = Math.max(0, column - LONGEST_QUOTE / 2);
  const own = from === 0 ? lineText : `…${lineText.slice(from).replace(/^[\uDC00-\uDFFF]/, "")}`;
  const quote = (line: string): string => code(shorten(line.trim(), LONGEST_QUOTE));
  const lines = sourceText.split("\n").filter((line) => line.trim());
  return `<br>${text(locale)}: ${quote(own)}<br>${text(sourceName(sourceLocale))}: ${lines.map(quote).join(" ⏎ ")}`;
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
