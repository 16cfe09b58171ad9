import { messageOf, UserError } from "../../support/errors.js";
import { runGit } from "./git.js";
import { resolveCommit } from "./repository.js";
import { hideCredentials, NO_PROMPTS } from "./source-clone.js";

const USUAL_BRANCHES = ["HEAD", "main", "master"];
const MOST_MERGES = 200;

export interface Remote {
  name: string;
  url: string;
}

export async function listRemotes(root: string): Promise<Remote[]> {
  const lines = await runGit(root, ["config", "--get-regexp", String.raw`^remote\..*\.url$`]).catch(() => "");
  return Array.from(lines.matchAll(/^remote\.([^-\s]\S*)\.url (.+)$/gm), ([, name = "", url = ""]) => ({ name, url }));
}

/** The addresses that the latest merges say they pulled from, newest first. Anyone can write such a message. */
export async function listPulledAddresses(root: string): Promise<string[]> {
  const subjects = await runGit(root, ["log", "--merges", `--max-count=${MOST_MERGES}`, "--format=%s"]).catch(() => "");
  return Array.from(subjects.matchAll(/^Merge branch '[^']+' of (\S+)/gm), ([, address = ""]) => address);
}

/** A branch of a remote, as last fetched. With no name, its default branch, or its only one. */
export async function findRemoteBranch(root: string, { name }: Remote, wanted?: string): Promise<string | undefined> {
  const folder = `refs/remotes/${name}/`;
  const lines = await runGit(root, ["for-each-ref", "--format=%(refname) %(symref)", folder]);
  const branches = new Map(
    Array.from(lines.matchAll(/^(\S+) (\S*)$/gm), ([, ref = "", target]) => [
      ref.slice(folder.length),
      (target || ref).slice(folder.length),
    ]),
  );
  if (wanted !== undefined) return branches.get(wanted);
  const [only] = branches.size === 1 ? branches.values() : [];
  return USUAL_BRANCHES.map((branch) => branches.get(branch)).find(Boolean) ?? only;
}

/** Does what `git fetch` does, and learns the default branch where the remote's is not known. */
export async function fetchRemote(root: string, remote: Remote, timeout: number): Promise<void> {
  const options = { timeout, env: NO_PROMPTS };
  try {
    const flags = ["--quiet", "--no-tags", "--no-recurse-submodules", "--no-write-fetch-head", "--no-auto-gc"];
    await runGit(root, ["fetch", ...flags, "--", remote.name], options);
  } catch (error) {
    const [cause] = hideCredentials(messageOf(error)).split("\n");
    throw new UserError(`The remote ${remote.name} could not be fetched (${cause}).`);
  }
  if (!(await resolveCommit(root, `refs/remotes/${remote.name}/HEAD`)))
    await runGit(root, ["remote", "set-head", "--auto", "--", remote.name], options).catch(() => undefined);
}
