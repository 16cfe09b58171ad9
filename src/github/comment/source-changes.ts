import { describeChanges, describeWaivers, describeWaivingCommits, inlineChange } from "../../report/review-changes.js";
import type { Review, SourceChange } from "../../tasks/review/types.js";
import type { CommentContext } from "./context.js";
import { code, link, list, message, shorten, text } from "./html.js";
import type { Screen } from "./screen.js";

const LONGEST = { run: 160, change: 1500, path: 300, title: 120 };

/** Gives the items that a list has room for. */
type Fit = (items: string[], noun: string) => string[];

const words = (run: string): string => text(shorten(run, LONGEST.run));

function changeInHtml({ oldSource, newSource }: NonNullable<SourceChange["texts"]>): string {
  return inlineChange(
    { oldSource: shorten(oldSource, LONGEST.change), newSource: shorten(newSource, LONGEST.change) },
    { same: words, removed: (run) => `<del>${words(run)}</del>`, added: (run) => `<ins>${words(run)}</ins>` },
  );
}

/** Their number, and how many are forced, shows even when the lists are folded. */
export function addWaivers(screen: Screen, review: Review, context: CommentContext, fit: Fit): void {
  const waivers = review.waivers.map((waiver) => {
    const place = link(code(shorten(waiver.sourcePath, LONGEST.path)), context.translationUrl(waiver.path));
    const forced = waiver.facts.length > 0 ? `⚠️ <b>Forced: ${waiver.facts.join(", ")}</b> ` : "";
    return `${forced}${place} ${changeInHtml(waiver)}`;
  });
  if (waivers.length > 0) screen.fold(`<b>${describeWaivers(review)}</b>`, list(fit(waivers, "waiver")));
  const commits = review.waivingCommits.map(({ id, subject }) => `${code(id.slice(0, 7))} ${words(subject)}`);
  if (commits.length > 0) screen.fold(`<b>${describeWaivingCommits(review)}</b>`, list(fit(commits, "commit")));
}

export function addSourceChanges(screen: Screen, review: Review, context: CommentContext, fit: Fit): void {
  const summary = describeChanges(review);
  if (!summary) return;
  const item = ({ sourcePath, line, title, texts, facts, locales }: SourceChange): string => {
    const place = link(code(`${shorten(sourcePath, LONGEST.path)}:${line}`), context.sourceUrl(sourcePath, line));
    const what = texts ? changeInHtml(texts) : text(shorten(title, LONGEST.title));
    return `${place} ${what} <sub>${text([facts, locales].flatMap((each) => each.join(", ") || []).join(" · "))}</sub>`;
  };
  screen.add(`<p>${text(summary.lead)}</p>`);
  for (const { title, changes } of summary.groups)
    screen.fold(`<b>${title}</b>: ${changes.length}`, list(fit(changes.map(item), "source change")));
  if (summary.advice) screen.add(`<p>${message(summary.advice)}</p>`);
}
