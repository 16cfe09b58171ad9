import { writeReview } from "../../github/review.js";
import { projectOptions } from "../load.js";
import type { SharedOptions } from "../options.js";
import { print, printError } from "../terminal.js";

interface ReviewOptions extends SharedOptions {
  base: string;
  head: string;
}

export async function review(options: ReviewOptions): Promise<void> {
  const { GITHUB_REPOSITORY, GITHUB_SERVER_URL = "https://github.com" } = process.env;
  const { comment } = await writeReview({
    ...projectOptions(options),
    base: options.base,
    head: options.head,
    repositoryUrl: GITHUB_REPOSITORY && `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`,
    onWarning: (warning) => printError(`Warning: ${warning}`),
  });
  print(comment);
}
