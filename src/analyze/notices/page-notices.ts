import type { ComparedSection, Comparison } from "../../compare/types.js";
import { isMarkdown } from "../../document/formats.js";
import type { TranslationPlan } from "../../project/types.js";
import type { SlugStyle } from "../../site/slugs.js";
import type { ComparedPage } from "../compare-page.js";
import type { PageNotices, PageResult, SectionPlace } from "../types.js";
import { Places } from "./places.js";
import { findSourceTime } from "./source-time.js";

/** `results` are in the order of the page's translations. */
export function withNotices(results: PageResult[], page: ComparedPage, slugs: SlugStyle | undefined): PageResult[] {
  return results.map((result, index) => {
    const { plan, comparison } = page.translations[index] ?? {};
    const isTranslated = result.report.state !== "missing" && result.report.state !== "untranslated";
    if (!plan || !comparison || !isTranslated) return result;
    try {
      return { ...result, report: { ...result.report, notices: findNotices(page, plan, comparison, slugs) } };
    } catch {
      // An old version that cannot be read costs one page its notes, and must not stop a site's build.
      return result;
    }
  });
}

function findNotices(
  page: ComparedPage,
  { gap }: TranslationPlan,
  comparison: Comparison,
  slugs: SlugStyle | undefined,
): PageNotices {
  const isCut = gap === "shallow" || comparison.gap === "partial-clone";
  const sections = isMarkdown(comparison.translation.format) ? comparison.sections : [];
  const places = new Places(comparison, page.plan.site, slugs);
  const behind = sections.filter(misleads);
  const proven = isCut ? behind.filter(holdsWithoutHistory) : behind;
  const misleading = proven.flatMap((section) => {
    const place = places.of(section);
    return place ? { state: section.removed ? ("removed" as const) : ("stale" as const), ...place } : [];
  });
  return {
    key: page.plan.key,
    sourceTime: findSourceTime(page.source, comparison.sections, isCut),
    misleading: oncePerAnchor(misleading),
    drafts: oncePerAnchor(sections.flatMap((section) => (section.draft && places.of(section)) ?? [])),
    missing: sections.flatMap((section) => (section.state === "missing" ? (places.sourceAnchorOf(section) ?? []) : [])),
    ...(proven.length < behind.length && { isPartial: true }),
  };
}

function misleads({ state, removed, changes }: ComparedSection): boolean {
  return removed || (state === "stale" && changes.some(({ minor }) => !minor));
}

/**
 * With history cut short, a change that only a record shows may be a typo's fix, and one that git shows may undo an
 * edit from before the cut. It takes the very text that a record or a pin names to rule out both.
 */
function holdsWithoutHistory({ changes, explain }: ComparedSection): boolean {
  const basis = explain?.().origin?.basis;
  const isVouched = basis === "record" || basis === "pin";
  return changes.some(({ minor, before, commits }) => isVouched && !minor && before !== null && commits.length > 0);
}

function oncePerAnchor<Place extends SectionPlace>(places: Place[]): Place[] {
  return places.filter(({ anchor }, index) => places.findIndex((other) => other.anchor === anchor) === index);
}
