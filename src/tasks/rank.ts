import { countWords } from "../text/words.js";
import type { PageReport, SectionReport } from "../analyze/types.js";

/** How urgent each reason is. Missing and untranslated work compete by links alone. */
const TIERS = { error: 0, misleading: 1, draft: 2, incomplete: 3, missing: 4, untranslated: 4, minor: 5 };
/** How a section can mislead, worst first. */
export const CAUSES = ["negation", "number", "code", "order", "removal", "wording"] as const;

/** A page that was only reworded is less likely to be wrong, so it takes more links to rank as high. */
const GRAVE_WEIGHT = 3;

export type Reason = keyof typeof TIERS;
export type Cause = (typeof CAUSES)[number];

/** The work that one page needs for one reason. */
export interface WorkItem {
  reason: Reason;
  /** On a misleading item: what changed in the source, worst first. */
  causes?: Cause[];
  path: string;
  sourcePath: string | null;
  /** Source words to read or translate. For errors, those of the sections that hold them. */
  words: number;
  /** How many other source pages link to this one. */
  links: number;
  /** The source headings concerned. Empty when it is the whole page. */
  sections: string[];
  /** On an error item: the rule of each error. */
  errors?: string[];
  start: "check" | "diff" | "update" | "new";
}

/** Everything that one locale's pages need, best first. `links` counts inbound links by source path. */
export function rankWork(pages: PageReport[], links: Map<string, number>): WorkItem[] {
  const weight = ({ causes = [], links: count }: WorkItem): number =>
    (count + 1) * (causes.some((cause) => cause !== "wording") ? GRAVE_WEIGHT : 1);
  return pages
    .flatMap((page) => itemsOf(page, links.get(page.sourcePath ?? "") ?? 0))
    .sort((a, b) => TIERS[a.reason] - TIERS[b.reason] || weight(b) - weight(a) || a.words - b.words);
}

function itemsOf(page: PageReport, links: number): WorkItem[] {
  const item = (reason: Reason, start: WorkItem["start"], sections: SectionReport[], isWhole = false): WorkItem => ({
    reason,
    path: page.path,
    sourcePath: page.sourcePath,
    words: sum(sections.map((section) => (reason === "error" ? section.words : sizeOf(section)))),
    links,
    sections: isWhole ? [] : sections.map(({ title }) => title),
    start,
  });
  if (page.state === "missing") {
    const whole = item("missing", page.isStub ? "update" : "new", page.sections, true);
    return whole.words > 0 ? [whole] : [];
  }
  const items: WorkItem[] = [];
  const errors = page.findings.filter(({ severity }) => severity === "error");
  if (errors.length > 0) {
    const faulty = page.sections.filter(
      ({ translation: at }) => at && errors.some(({ line }) => at.line <= line && line <= at.endLine),
    );
    items.push({ ...item("error", "check", faulty), errors: errors.map(({ rule }) => rule) });
  }
  const reasons = page.sections.map(reasonOf);
  for (const reason of new Set(reasons)) {
    const sections = page.sections.filter((_, index) => reasons[index] === reason);
    if (reason === "misleading") {
      const found = new Set(sections.flatMap(causesOf));
      const worst = (section: SectionReport): number =>
        Math.min(...causesOf(section).map((cause) => CAUSES.indexOf(cause)));
      const ordered = sections
        .map((section) => ({ section, rank: worst(section) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ section }) => section);
      const start = found.size === 1 && found.has("code") ? "update" : "diff";
      items.push({ ...item(reason, start, ordered), causes: CAUSES.filter((cause) => found.has(cause)) });
    } else if (reason === "untranslated") items.push(item(reason, "diff", sections, page.state === "untranslated"));
    else if (reason === "incomplete") {
      // `update` inserts new blocks, but never adds words to a translated one.
      const hasNewBlock = sections.some(({ changes }) => changes?.some(({ before }) => before === ""));
      items.push(item(reason, hasNewBlock ? "update" : "diff", sections));
    } else if (reason) items.push(item(reason, reason === "missing" ? "update" : "diff", sections));
  }
  return items;
}

function reasonOf(section: SectionReport): Reason | undefined {
  const { state, minor, draft, removed } = section;
  if (draft) return "draft";
  if (state === "missing" || state === "untranslated") return state;
  if (state !== "stale" && !removed) return undefined;
  if (minor) return "minor";
  return causesOf(section).length > 0 ? "misleading" : "incomplete";
}

function causesOf({ removed, changes = [] }: SectionReport): Cause[] {
  if (removed) return ["removal"];
  return changes.length === 0
    ? ["wording"]
    : changes.flatMap(({ kind }) => CAUSES.find((cause) => cause === kind) ?? []);
}

function withoutTargets(text: string): string {
  return text.replace(/\]\([^()\s]*\)|https?:\/\/\S+/g, " ");
}

/** A stale section costs only the passages that changed. */
export function sizeOf({ state, words, changes }: SectionReport): number {
  if (state !== "stale" || !changes?.length) return words;
  const changed = changes.map(({ isCode, before, after }) =>
    isCode ? 0 : countWords(withoutTargets(after || (before ?? ""))),
  );
  return Math.min(words, sum(changed));
}

function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}
