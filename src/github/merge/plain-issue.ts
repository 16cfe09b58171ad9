import type { GitHubClient } from "../client.js";
import type { Outcome } from "./bot.js";
import { requestedState } from "./commands.js";
import type { Statement } from "./facts.js";
import { readTeams } from "./gather.js";
import type { RepositoryApi } from "./octokit-repository.js";
import { commandIn } from "./wording.js";

/** Closes or reopens an issue that is no pull request, when someone in the default branch's CODEOWNERS has asked. */
export async function obeyOnIssue(
  { api, repo }: GitHubClient,
  repository: RepositoryApi,
  number: number,
  dryRun: boolean,
): Promise<Outcome> {
  const issue = { ...repo, issue_number: number };
  const [{ data }, comments, events, { rules }] = await Promise.all([
    api.issues.get(issue),
    api.paginate(api.issues.listComments, { ...issue, per_page: 100 }),
    api.paginate(api.issues.listEvents, { ...issue, per_page: 100 }),
    api.repos.get({ ...repo }).then(({ data: { default_branch } }) => repository.policy(default_branch)),
  ]);
  const statements = comments.flatMap(({ id, user, body = "", created_at, updated_at }): Statement | [] => {
    if (!user || user.type === "Bot" || !commandIn(body)) return [];
    const [at, updatedAt] = [Date.parse(created_at), Date.parse(updated_at)];
    return { id, kind: "comment", login: user.login, userId: user.id, isBot: false, body, at, updatedAt };
  });
  const teams = await readTeams(
    repository,
    rules.flatMap(({ owners }) => owners),
    statements,
  );
  const state = requestedState(
    { statements, rules, teams, state: data.state === "open" ? "open" : "closed" },
    events.map(({ event, created_at }) => ({ event, at: Date.parse(created_at) })),
  );
  if (!state) {
    const hidden = Object.keys(teams).filter((team) => teams[team] === null);
    const causes = hidden.map((team) => `The token cannot read the members of ${team}. It needs "Members: read".`);
    return { action: "unchanged", reasons: ["No code owner has asked to close or reopen it.", ...causes] };
  }
  if (!dryRun) await api.issues.update({ ...issue, state });
  return { action: state === "open" ? "reopened" : "closed", reasons: ["A code owner asked for it."] };
}
