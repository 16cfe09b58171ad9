import type { PageReport, SectionReport } from "../analyze/types.js";
import type { HistoryGap, PageState } from "../compare/types.js";

export const DRAFT_MEANING = "machine text that nobody has reviewed";
/** Backticks mark commands. */
export const DRAFT_REMEDY = "Read it with `transdrift diff`, then edit it or run `transdrift accept`.";

export function countDrafts(pages: PageReport[]): number {
  return pages.reduce((sum, { sections }) => sum + sections.filter(({ draft }) => draft).length, 0);
}

/** Unverified for want of history, which a draft is not. */
export function lacksHistory({ state, draft }: SectionReport): boolean {
  return state === "unverified" && !draft;
}

/** A page's gap, unless all that it would explain is drafts. */
export function gapOf(page: PageReport): HistoryGap | undefined {
  return countDrafts([page]) === 0 || page.sections.some(lacksHistory) ? page.gap : undefined;
}

/** The one word for a page. It is a draft when nothing on it is worse. */
export function standingOf(page: PageReport): PageState | "minor" | "draft" {
  const isNoWorse = ({ state, minor, removed }: SectionReport): boolean =>
    minor ?? (!removed && ["current", "extra", "unverified"].includes(state));
  if (page.state !== "missing" && countDrafts([page]) > 0 && page.sections.every(isNoWorse)) return "draft";
  return page.minor ? "minor" : page.state;
}
