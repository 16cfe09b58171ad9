import type { GitHubClient } from "../client.js";
import { hasMemory } from "./memory.js";

/**
 * The bot's last comment that holds back-translations. Anyone could post one that makes a bad page read well, and
 * another bot could be made to quote it. So it must be by the bot that posts the review's status.
 */
export async function readEarlierComment(
  { api, repo }: GitHubClient,
  number: number,
  head: string,
): Promise<string | undefined> {
  const comments = await api.paginate(api.issues.listComments, { ...repo, issue_number: number, per_page: 100 });
  const byBots = comments.filter(({ user, body = "" }) => user?.type === "Bot" && hasMemory(body));
  if (byBots.length === 0) return undefined;
  const { data: statuses } = await api.repos.listCommitStatusesForRef({ ...repo, ref: head, per_page: 100 });
  const self = statuses.find(({ context }) => context === "transdrift")?.creator?.login ?? "github-actions[bot]";
  return byBots.find(({ user }) => user?.login === self)?.body;
}
