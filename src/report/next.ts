import type { Cause, WorkItem } from "../tasks/rank.js";
import { printJson } from "./json.js";
import { paragraphs, wrap } from "./layout.js";
import { shellQuote } from "./shell.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";
import { sourceLanguage, sourceName } from "../text/source-name.js";

export interface WorkList {
  locale: string;
  /** Best first, before any limit. */
  items: WorkItem[];
  /** Pages with work that are left out, and the open pull requests that change them. */
  skipped: { path: string; pulls: number[] }[];
  limit: number;
  /** Pages of which nothing can tell whether they are behind. */
  unverified: number;
}

const MOST_TITLES = 2;
const CAUSES: Record<Cause, string> = {
  negation: "changed a negation",
  number: "changed a number",
  code: "changed code",
  order: "reordered steps",
  removal: "removed something",
  wording: "was reworded",
};

export function formatNextJson({ locale, items, skipped, limit }: WorkList, view: View): string {
  const shown = items.slice(0, limit).map((item) => ({ ...item, command: commandOf(item, locale, view) }));
  return printJson({
    version: 1,
    locale,
    total: items.length,
    minor: items.filter(({ reason }) => reason === "minor").length,
    items: shown,
    ...(skipped.length > 0 && { skipped }),
  });
}

export function formatNext({ locale, items, skipped, limit, unverified }: WorkList, view: View): string {
  const { colors, width, file } = view;
  const shown = items.slice(0, limit);
  const indent = " ".repeat(String(shown.length).length + 2);
  const entries = shown.map((item, index) => [
    `${index + 1}. `.padStart(indent.length) + colors.bold(location(file(item.path))),
    ...wrap(visible(describeWork(item, view)), width, indent),
    ...(sizeOf(item) ? wrap(sizeOf(item), width, indent).map((line) => colors.dim(line)) : []),
    indent + colors.cyan(commandOf(item, locale, view)),
  ]);
  const minor = items.filter(({ reason }) => reason === "minor").length;
  const pressing = items.length - minor;
  const heading = [
    pressing > 0
      ? `${count(pressing, "thing")} to do for ${locale}, best first.`
      : minor > 0
        ? `Readers of ${locale} miss nothing.`
        : `Nothing to do for ${locale}.`,
    minor > 0 ? `Minor changes, in ${count(minor, "page")}, come last.` : "",
    skipped.length > 0
      ? `That leaves out ${count(skipped.length, "page")} with an open pull request or a claim, which --all lists.`
      : "",
  ]
    .filter(Boolean)
    .join(" ");
  const rest = items.length - shown.length;
  return paragraphs([
    [heading],
    ...entries,
    rest > 0 ? [`${rest.toLocaleString("en-US")} more. Add --limit ${items.length} to see them all.`] : [],
    unverified > 0
      ? [`${count(unverified, "page")} could not be verified. To see why:`, `  ${view.command("status", { locale })}`]
      : [],
  ]);
}

function commandOf({ start, path, sourcePath }: WorkItem, locale: string, { command }: View): string {
  if (start !== "new") return command(start, { path });
  return `${command(start, { path: sourcePath ?? path })} --locale ${shellQuote(locale, process.platform)}`;
}

export function describeWork(
  { reason, sections, causes = [], errors = [] }: WorkItem,
  view: Pick<View, "sourceLocale">,
): string {
  const source = sourceName(view.sourceLocale);
  const named = sections.slice(0, MOST_TITLES).map((title) => (title.startsWith("(") ? title : `"${title}"`));
  const where = list(sections.length > MOST_TITLES ? [...named, `${sections.length - MOST_TITLES} more`] : named);
  switch (reason) {
    case "error":
      return `Broken: ${count(errors.length, "error")} (${[...new Set(errors)].join(", ")}).`;
    case "misleading":
      return `May mislead: the ${source} ${list(causes.slice(0, 2).map((cause) => CAUSES[cause]))} in ${where}.`;
    case "draft":
      return `Machine draft: nobody has reviewed ${where}. Read it, then edit or accept it.`;
    case "incomplete":
      return `Incomplete: the ${source} says more in ${where}.`;
    case "missing":
      return `Missing: ${where || "nobody has started this page"}.`;
    case "untranslated":
      return `Still in ${sourceLanguage(view.sourceLocale)}: ${where || "the whole page"}.`;
    case "minor":
      return `Minor: spelling, grammar, a link, a tag or a setting changed in ${where}.`;
  }
}

function sizeOf({ reason, words, links }: WorkItem): string {
  const size = reason === "error" ? `In ${count(words, "word")} of text.` : `${count(words, "word")}.`;
  const noWords = reason === "error" ? "" : "No words to translate.";
  return [words > 0 ? size : noWords, links > 0 ? `Linked from ${count(links, "page")}.` : ""].join(" ").trim();
}

function list(parts: string[]): string {
  return parts.length < 2 ? parts.join("") : `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
}
