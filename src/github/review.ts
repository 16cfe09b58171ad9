import type { ProjectOptions } from "../project/options.js";
import { openProject, type Project } from "../project/project.js";
import { fileUrls } from "../project/urls.js";
import { countErrors, isEmpty } from "../report/review-words.js";
import { isEnglishSource } from "../text/source-name.js";
import { reviewBranch } from "../tasks/review/review.js";
import type { Branch, PageReview, PreviewRow, Review } from "../tasks/review/types.js";
import { backTranslate, hasProvider, type BackTranslation } from "../translate/back-translate.js";
import { renderComment } from "./comment/comment.js";
import type { CommentContext } from "./comment/context.js";
import { Memory } from "./comment/memory.js";

export interface ReviewOptions
  extends Branch, Pick<ProjectOptions, "cwd" | "config" | "configCommit" | "source" | "cache" | "onProgress"> {
  /** Such as `https://github.com/owner/name`. The default comes from the `origin` remote. */
  repositoryUrl?: string;
  /** HTML that says who may approve, and who has. */
  approval?: string;
  /** Gives the bot's earlier comment. With this, back-translations pass from one comment to the next. */
  readEarlier?: () => Promise<string | undefined>;
  onWarning?: (message: string) => void;
}

interface ReadReview {
  project: Project;
  review: Review;
  context: CommentContext;
  /** The hidden end of the comment. */
  memory: string;
}

export interface WrittenReview {
  comment: string;
  /** The same with more room, for the job summary. */
  summary: string;
  errors: number;
  /** The branch touches no page. */
  isEmpty: boolean;
  /** A later config could have it read files that it left out. */
  hasUnread: boolean;
}

/** GitHub takes 65,536 characters in a comment, and Danger wraps ours. A job summary takes 1 MiB of up to three bytes each. */
const LIMIT = { comment: 56_000, summary: 330_000 };

/** The pull request comment for a branch, from local git alone. */
export async function writeReview(options: ReviewOptions): Promise<WrittenReview> {
  return writeComments(await readReview(options));
}

export async function readReview(options: ReviewOptions): Promise<ReadReview> {
  const { base, head, approval, readEarlier } = options;
  const { configCommit = options.config === undefined ? base : undefined } = options;
  const project = await openProject({ ...options, configCommit, reviewedCommit: head });
  const review = await reviewBranch(project, options);
  const memory = readEarlier && hasProvider(project.config) ? new Memory().recall(await readEarlier()) : undefined;
  const context: CommentContext = {
    ...(await fileUrls(project, review.head, options.repositoryUrl)),
    backTranslations: await translateRows(review, { ...project, cache: memory?.over(project.cache) ?? project.cache }),
    approval,
  };
  for (const warning of new Set(project.warnings)) options.onWarning?.(warning);
  return { project, review, context, memory: memory?.toString() ?? "" };
}

export function writeComments({ review, context, memory }: ReadReview): WrittenReview {
  const comment = renderComment(review, context, LIMIT.comment, "The job summary has more.", memory);
  return {
    comment,
    summary: renderComment(
      review,
      context,
      LIMIT.summary,
      "<code>transdrift review</code> in a terminal lists every finding, host and command.",
    ),
    errors: countErrors(review),
    isEmpty: isEmpty(review),
    hasUnread: review.otherFiles.length > 0,
  };
}

async function translateRows(
  { pages }: Review,
  project: Project,
): Promise<Map<PreviewRow, BackTranslation> | undefined> {
  const found = new Map<PreviewRow, BackTranslation>();
  const localeOf = ({ report }: PageReview): string =>
    report.sourceLocale ?? (isEnglishSource(project.config.sourceLocale) ? project.config.sourceLocale : "en");
  for (const sourceLocale of new Set([project.config.sourceLocale, ...pages.map(localeOf)])) {
    const rows = pages
      .filter((page) => localeOf(page) === sourceLocale)
      .flatMap(({ report: { locale }, previews }) =>
        previews
          .flatMap((preview) => preview.rows)
          .flatMap((row) => (row.hasProse && row.after !== row.source?.text ? { row, locale } : [])),
      );
    const results = await backTranslate(
      rows.map(({ row, locale }) => ({ locale, text: row.after })),
      { ...project, config: { ...project.config, sourceLocale } },
    );
    if (!results) return undefined;
    rows.forEach(({ row }, index) => results[index] && found.set(row, results[index]));
  }
  return found;
}
