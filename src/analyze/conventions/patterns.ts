import type { ConventionName, Finding, RuleName } from "../../rules/types.js";
import { groupBy } from "../../support/group-by.js";
import type { PageReport } from "../types.js";

/** The same warning on this many pages is one job. */
const FEWEST_PAGES = 5;

type Some<Item> = [Item, ...Item[]];

export interface Place {
  page: PageReport;
  finding: Finding;
}

/** One warning in many places of a locale. A convention's are set aside, and a job's stay with their pages. */
export type Pattern = { locale: string; places: Some<Place> } & (
  { kind: "convention"; name: ConventionName } | { kind: "job"; name: RuleName }
);

/** An error or a changed number always stands by itself. */
export function mayRepeat({ severity, rule }: Finding): boolean {
  return severity === "warning" && rule !== "content-changed";
}

export function patternsOf(pages: PageReport[]): Pattern[] {
  const followed = pages.flatMap((page) =>
    (page.followed ?? []).flatMap(({ name, finding, isHidden }) => (isHidden ? [] : { page, finding, name })),
  );
  const conventions = groupsOf(followed, ({ page, name }) => `${page.locale} ${name}`).map((places): Pattern => ({
    kind: "convention",
    name: places[0].name,
    locale: places[0].page.locale,
    places,
  }));
  const warnings = pages.flatMap((page) => page.findings.filter(mayRepeat).map((finding) => ({ page, finding })));
  const jobs = groupsOf(warnings, ({ page, finding }) => `${page.locale} ${gistOf(finding)}`)
    .filter((places) => new Set(places.map(({ page }) => page)).size >= FEWEST_PAGES)
    .map((places): Pattern => ({ kind: "job", name: places[0].finding.rule, locale: places[0].page.locale, places }));
  return [...conventions, ...jobs];
}

/** For a report that tells of each job once. */
export function withoutJobs(pages: PageReport[], patterns: Pattern[]): PageReport[] {
  const told = new Set(patterns.flatMap(({ places }) => places.map(({ finding }) => finding)));
  return pages.map((page) => ({ ...page, findings: page.findings.filter((finding) => !told.has(finding)) }));
}

/** A page's findings, with each warning's repeats behind it. */
export function groupRepeats(findings: Finding[]): Some<Finding>[] {
  return groupsOf(findings, (finding) => (mayRepeat(finding) ? gistOf(finding) : finding));
}

/** The config keys that silence a pattern. */
export function silencerOf({ kind, name, locale }: Pattern): Record<string, unknown> {
  return kind === "convention" ? { conventions: { [name]: "hide" } } : { localeRules: { [locale]: { [name]: "off" } } };
}

function gistOf({ rule, message }: Finding): string {
  return `${rule} ${message}`;
}

function groupsOf<Item>(items: Item[], keyOf: (item: Item) => unknown): Some<Item>[] {
  return [...groupBy(items, keyOf).values()] as Some<Item>[];
}
