import { hasSay } from "../merge/holds.js";
import { startReview } from "./change.js";
import type { Reply, Request } from "./request.js";

/** The merge bot reads a hold from the comment itself, so this only says whether it counts. */
export async function holdOrReview(request: Request, name: "hold" | "review"): Promise<Reply> {
  const api = request.pullApi(request.number);
  const pull = await api.pull();
  if (pull.state !== "open") return { text: `This pull request is ${pull.state} already.` };
  const [{ rules }, files] = await Promise.all([api.policy(pull.base), api.files()]);
  const paths = files.flatMap(({ path, oldPath }) => [path, oldPath ?? path]);
  if (!(await hasSay(api, { ...pull, rules, paths }, request.user.login)))
    return {
      text: `\`/transdrift ${name}\` is for this pull request's author, code owners, and people with write access.`,
    };
  if (name === "hold") return { text: "The bot will not merge this until you comment `/unhold`, or approve it." };
  return {
    text: (await startReview(request, request.number))
      ? "A new review has started. It will replace the review comment."
      : "The review could not be started. A maintainer can check that the job has `actions: write`.",
  };
}
