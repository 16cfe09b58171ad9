import { credentials } from "../git-credentials.js";
import { messageOf, UserError } from "../../support/errors.js";
import { runGit } from "../../storage/git/git.js";

const TIMEOUT_MS = 10 * 60_000;

/** Brings commits and all their history into the repository. No file, branch or setting changes. */
export async function fetchCommits(folder: string, url: string, commits: string[], token?: string): Promise<void> {
  try {
    const isShallow = (await runGit(folder, ["rev-parse", "--is-shallow-repository"])).trim() === "true";
    const options = ["--quiet", "--no-tags", "--no-recurse-submodules", "--no-write-fetch-head", "--no-auto-gc"];
    await runGit(folder, ["fetch", ...options, ...(isShallow ? ["--unshallow"] : []), "--", url, ...commits], {
      timeout: TIMEOUT_MS,
      env: credentials(url, token),
    });
  } catch (error) {
    throw new UserError(
      `Could not fetch the pull request from ${url}: ${messageOf(error)}\n` +
        "Run this in a checkout of the repository, with the permission `contents: read`.",
    );
  }
}
