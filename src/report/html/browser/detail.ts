import type { Cell, DashboardData, Diff, FindingLine, Passage, SectionTask } from "../types.js";
import { element, type Child } from "./dom.js";
import { badge, counted, findingBadges, pathLabel } from "./labels.js";
import { nextSteps } from "./next-steps.js";
import { routeLink, type Route } from "./route.js";

interface OpenPage {
  data: DashboardData;
  cell: Cell;
  lang: string;
  sourcePath: string | undefined;
}

function pageAdvice({ name, language }: DashboardData["source"]): Partial<Record<Cell["state"], string>> {
  return {
    current: `Every section reflects today's ${name}.`,
    missing: "This page has no translation yet.",
    untranslated: `This page is still in ${language}.`,
    orphaned: `This translation has no ${name} page.`,
  };
}

function sectionAdvice({ name, language }: DashboardData["source"]): Partial<Record<SectionTask["kind"], string>> {
  return {
    draft: `This section holds machine text that nobody has reviewed. Read it beside the ${name}, then edit or accept it.`,
    missing: `Only the ${name} has this section. Add it.`,
    untranslated: `This section is still mostly ${language}. Translate it.`,
    removed: `The ${name} dropped this section. Delete it.`,
  };
}

/** What the open translation needs. Undefined when no such page is open. */
export function pageDetail(data: DashboardData, route: Route): HTMLElement[] | undefined {
  for (const { name, cells } of data.rows) {
    const column = cells.findIndex((cell) => cell?.path === route.page);
    const cell = cells[column];
    if (!cell) continue;
    const sourcePath = cell.state === "orphaned" ? undefined : data.sourceFolder + name;
    const page = { data, cell, sourcePath, lang: data.tags[column] ?? "" };
    const findings = (severity: string): HTMLElement[] =>
      (cell.findings ?? []).filter((item) => item.severity === severity).map((item) => findingView(item, page));
    return [
      ...pageHeading(page, route),
      ...findings("error"),
      ...(cell.sections ?? []).map((section) => sectionView(section, page)),
      ...nextSteps(cell, data),
      ...findings("warning"),
    ];
  }
  return undefined;
}

function pageHeading(page: OpenPage, route: Route): HTMLElement[] {
  const { cell, data } = page;
  const advice = [pageAdvice(data.source)[cell.state], cell.note === undefined ? undefined : data.notes[cell.note]];
  return [
    element(
      "div",
      { className: "line" },
      element("h2", { id: "detail-title" }, ...pathLabel(cell.path)),
      element("a", { className: "button", href: routeLink({ ...route, page: "" }) }, "Close"),
    ),
    element(
      "p",
      { className: "line" },
      badge(cell.state),
      ...findingBadges(cell),
      cell.words !== undefined &&
        element("small", {}, `${counted(cell.words, `${data.source.name} word`)} to work through`),
      ...(cell.state === "missing"
        ? [
            sourceLink(page, `Start this translation: copy the ${data.source.name}`, "?plain=1"),
            webLink(data.links.create, cell.path, "Paste it into the new file"),
          ]
        : [sourceLink(page, `Read the ${data.source.name}`), webLink(data.links.edit, cell.path, "Edit the page")]),
    ),
    ...advice.flatMap((text) => (text ? [element("p", {}, ...withCode(text))] : [])),
  ];
}

function sectionView(section: SectionTask, page: OpenPage): HTMLElement {
  const { commits, links, source } = page.data;
  const history = (section.commits ?? [])
    .flatMap((index) => commits[index] ?? [])
    .map(({ id, day, subject }) => {
      const name = id && (webLink(links.commit, id, id.slice(0, 7)) ?? id.slice(0, 7));
      return element("li", { className: "quiet" }, day && `${day} `, name, ` ${subject}`);
    });
  const advice = sectionAdvice(source)[section.kind];
  return element(
    "article",
    {},
    element(
      "div",
      { className: "line" },
      element("h3", {}, section.text, " ", element("small", {}, badge(section.kind))),
      section.sourceLine !== undefined && sourceLink(page, source.label, `?plain=1#L${section.sourceLine}`),
      editLink(page, section.line),
    ),
    advice && element("p", { className: "quiet" }, advice),
    history.length > 0 && element("ul", {}, ...history),
    ...(section.changes ?? []).map((passage) => passageView(passage, page)),
  );
}

function passageView({ diff: index, translation }: Passage, { data, lang }: OpenPage): Child {
  const diff = data.diffs[index];
  if (!diff) return undefined;
  const translated = translation
    ? element(diff.isCode ? "pre" : "p", { lang, dir: diff.isCode ? "ltr" : "auto" }, translation.text)
    : element("p", { className: "quiet" }, "Nothing here matches it yet.");
  return element(
    "div",
    { className: "pair" },
    pane(
      `What changed in the ${data.source.name}`,
      diff.note && element("small", {}, diff.note),
      diffView(diff, data.source.tag),
    ),
    pane(translation ? `Translation, line ${translation.line}` : "Translation", translated),
  );
}

function diffView({ pieces, isCode }: Diff, lang: string): HTMLElement {
  const view = element(isCode ? "pre" : "p", { lang, dir: isCode ? "ltr" : "auto" });
  for (const [tag, text] of pieces) {
    if (!isCode && view.hasChildNodes()) view.append(" ");
    view.append(element(tag, {}, text));
  }
  return view;
}

function findingView(
  { severity, rule, message, line, lineText, sourceText }: FindingLine,
  page: OpenPage,
): HTMLElement {
  return element(
    "article",
    {},
    element(
      "div",
      { className: "line" },
      element("h3", {}, rule, " ", element("small", {}, badge(severity))),
      editLink(page, line),
    ),
    element("p", {}, message),
    element(
      "div",
      { className: "pair" },
      sourceText &&
        pane(page.data.source.label, element("pre", { lang: page.data.source.tag, dir: "auto" }, sourceText)),
      lineText && pane(`Translation, line ${line}`, element("pre", { lang: page.lang, dir: "auto" }, lineText)),
    ),
  );
}

function pane(title: string, ...content: Child[]): HTMLElement {
  return element("div", {}, element("h4", {}, title), ...content);
}

function withCode(text: string): Child[] {
  return text.split("`").map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
}

function editLink({ data, cell }: OpenPage, line: number): HTMLElement {
  const link = webLink(data.links.edit, cell.path, `Edit line ${line}`, `#L${line}`);
  link?.classList.add("button");
  return link ?? element("small", {}, `Line ${line}`);
}

function sourceLink({ data, sourcePath }: OpenPage, text: string, suffix?: string): Child {
  return sourcePath && webLink(data.links.source, sourcePath, text, suffix);
}

function webLink(prefix: string | undefined, path: string, text: string, suffix = ""): HTMLElement | undefined {
  if (prefix === undefined) return undefined;
  const href = prefix + encodeURIComponent(path).replaceAll("%2F", "/") + suffix;
  return element("a", { href, target: "_blank" }, text);
}
