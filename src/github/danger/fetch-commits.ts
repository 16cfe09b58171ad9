import { credentials } from "../git-credentials.js";
import { messageOf, UserError } from "../../support/errors.js";
import { runGit } from "../../storage/git/git.js";

const TIMEOUT_MS = 10 * 60_000;

/**
 * Brings commits, a branch and all their history into the repository, and gives the branch's tip if it still exists.
 * No file, branch or setting changes.
 */
export async function fetchCommits(
  folder: string,
  url: string,
  { commits, branch }: { commits: string[]; branch: string },
  token?: string,
): Promise<string | undefined> {
  const remote = { timeout: TIMEOUT_MS, env: credentials(url, token) };
  const ref = `refs/heads/${branch}`;
  try {
    const listed = (await runGit(folder, ["ls-remote", "--", url, ref], remote)).split("\n");
    const tip = listed.map((line) => line.split("\t")).find(([, name]) => name === ref)?.[0];
    const isShallow = (await runGit(folder, ["rev-parse", "--is-shallow-repository"])).trim() === "true";
    const options = ["--quiet", "--no-tags", "--no-recurse-submodules", "--no-write-fetch-head", "--no-auto-gc"];
    const wanted = tip ? [tip, ...commits] : commits;
    await runGit(folder, ["fetch", ...options, ...(isShallow ? ["--unshallow"] : []), "--", url, ...wanted], remote);
    return tip;
  } catch (error) {
    throw new UserError(
      `Could not fetch the pull request from ${url}: ${messageOf(error)}\n` +
        "Run this in a checkout of the repository, with the permission `contents: read`.",
    );
  }
}
