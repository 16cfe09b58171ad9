import { posix } from "node:path";
import { decodeText } from "../../document/decode.js";
import { UserError } from "../../support/errors.js";
import { parseConfig } from "../../config/schema.js";
import { mergeSchema } from "../../config/merge.js";
import { remembered } from "../../support/memo.js";
import { hasStatus, type GitHubClient } from "../client.js";
import { CODEOWNERS_PATHS, parseCodeowners } from "../owners/codeowners.js";
import type { Policy, PullApi } from "./pull-api.js";
import { rolesIn } from "./scope.js";

/** What the pull requests of one run share. */
export interface RepositoryApi extends Pick<PullApi, "policy" | "isMember" | "canWrite" | "specialPaths"> {
  /** The login of a personal token. Other tokens have none. */
  self: () => Promise<string | undefined>;
  forgetPolicies: () => void;
}

/** Both are from the top of the repository. */
export interface ProjectPaths {
  configPath: string;
  /** The project's folder, with its slash. */
  prefix: string;
}

const SPECIAL_MODES = ["120000", "160000"];

/** Answers are kept for the run, which spares the rate limit in a sweep. */
export function octokitRepository(
  { api: octokit, repo: { owner, repo } }: GitHubClient,
  { configPath, prefix }: ProjectPaths,
): RepositoryApi {
  const { repos, teams, git, users } = octokit.rest;
  const orNothing =
    (...statuses: number[]) =>
    (error: unknown): undefined => {
      if (!hasStatus(error, ...statuses)) throw error;
    };
  const readFile = async (path: string, ref: string): Promise<Uint8Array | undefined> => {
    const data = (await repos.getContent({ owner, repo, path, ref }).catch(orNothing(404)))?.data;
    if (!data || Array.isArray(data) || data.type !== "file") return undefined;
    // Past 1 MB the content is left out.
    const { content } =
      data.content === "" && data.size > 0 ? (await git.getBlob({ owner, repo, file_sha: data.sha })).data : data;
    return Buffer.from(content, "base64");
  };
  const canRead = remembered(
    async (org: string, team_slug: string) => !!(await teams.getByName({ org, team_slug }).catch(orNothing(403, 404))),
  );
  const modesIn = remembered(async (commit: string) => {
    const { data } = await git.getTree({ owner, repo, tree_sha: commit, recursive: "1" });
    return data.truncated ? undefined : new Map(data.tree.map(({ path, mode }) => [path, mode]));
  });
  const modesInFolder = remembered(async (commit: string, folder: string) => {
    const { data } = await git.getTree({ owner, repo, tree_sha: folder === "." ? commit : `${commit}:${folder}` });
    return new Map(data.tree.map(({ path, mode }) => [posix.join(folder, path), mode]));
  });
  const readPolicy = async (branch: string): Promise<Policy> => {
    const file = await readFile(configPath, branch);
    const project = file && parseConfig(file, `${configPath} on ${branch}`);
    const config = project?.merge ?? mergeSchema.parse({});
    const roleOf: Policy["roleOf"] = project ? rolesIn(project, prefix, configPath) : () => "other";
    for (const path of config.codeowners === undefined ? CODEOWNERS_PATHS : [config.codeowners]) {
      const bytes = await readFile(path, branch);
      if (bytes) return { config, roleOf, rules: parseCodeowners(decodeText(bytes).text) };
    }
    return { config, roleOf, rules: [] };
  };
  let policy = remembered(readPolicy);

  return {
    self: remembered(async () => (await users.getAuthenticated().catch(orNothing(403, 404)))?.data.login),
    policy: (branch) => policy(branch),
    forgetPolicies: () => void (policy = remembered(readPolicy)),
    canWrite: remembered(async (username: string) => {
      try {
        const { data } = await repos.getCollaboratorPermissionLevel({ owner, repo, username });
        return data.permission === "admin" || data.permission === "write";
      } catch (error) {
        if (!hasStatus(error, 403, 404)) throw error;
        // Where the token may not ask, an objection is given the benefit of the doubt.
        return hasStatus(error, 403);
      }
    }),
    isMember: remembered(async (team: string, username: string) => {
      const [org = "", team_slug = ""] = team.slice(1).split("/");
      try {
        return (await teams.getMembershipForUserInOrg({ org, team_slug, username })).data.state === "active";
      } catch (error) {
        if (!hasStatus(error, 403, 404)) throw error;
        // A token that cannot read the team gets the same 404 as a stranger does.
        return hasStatus(error, 404) && (await canRead(org, team_slug)) ? false : null;
      }
    }),
    async specialPaths(commit, paths) {
      const special: string[] = [];
      for (const path of paths) {
        const mode = ((await modesIn(commit)) ?? (await modesInFolder(commit, posix.dirname(path)))).get(path);
        if (mode === undefined)
          throw new UserError(`${path} is not in ${commit}, so the pull request has just changed. Run this again.`);
        if (SPECIAL_MODES.includes(mode)) special.push(path);
      }
      return special;
    },
  };
}
