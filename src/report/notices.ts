import type { PageReport, Report } from "../analyze/types.js";
import type { NoticeContext } from "../tasks/notices.js";
import { printJson } from "./json.js";
import type { NoticePage } from "./notices-types.js";

/** It holds no line number, commit or time of writing, so that it changes only with what a reader is told. */
export function formatNotices({ pages }: Report, context: NoticeContext): string {
  const entries = new Map<string, NoticePage>();
  // After a renumbering a path is listed twice, and the file that is there comes first.
  for (const page of pages) if (!entries.has(page.path)) entries.set(page.path, noticePage(page, context));
  return printJson(Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1))));
}

export function warnOfCutHistory({ pages }: Report): string | undefined {
  const isCut = pages.some(({ gap, notices }) => gap === "shallow" || gap === "partial-clone" || notices?.isPartial);
  return isCut
    ? "This clone lacks some history, so sections that are behind may get no notice. Run git fetch --unshallow, or set fetch-depth: 0 in GitHub Actions."
    : undefined;
}

function noticePage(page: PageReport, { hashes, sourceUrl }: NoticeContext): NoticePage {
  const { state, minor, locale, path, sourcePath, sourceLocale = "en", notices } = page;
  const { key, sourceTime, misleading = [], drafts = [], missing = [] } = notices ?? {};
  const hash = hashes.get(path);
  return {
    state,
    minor,
    locale,
    sourcePath,
    sourceDate: sourceTime === undefined ? null : new Date(sourceTime * 1000).toISOString().slice(0, 10),
    sections: misleading,
    ...(drafts.length > 0 && { drafts }),
    ...(missing.length > 0 && { missing }),
    ...(hash && sourcePath && { hash, key, sourceLocale, sourceUrl: sourceUrl(sourcePath) }),
  };
}
