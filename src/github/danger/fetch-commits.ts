import { messageOf, UserError } from "../../errors.js";
import { runGit } from "../../storage/git/git.js";

const TIMEOUT_MS = 10 * 60_000;

/** Brings commits and all their history into the repository. No file, branch or setting changes. */
export async function fetchCommits(folder: string, url: string, commits: string[], token?: string): Promise<void> {
  try {
    const isShallow = (await runGit(folder, ["rev-parse", "--is-shallow-repository"])).trim() === "true";
    const options = ["--quiet", "--no-tags", "--no-recurse-submodules", "--no-write-fetch-head", "--no-auto-gc"];
    await runGit(folder, ["fetch", ...options, ...(isShallow ? ["--unshallow"] : []), "--", url, ...commits], {
      timeout: TIMEOUT_MS,
      env: token && /^https?:/.test(url) ? credentials(url, token) : {},
    });
  } catch (error) {
    throw new UserError(
      `Could not fetch the pull request from ${url}: ${messageOf(error)}\n` +
        "Run this in a checkout of the repository, with the permission `contents: read`.",
    );
  }
}

/** In the environment, the token is neither saved nor listed with the process. */
function credentials(url: string, token: string): Record<string, string> {
  const first = Number(process.env.GIT_CONFIG_COUNT) || 0;
  const key = `http.${url}.extraHeader`;
  return {
    GIT_CONFIG_COUNT: String(first + 2),
    // An empty value drops the header that actions/checkout may have saved. GitHub refuses two.
    [`GIT_CONFIG_KEY_${first}`]: key,
    [`GIT_CONFIG_VALUE_${first}`]: "",
    [`GIT_CONFIG_KEY_${first + 1}`]: key,
    [`GIT_CONFIG_VALUE_${first + 1}`]: `Authorization: Basic ${btoa(`x-access-token:${token}`)}`,
  };
}
