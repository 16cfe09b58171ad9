import { decodeText } from "../../document/decode.js";
import { loadParser } from "../../document/parser.js";
import { isMarkdown } from "../../document/formats.js";
import { readDocument } from "../../document/read.js";
import { findFenceFaults } from "../../compare/fences/find-faults.js";
import { countCommits, findMergeBase, listChanges, type ChangedFile } from "../../storage/git/changes.js";
import { planPages } from "../../project/plan.js";
import { projectAt, type Project } from "../../project/project.js";
import { pageOfRecord } from "../../project/records.js";
import { withDrafts } from "../../analyze/draft.js";
import { analyzeAt, diffFindings, earlierSelf } from "../../analyze/since.js";
import { findPreviews } from "./previews.js";
import { findStaled, measureProgress, type PagePair } from "./progress.js";
import type { PageReview, Review } from "./types.js";
import { isEnglishSource, sharedSourceLocale } from "../../source-name.js";

/** Translators work in one locale, in a few commits. More than this is a branch that has merged the wrong thing. */
const STRAY = { commits: 30, locales: 2 };
/** No comment or summary has room for the previews of more pages than this. */
const MOST_PAGES_PREVIEWED = 100;

/** Reads both commits as data. The config is the project's, and never the head's. */
export async function reviewBranch(project: Project, baseRef: string, headRef: string): Promise<Review> {
  const baseId = await findMergeBase(project.root, baseRef, headRef);
  const [base, head] = await Promise.all([projectAt(project, baseId), projectAt(project, headRef)]);
  const headId = head.files.repository?.head ?? headRef;
  const changes = await listChanges(project.root, baseId, headId);
  const touched = new Set(
    changes.flatMap(({ path, oldPath }) => [path, oldPath ?? path]).map((path) => pageOfRecord(path) ?? path),
  );
  const after = await analyzeAt(head, [...touched]);
  const before = await analyzeAt(base, [...touched, ...after.keys()]);
  project.warnings.push(...head.warnings);

  const pairs: PagePair[] = Array.from(after.values(), (page) => ({ before: earlierSelf(before, page), after: page }));
  const paired = new Set(pairs.map((pair) => pair.before));
  for (const page of before.values()) if (!paired.has(page)) pairs.push({ before: page });
  const changeAt = new Map(changes.map((change) => [change.path, change]));
  const pages = pairs.flatMap((pair) => reviewPage(pair, changeAt, touched));
  await addPreviews({ base, head }, pages, pairs);

  const edited = [...new Set(pages.filter(({ edit }) => edit !== "affected").map(({ report }) => report.locale))];
  const known = new Set([...before.values(), ...after.values()].flatMap(({ path, sourcePath }) => [path, sourcePath]));
  const commits = await countCommits(project.root, baseId, headId);
  const isEnglishEdited = ({ after: page }: PagePair): boolean =>
    head.sourceFiles === head.files && changeAt.has(page?.sourcePath ?? "");
  const sourceLocale = sharedSourceLocale(pairs.filter(isEnglishEdited).flatMap((pair) => pair.after ?? []));
  return {
    ...(!isEnglishSource(sourceLocale) && { sourceLocale }),
    base: baseId,
    head: headId,
    pages,
    staled: findStaled(pairs.filter(isEnglishEdited)),
    progress: await measureProgress(head, pairs, edited),
    otherFiles: changes.map(({ path }) => path).filter((path) => !known.has(pageOfRecord(path) ?? path)),
    ...(commits >= STRAY.commits && edited.length >= STRAY.locales && { strayCommits: { commits, locales: edited } }),
  };
}

function reviewPage(
  { before, after }: PagePair,
  changeAt: Map<string, ChangedFile>,
  touched: Set<string>,
): PageReview | [] {
  const report = after ?? before;
  if (!report) return [];
  const change = changeAt.get(report.path);
  const oldPath = change?.oldPath ?? undefined;
  const { introduced, mended } = diffFindings(before, after ?? { ...report, findings: [] });
  const page = { report, introduced, mended, previews: [] };
  if (change?.isDeleted) return { ...page, edit: "deleted", mended: mended.filter(({ rule }) => rule === "orphan") };
  if (!after) return [];
  if (change)
    return { ...page, oldPath, edit: oldPath === undefined ? "added" : oldPath === report.path ? "edited" : "moved" };
  if (touched.has(report.path) && report.state !== "missing") return { ...page, oldPath: report.path, edit: "edited" };
  // A change to the English never blocks, though it may strand a translation.
  const warnings = introduced.map((finding) => ({ ...finding, severity: "warning" as const }));
  return warnings.length > 0 ? { ...page, introduced: warnings, mended: [], edit: "affected" } : [];
}

async function addPreviews(
  { base, head }: Record<"base" | "head", Project>,
  pages: PageReview[],
  pairs: PagePair[],
): Promise<void> {
  const wanted = pages.filter(({ edit }) => edit !== "affected" && edit !== "deleted").slice(0, MOST_PAGES_PREVIEWED);
  if (wanted.length === 0) return;
  const byPath = new Map(wanted.map((page) => [page.report.path, page]));
  const earlier = new Map(pairs.map(({ before, after }) => [after, before]));
  const [plan, parser] = await Promise.all([
    planPages(head, { paths: [...byPath.keys()], lenient: true }),
    loadParser(),
  ]);
  await withDrafts(head, async (compare) => {
    for (const page of plan.pages) {
      for (const translation of page.translations) {
        const review = byPath.get(translation.path);
        const comparison = review && (await compare(page, translation)).translations[0]?.comparison;
        if (!comparison) continue;
        const bytes = review.oldPath === undefined ? null : await base.files.read(review.oldPath);
        const text = bytes && decodeText(bytes).text;
        const { format, site } = comparison.source;
        const repairs =
          text && isMarkdown(format)
            ? findFenceFaults(text, comparison.source.text, site).flatMap((fault) => fault.repairs)
            : [];
        const older = text
          ? readDocument(translation.path, text, parser, { repairs, sourceFormat: format, site })
          : undefined;
        review.previews = findPreviews(comparison, older, earlier.get(review.report));
      }
    }
  });
}
