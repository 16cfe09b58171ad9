import { join } from "node:path";
import { openPart } from "../../dist/github/comment/screen.js";
import { writeReview } from "../../dist/github/review.js";
import { git } from "./corpus.js";

const TWO_LINE_FIX = "9a0d67f";
const MERGES = 50;

/** Replays real pull requests, with links and with no back-translation. */
export async function measureReviews({ folder }) {
  delete process.env.AZURE_TRANSLATE_KEY;
  const cwd = join(folder, "typescript-localizations");
  const review = (base, head) =>
    writeReview({ cwd, base, head, repositoryUrl: "https://github.com/microsoft/TypeScript-Website-Localizations" });
  const { comment } = await review(`${TWO_LINE_FIX}^`, TWO_LINE_FIX);
  const results = [];
  for (const merge of git(cwd, "rev-list", "--merges", "-n", String(MERGES), "HEAD").trim().split("\n")) {
    results.push({ merge, ...(await review(`${merge}^1`, `${merge}^2`)) });
  }
  const comments = results.filter(({ isEmpty }) => !isEmpty).map((result) => result.comment);
  const sizes = comments.map((each) => each.length).sort((a, b) => a - b);
  const open = comments.map(openPart);
  const [openHtml, openText] = [open, open.map((html) => html.replace(/<[^>]*>/g, ""))].map((each) =>
    each.map(({ length }) => length).sort((a, b) => a - b),
  );
  const failing = results.filter(({ errors }) => errors > 0);
  return [
    { name: "review of a two-line fix: characters", value: comment.length, atMost: 5000 },
    {
      name: "review of a two-line fix: faults named as mended",
      value: Number(/Mends (\d+)/.exec(comment)?.[1] ?? 0),
      atLeast: 2,
      atMost: 2,
    },
    {
      name: `reviews of ${MERGES} merges, ${sizes.length} with pages: median characters`,
      value: sizes[sizes.length >> 1],
    },
    { name: "open by default: median characters, markup included", value: openHtml[open.length >> 1], atMost: 1999 },
    { name: "open by default: median characters of text", value: openText[open.length >> 1], atMost: 1999 },
    { name: "open by default: most characters of text", value: openText.at(-1) },
    { name: "the largest comment", value: sizes.at(-1), atMost: 56_000 },
    {
      name: "those with an error",
      value: failing.length,
      detail: failing.map(({ merge }) => merge.slice(0, 7)).join(" "),
    },
  ];
}
