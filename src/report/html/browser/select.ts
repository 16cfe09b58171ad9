import type { Cell, DashboardData, Row } from "../types.js";
import type { Route } from "./route.js";

export const STATE_CHOICES = {
  "": "All states",
  work: "Needs work",
  stale: "Stale",
  minor: "Minor changes only",
  draft: "Has machine drafts",
  untranslated: "Untranslated",
  missing: "Missing",
  error: "Has errors",
  warning: "Has warnings",
  orphaned: "Orphaned",
  unverified: "Unverified",
  current: "Current",
};

export const ORDER_CHOICES = { "": "Urgency", least: "Least work", most: "Most work", path: "Path" };

/** A page that misleads its readers comes before one that is only absent. */
const URGENCY = { stale: 1, draft: 2, untranslated: 3, orphaned: 4, missing: 5, unverified: 6, minor: 7, current: 8 };

export interface Shown {
  rows: Row[];
  /** Indexes of locales. */
  columns: number[];
}

export function selectRows(data: DashboardData, route: Route): Shown {
  const columns = data.locales.flatMap(({ locale }, index) => (["", locale].includes(route.locale) ? [index] : []));
  const terms = searchable(route.q).split(/\s+/).filter(Boolean);
  const ranked = data.rows.flatMap((row) => {
    const cells = columns
      .flatMap((column) => row.cells[column] ?? [])
      .filter((cell) => hasState(cell, route.state) && hasTerms(cell, data.sourceFolder + row.name, terms));
    return cells.length > 0 ? [{ row, rank: Math.min(...cells.map((cell) => rankOf(cell, route.order))) }] : [];
  });
  return { columns, rows: ranked.sort((a, b) => a.rank - b.rank).map(({ row }) => row) };
}

function hasState(cell: Cell, state: string): boolean {
  if (state === "work") return cell.state !== "current" || cell.findings !== undefined;
  if (state === "draft") return (cell.sections ?? []).some(({ kind }) => kind === "draft");
  return state === "" || state === cell.state || (cell.findings ?? []).some(({ severity }) => severity === state);
}

function hasTerms({ path, sections = [], findings = [] }: Cell, sourcePath: string, terms: string[]): boolean {
  if (terms.length === 0) return true;
  const texts = [sourcePath, path, ...sections.map(({ text }) => text), ...findings.map(({ rule }) => rule)];
  const text = searchable(texts.join("\n"));
  return terms.every((term) => text.includes(term));
}

function searchable(text: string): string {
  return text.normalize().toLowerCase();
}

function rankOf(cell: Cell, order: string): number {
  if (order === "path") return 0;
  if (order === "most") return -(cell.words ?? 0);
  if (order === "least") return hasState(cell, "work") ? (cell.words ?? 0) : Number.MAX_SAFE_INTEGER;
  if (hasState(cell, "error") && cell.state !== "orphaned") return 0;
  return URGENCY[cell.state] - (cell.findings ? 0.5 : 0);
}
