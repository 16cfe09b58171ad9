import { isFork } from "../config/config.js";
import { serverUrl } from "../config/localize.js";
import { UserError } from "../support/errors.js";
import type { Claims } from "../github/claims.js";
import type { GitHubClient } from "../github/client.js";
import type { Project } from "../project/project.js";
import { webUrl } from "../project/web-url.js";
import { listRemotes } from "../storage/git/remotes.js";
import { printError } from "./terminal.js";

/** A client for a command that can do without one. Outside a workflow, the repository is that of a remote. */
export async function connectIfPossible({ root, config }: Project): Promise<GitHubClient | undefined> {
  const { GITHUB_TOKEN, GITHUB_REPOSITORY } = process.env;
  if (!GITHUB_TOKEN) return undefined;
  const remotes = await listRemotes(root);
  // A translator's own copy has the team's repository as `upstream`, unless that is a fork's source.
  const isTeams = !isFork(config) || remotes.some(({ name }) => name === "source");
  const [address] = [...(isTeams ? ["upstream"] : []), "origin"]
    .flatMap((wanted) => webUrl(remotes.find(({ name }) => name === wanted)?.url ?? "") ?? [])
    .filter((url) => url.startsWith(`${serverUrl()}/`));
  const repository = GITHUB_REPOSITORY || address?.slice(serverUrl().length + 1);
  if (!repository) return undefined;
  return (await import("../github/client.js")).connect({ ...process.env, GITHUB_REPOSITORY: repository });
}

/** The pages that open pull requests change. None, with a warning, when GitHub does not tell. */
export async function loadClaims(
  project: Project,
  connect: () => Promise<GitHubClient | undefined> | GitHubClient | undefined,
  timeout: number,
): Promise<Claims> {
  try {
    const github = await connect();
    if (github)
      return await (await import("../github/claims.js")).findClaims(github, project, AbortSignal.timeout(timeout));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    printError(`Warning: open pull requests are not taken into account. ${error.message}`);
  }
  return new Map();
}
