import { readReview, writeComments } from "../../github/review.js";
import { formatReview } from "../../report/review.js";
import { count } from "../../report/text.js";
import { findUncommitted } from "../../tasks/review/uncommitted.js";
import { projectOptions } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";
import { createView } from "../view.js";

interface ReviewOptions extends SharedOptions {
  base: string;
  head: string;
}

const MOST_NAMED = 3;

export async function review(options: ReviewOptions): Promise<void> {
  const { GITHUB_REPOSITORY, GITHUB_SERVER_URL = "https://github.com" } = process.env;
  const read = await readReview({
    ...projectOptions(options),
    base: options.base,
    head: options.head,
    repositoryUrl: GITHUB_REPOSITORY && `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`,
    onWarning: (warning) => printError(`Warning: ${warning}`),
  });
  const view = createView(read.project, options);
  print(
    process.stdout.isTTY ? formatReview(read.review, view, read.context.backTranslations) : writeComments(read).comment,
  );
  const left = await findUncommitted(read.project, read.review.head);
  if (left.length === 0) return;
  const names = left.slice(0, MOST_NAMED).map(view.file).join(", ") + (left.length > MOST_NAMED ? ", …" : "");
  printError(
    `Warning: The review leaves out uncommitted work in ${count(left.length, "file")}: ${names}\n` +
      `Commit it, or run \`${view.command("check")}\`.`,
  );
}
