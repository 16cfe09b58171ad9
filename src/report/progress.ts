import type { LocaleReport, PageReport, Report } from "../analyze/types.js";
import type { HistoryGap } from "../compare/types.js";
import { groupBy } from "../support/group-by.js";
import { sourceName, withArticle } from "../text/source-name.js";
import { lacksHistory } from "./drafts.js";
import { isBehind } from "./tasks.js";

export interface Progress extends LocaleReport {
  /** The share of words that a reader can trust, such as "62%": those that are current, or behind in a minor way. */
  percent: string;
  /** Removed sections count as stale, and minor ones do not. Drafts do not count as unverified. */
  sections: Record<"minor" | "stale" | "untranslated" | "missing" | "unverified" | "draft", number>;
  errors: number;
}

/** Why sections are unverified, and what to do about it. Backticks mark commands. */
export function gapRemedy(gap: HistoryGap, sourceLocale: string | undefined): string {
  const source = sourceName(sourceLocale);
  const remedies: Record<HistoryGap, string> = {
    "no-git": "This folder has no git history. Work in a copy made with `git clone`, not in a download.",
    shallow:
      "This clone has only the latest history. Run `git fetch --unshallow`, or set `fetch-depth: 0` in GitHub Actions.",
    "partial-clone":
      "Git lacks old versions of these pages, and could not fetch them. Check the remote with `git fetch`, or clone again without `--filter`.",
    "git-missing": "Git is not installed, or is not on the PATH. Install it, and run the command again.",
    "git-refused":
      "Git refuses this folder, because another user owns it. If you trust it, run `git config --global --add safe.directory` with its path.",
    "untracked-source": `Git does not track the ${source} pages. Commit them, or name their repository as \`sourceRepository\` in the config.`,
    "late-import": `The translation was imported in bulk or made from an old copy, and its ${source} changed shortly before. Compare the two, then run \`accept\`.`,
    "older-than-source": `The translation is older than the ${source} that it stands beside. Compare the two, then run \`transdrift accept\` on the page.`,
    "unknown-pin": `The front matter names ${withArticle(source)} commit that git does not have. Run \`git fetch\`, or correct that commit id.`,
  };
  return remedies[gap];
}

export function progressByLocale(report: Report): Progress[] {
  const pages = groupBy(report.pages, ({ locale }) => locale);
  return report.locales.map(({ locale, words }) => {
    const sections = { minor: 0, stale: 0, untranslated: 0, missing: 0, unverified: 0, draft: 0 };
    let errors = 0;
    for (const page of pages.get(locale) ?? []) {
      errors += page.findings.filter((finding) => finding.severity === "error").length;
      for (const section of page.sections) {
        if (section.state === "current") continue;
        if (section.draft) sections.draft++;
        else if (section.state !== "extra") sections[section.minor ? "minor" : section.state]++;
        else if (isBehind(section)) sections.stale++;
      }
    }
    // A section of code alone has no words, yet 100% must mean that a reader misses nothing.
    const { stale, untranslated, missing, unverified, draft } = sections;
    const ceiling = stale + untranslated + missing + unverified + draft > 0 ? 99 : 100;
    const percent =
      words.total === 0
        ? "-"
        : `${Math.min(ceiling, Math.floor((100 * (words.current + words.minor)) / words.total))}%`;
    return { locale, words, percent, sections, errors };
  });
}

/** How many sections each gap leaves unverified. */
export function unverifiedByGap(pages: PageReport[]): Map<HistoryGap, number> {
  const gaps = new Map<HistoryGap, number>();
  for (const { gap, sections } of pages) {
    const amount = sections.filter(lacksHistory).length;
    if (gap && amount > 0) gaps.set(gap, (gaps.get(gap) ?? 0) + amount);
  }
  return gaps;
}
