import { hasStatus, type GitHubClient } from "../client.js";
import { hasMarker } from "./body.js";

interface Authored {
  user: { login: string; type: string } | null;
  author_association?: string;
}

/** The number of the issue that carries each locale's marker. An open one wins, and then the oldest. */
export async function findMarkedIssues(github: GitHubClient, locales: string[]): Promise<Map<string, number>> {
  const found = new Map<string, number>();
  for (const state of ["open", "closed"] as const) {
    if (found.size === locales.length) break;
    const query = { ...github.repo, state, sort: "created", direction: "asc", per_page: 100 } as const;
    for await (const { data } of github.api.paginate.iterator(github.api.issues.listForRepo, query)) {
      for (const issue of data) {
        const marked = locales.filter((locale) => !found.has(locale) && hasMarker(issue.body ?? "", locale));
        if (marked.length === 0 || issue.pull_request || !(await isTrusted(github, issue))) continue;
        for (const locale of marked) found.set(locale, issue.number);
      }
      if (found.size === locales.length) break;
    }
  }
  return found;
}

/** Anyone can paste a marker into an issue of their own, and could then edit what looks like the project's list. */
export async function isTrusted({ api, repo }: GitHubClient, { user, author_association }: Authored): Promise<boolean> {
  if (!user) return false;
  if (user.type === "Bot" || author_association === "OWNER" || author_association === "COLLABORATOR") return true;
  // Access through a team does not show in the association.
  try {
    const { data } = await api.repos.getCollaboratorPermissionLevel({ ...repo, username: user.login });
    return data.permission === "admin" || data.permission === "write";
  } catch (error) {
    if (hasStatus(error, 403, 404)) return false;
    throw error;
  }
}
