import { createHash } from "node:crypto";
import { posix } from "node:path";
import { decodeText } from "../../document/decode.js";
import { messageOf, UserError } from "../../support/errors.js";
import type { Config } from "../../config/config.js";
import { parseConfig } from "../../config/schema.js";
import { mergeSchema } from "../../config/merge.js";
import { matchLayout } from "../../layout/layout.js";
import { parseWaiver, WAIVERS_FOLDER } from "../../project/waivers.js";
import { remembered } from "../../support/memo.js";
import { hasStatus, type GitHubClient } from "../client.js";
import { CODEOWNERS_PATHS, parseCodeowners } from "../owners/codeowners.js";
import { isGuarded, mayBeWaiver } from "./guard.js";
import type { Policy, PullApi } from "./pull-api.js";
import { rolesIn } from "./scope.js";
import { withRecordOwners } from "./sync-owners.js";
import { cloneUpstream, findUpstreamChanges, type FileChange, type Version } from "./upstream.js";

/** What the pull requests of one run share. */
export interface RepositoryApi extends Pick<
  PullApi,
  "policy" | "isMember" | "canWrite" | "specialPaths" | "upstreamPaths" | "policyPaths" | "waivedPage"
> {
  /** The login of a personal token. Other tokens have none. */
  self: () => Promise<string | undefined>;
  /** By the workflow's id. */
  workflowNames: () => Promise<Map<number, string>>;
  forgetPolicies: () => void;
  /** For the job's log, and never for a comment. */
  warnings: string[];
}

export interface ProjectPaths {
  /** The project's folder on disk. The other two are from the top of the repository. */
  root: string;
  configPath: string;
  /** The project's folder, with its slash. */
  prefix: string;
}

/** What a base branch says. */
interface Base {
  policy: Policy;
  project?: Config;
  /** The config and CODEOWNERS, as they were read. */
  files: Uint8Array[];
  tip: () => Promise<string>;
}

const FILE = /^100\d{3} /;
const LINK_OR_SUBMODULE = /^1[26]0000 /;

/** Answers are kept for the run, which spares the rate limit in a sweep. */
export function octokitRepository(
  { api: octokit, repo: { owner, repo } }: GitHubClient,
  { root, configPath, prefix }: ProjectPaths,
): RepositoryApi {
  const { repos, teams, git, users, actions } = octokit.rest;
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
  const versionsIn = async (commit: string, folder?: string): Promise<Map<string, Version> | undefined> => {
    const tree_sha = folder === undefined || folder === "." ? commit : `${commit}:${folder}`;
    const query = { owner, repo, tree_sha, ...(folder === undefined && { recursive: "1" }) };
    const data = (await git.getTree(query).catch(tree_sha === commit ? undefined : orNothing(404)))?.data;
    if (data?.truncated) return undefined;
    return new Map(data?.tree.map(({ path, mode, sha }) => [posix.join(folder ?? "", path), `${mode} ${sha}`]));
  };
  const treeOf = remembered(versionsIn);
  const versionOf = async (commit: string, path: string): Promise<Version> =>
    ((await treeOf(commit)) ?? (await treeOf(commit, posix.dirname(path))))?.get(path);
  const pageNamedIn = remembered(async (version: string): Promise<string | undefined> => {
    if (!FILE.test(version)) return undefined;
    const { content } = (await git.getBlob({ owner, repo, file_sha: version.replace(FILE, "") })).data;
    return (await parseWaiver("", Buffer.from(content, "base64")).catch(() => undefined))?.sourcePath;
  });
  const readBase = async (branch: string): Promise<Base> => {
    const file = await readFile(configPath, branch);
    const project = file && parseConfig(file, `${configPath} on ${branch}`);
    const config = project?.merge ?? mergeSchema.parse({});
    const owners = config.codeowners === undefined ? CODEOWNERS_PATHS : [config.codeowners];
    const roleIn = project && rolesIn(project, prefix, configPath);
    const roleOf: Policy["roleOf"] = (path) =>
      isGuarded(path, [configPath, ...owners]) ? "guarded" : mayBeWaiver(path) ? "waiver" : (roleIn?.(path) ?? "other");
    let bytes: Uint8Array | undefined;
    for (const path of owners) bytes ??= await readFile(path, branch);
    const policy = { config, roleOf, rules: bytes ? parseCodeowners(decodeText(bytes).text) : [] };
    return {
      project,
      policy: project ? { ...policy, rules: withRecordOwners(policy, project, prefix) } : policy,
      files: [file, bytes].filter((each) => each !== undefined),
      tip: remembered(async () => (await git.getRef({ owner, repo, ref: `heads/${branch}` })).data.object.sha),
    };
  };
  let base = remembered(readBase);
  const warnings: string[] = [];
  // An upstream that is out of reach vouches for nothing, and a writer can still approve.
  const upstreamAt = remembered((url: string, ref: string | undefined) =>
    cloneUpstream(root, url, ref).catch((error: unknown) => void warnings.push(messageOf(error).split("\n")[0] ?? "")),
  );

  return {
    warnings,
    self: remembered(async () => (await users.getAuthenticated().catch(orNothing(403, 404)))?.data.login),
    policy: async (branch) => (await base(branch)).policy,
    forgetPolicies: () => void (base = remembered(readBase)),
    workflowNames: remembered(async () => {
      const workflows = await octokit.paginate(actions.listRepoWorkflows, { owner, repo, per_page: 100 });
      return new Map(workflows.map(({ id, name }) => [id, name]));
    }),
    canWrite: remembered(async (username: string) => {
      try {
        const { data } = await repos.getCollaboratorPermissionLevel({ owner, repo, username });
        return data.permission === "admin" || data.permission === "write";
      } catch (error) {
        if (!hasStatus(error, 403, 404)) throw error;
        return hasStatus(error, 403) ? null : false;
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
        const version = await versionOf(commit, path);
        if (version === undefined)
          throw new UserError(`${path} is not in ${commit}, so the pull request has just changed. Run this again.`);
        if (LINK_OR_SUBMODULE.test(version)) special.push(path);
      }
      return special;
    },
    async policyPaths(branch, paths) {
      const { files, tip } = await base(branch);
      const ids = files.map((bytes) => createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex"));
      const found: string[] = [];
      for (const path of paths)
        if (ids.includes((await versionOf(await tip(), path))?.split(" ")[1] ?? "")) found.push(path);
      return found;
    },
    async waivedPage(branch, commit, path) {
      const { project, policy, tip } = await base(branch);
      // Where the source is in another repository, so are its owners.
      if (!project || project.sourceRepository || posix.dirname(path) !== prefix + WAIVERS_FOLDER) return undefined;
      const versions = [await versionOf(await tip(), path), await versionOf(commit, path)];
      const [page, ...others] = new Set(await Promise.all(versions.flatMap((each) => (each ? pageNamedIn(each) : []))));
      if (page === undefined || others.length > 0 || policy.roleOf(prefix + page) === "translation") return undefined;
      // Only the very path of today's page will do. A waiver also holds under a former one, which may have other owners.
      if (!FILE.test((await versionOf(await tip(), prefix + page)) ?? "")) return undefined;
      const layout = await matchLayout(project, [{ path: page, realPath: page, diskPath: null }], []);
      return layout.some(({ sources }) => sources.size > 0) ? prefix + page : undefined;
    },
    async upstreamPaths(branch, commit, paths) {
      const { project, tip } = await base(branch);
      const source = project?.sourceRepository;
      const clone = source && (await upstreamAt(source.url, source.ref));
      if (!clone) return [];
      const changes: FileChange[] = [];
      for (const path of paths)
        changes.push({ path, before: await versionOf(await tip(), path), after: await versionOf(commit, path) });
      return findUpstreamChanges(clone, project, prefix, changes);
    },
  };
}
