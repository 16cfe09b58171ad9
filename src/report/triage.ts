import type { ChangeKind } from "../compare/types.js";
import { localesOf, sourcesOf, type Place, type TriageItem } from "../tasks/triage.js";
import { sourceLabel, sourceName } from "../text/source-name.js";
import { changeLines, translationLines } from "./diff.js";
import { printJson } from "./json.js";
import { paragraphs, wrap } from "./layout.js";
import { commitLine } from "./reasons.js";
import { count, visible } from "./text.js";
import { location, type View } from "./view.js";

const KIND_NAMES: Record<ChangeKind, string> = {
  negation: "changed negation",
  number: "changed number",
  code: "changed code",
  order: "new order",
  removal: "removed text",
  wording: "changed wording",
  addition: "added text",
  detail: "minor",
};

/** Lines of a translation to show: around the place of a new block, or from the top of a section that lost one. */
const CONTEXT = { before: 3, after: 2, section: 12 };

export function formatTriageJson(items: TriageItem[]): string {
  const changes = items.map((item) => ({
    sourcePath: item.sourcePath,
    ...sourcesOf(item),
    locales: localesOf(item),
    kind: item.change.kind,
    source: item.change.source,
    commit: item.commit?.id ?? null,
    translations: item.places.map(({ locale, path, title, line, change }) => ({
      locale,
      path,
      section: title,
      line,
      text: change.translation?.text ?? null,
    })),
  }));
  return printJson({ version: 1, changes });
}

/** For a reader with no terminal: every change, under its commit. */
export function formatTriage(items: TriageItem[], view: View): string {
  if (items.length === 0) return "No source change is open.\n";
  return paragraphs([
    ...items.flatMap((item, at) => [
      at > 0 && commitOf(item) === commitOf(items[at - 1]) ? [] : wrap(view.colors.bold(commitOf(item)), view.width),
      changeCard(item, "", view),
    ]),
    wrap(`${describeOpen(items)} Run this command in a terminal to settle each with one key.`, view.width),
  ]);
}

export function describeOpen(items: TriageItem[]): string {
  const locales = new Set(items.flatMap(localesOf));
  const minor = items.filter(({ change }) => change.minor).length;
  return `${count(items.length, "open change")} in ${count(locales.size, "locale")}${minor > 0 ? ` (${minor} minor)` : ""}.`;
}

/** One change, as the walk shows it. `pages` has the lines of its translations, by path. */
export function formatCard(item: TriageItem, position: string, pages: Map<string, string[]>, view: View): string {
  const commit = wrap(view.colors.dim(commitOf(item)), view.width, "   ", "     ");
  const [heading = "", ...rest] = changeCard(item, `${position}: `, view, pages);
  return `\n${paragraphs([[heading, ...commit, ...rest]])}\n`;
}

export function placeName({ path, line }: Place, view: View): string {
  return location(view.file(path), line);
}

function commitOf(item: TriageItem | undefined): string {
  return item?.commit === undefined ? "No commit is known" : visible(commitLine(item.commit));
}

function changeCard(item: TriageItem, prefix: string, view: View, pages?: Map<string, string[]>): string[] {
  const { colors, width, sourceLocale } = view;
  const { change, places, sourcePath } = item;
  const titles = [...new Set(places.map(({ title }) => visible(title)))].join(", ");
  const kind = (change.minor ? colors.dim : colors.yellow)(`(${KIND_NAMES[change.kind]})`);
  return [
    wrap(`${colors.bold(prefix + titles)} ${kind}`, width, "── ", "   ").join("\n"),
    `  ${sourceLabel(sourceLocale)} ${colors.dim(location(view.sourceFile(sourcePath), change.source?.line))}`,
    ...changeLines(change, view),
    ...places.flatMap((place) => [
      `  ${visible(place.locale)} ${colors.dim(placeName(place, view))}`,
      ...placeLines(place, pages?.get(place.path), view),
    ]),
  ];
}

/** Where no block matches the change, a person needs the text around it to answer. */
function placeLines(place: Place, page: string[] | undefined, view: View): string[] {
  const { change, line, section, isDropped } = place;
  const { translation, isCode } = change;
  if (translation) {
    // The padding of a table row would wrap to lines of nothing.
    const text = isCode ? translation.text : translation.text.replace(/(?<=\S) {2,}/g, " ");
    return translationLines({ translation: { ...translation, text }, isCode }, view);
  }
  const note = isDropped
    ? `It still has this section, which the ${sourceName(view.sourceLocale)} dropped.`
    : change.after === ""
      ? "No one block matches it. Look for it in this section."
      : "Nothing here matches it yet.";
  const lines = [`    ${view.colors.dim(note)}`];
  if (!page || !section) return lines;
  const first = Math.max(section.line, line - CONTEXT.before);
  const last = Math.min(section.endLine, line + (change.after === "" ? CONTEXT.section : CONTEXT.after));
  const text = page
    .slice(first - 1, last)
    .join("\n")
    .trimEnd();
  const more =
    change.after === "" && last < section.endLine ? [`    … and ${count(section.endLine - last, "more line")}`] : [];
  return [
    ...lines,
    ...translationLines({ translation: { line: first, endLine: last, text }, isCode: false }, view),
    ...more,
  ];
}
