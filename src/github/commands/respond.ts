import type { ProjectOptions } from "../../project/options.js";
import { openProject, projectAt } from "../../project/project.js";
import { UserError } from "../../support/errors.js";
import { hasStatus, type GitHubClient } from "../client.js";
import { list, message, shorten } from "../comment/html.js";
import { commentOfEvent } from "../event.js";
import { isEdited } from "../merge/facts.js";
import { octokitPull } from "../merge/octokit-pull.js";
import { openRepository } from "../merge/run.js";
import { admit, HOUR_MS } from "./limits.js";
import { obeyOnPage } from "./pages.js";
import { parseCommand, type Command } from "./parse.js";
import { holdOrReview } from "./pulls.js";
import { replyMarker } from "./replies.js";
import type { Reply, Request } from "./request.js";
import { waive } from "./waive.js";

const USAGE = [
  "`/transdrift accept PATH`: this translation is still right.",
  "`/transdrift update PATH`: carry the source's code, links and new text over to it.",
  "`/transdrift new PATH`: start it as a copy of its source.",
  "`/transdrift claim PATH`: tell others that you work on it.",
  "`/transdrift hold`: do not merge this pull request yet.",
  "`/transdrift review`: review this pull request again.",
  "`/transdrift waive`: the source changes of this pull request need no translation.",
];
const LONGEST_TEXT = 2000;

/** Carries out the command in the comment of the current event, and replies once. Returns the lines for the log. */
export async function respondToComment(github: GitHubClient, options: ProjectOptions): Promise<string[]> {
  const { api, repo } = github;
  const { id, number, isPull, isNew } = await commentOfEvent();
  if (!isNew) return ["Only a new comment gives a command."];
  // It is read again, as it may have been edited or deleted since.
  const found = await api.issues.getComment({ ...repo, comment_id: id }).catch((error: unknown) => {
    if (!hasStatus(error, 404)) throw error;
  });
  const { user, body = "", created_at = "", updated_at = "" } = found?.data ?? {};
  const command = parseCommand(body);
  if (!command || !user || user.type === "Bot") return ["The comment gives no command."];

  const at = Date.parse(created_at);
  const repository = await openRepository(github, options);
  const isWriter = (await repository.canWrite(user.login)) === true;
  const since = new Date(at - HOUR_MS).toISOString();
  const recent = await api.paginate(api.issues.listCommentsForRepo, { ...repo, since, per_page: 100 });
  const admission = admit(id, user.login, recent, isWriter);
  if (admission === "answered") return ["The command has its reply already."];
  if (admission === "ignored") return ["Its writer is past the limit of commands, and has been told."];

  const say = async ({ text, items = [], claim, after }: Reply): Promise<string[]> => {
    const lines = [
      replyMarker({ comment: id, login: user.login, claim }),
      `<p>@${user.login} ${withReferences(shorten(text, LONGEST_TEXT))}</p>`,
      ...(items.length > 0 ? [list(items.map(message))] : []),
    ];
    await api.issues.createComment({ ...repo, issue_number: number, body: lines.join("\n") });
    await after?.();
    return [text, ...items];
  };
  if (admission !== "admitted") return say({ text: admission.refusal });
  if (isEdited({ at, updatedAt: Date.parse(updated_at) }))
    return say({ text: "An edited comment gives no command. Write it in a new comment." });
  const request: Request = {
    github,
    user,
    isWriter,
    number,
    isPull,
    pullApi: (each) => octokitPull(github, repository, each),
    open: async () => projectAt(await openProject(options), "HEAD"),
  };
  const reply = await obey(request, command).catch(async (error: unknown) => {
    const cause = error instanceof UserError ? error.message.replaceAll("\n", " ") : "The job's log has the cause.";
    await say({ text: `That did not work, and a maintainer may need to look. ${cause}` });
    throw error;
  });
  return say(reply);
}

async function obey(request: Request, command: Command): Promise<Reply> {
  if (command.name === "wrong") return { text: `${command.problem} These are the commands:`, items: USAGE };
  if ("path" in command) return obeyOnPage(request, command);
  if (!request.isPull) return { text: `\`/transdrift ${command.name}\` works only on a pull request.` };
  return command.name === "waive" ? waive(request) : holdOrReview(request, command.name);
}

/** Outside code, a number is the bot's own, and GitHub should make it a link. */
function withReferences(text: string): string {
  return message(text).replace(/<code>.*?<\/code>|#&#8288;/g, (part) => (part.startsWith("#") ? "#" : part));
}
