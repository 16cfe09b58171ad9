import { count } from "../../report/text.js";
import { shortHash } from "../../storage/cache.js";
import type { Suggestion } from "../../tasks/review/suggestions.js";
import type { GitHubClient } from "../client.js";
import { message, shorten } from "../comment/html.js";
import { MARKERS } from "../merge/markers.js";

const MOST = { open: 10, ever: 50, characters: 10_000, messages: 3 };
/** In the review's own text, which stays when someone deletes a suggestion. */
const POSTED = /^<!-- transdrift-suggested ([\w ]+) -->\r?$/m;

/** Posts, as one review, the suggestions that lie in the diff and that `self` has not made before. */
export async function postSuggestions(
  { api, repo }: GitHubClient,
  number: number,
  self: string,
  { head, suggestions = [] }: { head: string; suggestions?: Suggestion[] },
): Promise<void> {
  if (suggestions.length === 0) return;
  const pull = { ...repo, pull_number: number };
  const [files, reviews] = await Promise.all([
    api.paginate(api.pulls.listFiles, { ...pull, per_page: 100 }),
    api.paginate(api.pulls.listReviews, { ...pull, per_page: 100 }),
  ]);
  const posted = reviews.flatMap(
    ({ user, body }) => (user?.login === self && POSTED.exec(body)?.[1]?.split(" ")) || [],
  );
  const keys = keysOf(suggestions);
  const possible = suggestions.flatMap((suggestion, index) => {
    const file = files.find(({ filename }) => filename.normalize("NFC") === suggestion.path.normalize("NFC"));
    const fits = file && isInPatch(suggestion, file.patch) && suggestion.after.length <= MOST.characters;
    return fits ? { ...suggestion, path: file.filename, key: keys[index] ?? "" } : [];
  });
  const fresh = possible
    .slice(0, MOST.open)
    .filter(({ key }) => !posted.includes(key))
    .slice(0, Math.max(0, MOST.ever - posted.length));
  if (fresh.length === 0) return;
  const rest = possible.length > MOST.open ? " More may follow when these are done." : "";
  await api.pulls.createReview({
    ...pull,
    commit_id: head,
    event: "COMMENT",
    body: [
      MARKERS.suggestion,
      `<!-- transdrift-suggested ${fresh.map(({ key }) => key).join(" ")} -->`,
      `<p>${count(fresh.length, "suggestion")}. To apply one, press <b>Commit suggestion</b> under it.${rest}</p>`,
    ].join("\n"),
    comments: fresh.map(({ path, line, endLine, ...suggestion }) => ({
      path,
      side: "RIGHT",
      line: endLine,
      ...(line < endLine && { start_line: line, start_side: "RIGHT" }),
      body: renderSuggestion(suggestion),
    })),
  });
}

/** The fence is longer than any that the page's text could close it with. */
export function renderSuggestion({ after, messages }: Pick<Suggestion, "after" | "messages">): string {
  const fence = "`".repeat(Math.max(2, ...(after.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const reasons = messages.slice(0, MOST.messages).map((each) => message(shorten(each, 500)));
  return `${MARKERS.suggestion}\n<p>${reasons.join("<br>")}</p>\n\n${fence}suggestion\n${after}${fence}`;
}

/** A key has no line number, so it outlasts edits above it. Equal lines are told apart by their order. */
function keysOf(suggestions: Suggestion[]): string[] {
  const texts = suggestions.map(({ path, before, after }) => JSON.stringify([path, before, after]));
  return texts.map((text, index) => shortHash(text + texts.slice(0, index).filter((each) => each === text).length));
}

/** GitHub refuses a whole review for one comment that is not inside one hunk. */
function isInPatch({ line, endLine }: Suggestion, patch = ""): boolean {
  return [...patch.matchAll(/(?:^|\n)@@ -\S+ \+(\d+)(?:,(\d+))? @@/g)].some(
    ([, start, length = 1]) => Number(start) <= line && endLine < Number(start) + Number(length),
  );
}
