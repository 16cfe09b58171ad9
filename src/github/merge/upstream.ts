import { posix, resolve } from "node:path";
import type { Config } from "../../config/config.js";
import { withoutSharedEnd } from "../../layout/detect/fork/mapping.js";
import { folderOf } from "../../layout/patterns.js";
import { GIT_URL } from "../../project/sources.js";
import { runGit } from "../../storage/git/git.js";
import { listRemotes } from "../../storage/git/remotes.js";
import { cloneSource } from "../../storage/git/source-clone.js";

/** A file's mode and blob id, with a space between. Undefined where there is no file. */
export type Version = string | undefined;

export interface FileChange {
  path: string;
  before: Version;
  after: Version;
}

/** Clones the upstream that a fork's config names. `root` is the project's folder on disk. */
export async function cloneUpstream(root: string, url: string, ref = "HEAD"): Promise<string> {
  let address = GIT_URL.test(url) ? url : resolve(root, url);
  // For a branch of the same repository, a job's checkout has too little history.
  if (address === root) address = (await listRemotes(root)).find(({ name }) => name === "origin")?.url ?? root;
  return cloneSource({ url: address, ref, useCache: true, alwaysFetch: true, warnings: [] });
}

/**
 * The paths whose change the upstream made too: it had the file as it was before, and later as it is after. So nothing
 * goes back to an old version, and none of the fork's own work is lost. The pull request's record and commits, which
 * anyone can make, are not asked.
 */
export async function findUpstreamChanges(
  clone: string,
  { collections }: Config,
  prefix: string,
  changes: FileChange[],
): Promise<string[]> {
  const { source = "", translation = "" } = collections[0] ?? {};
  const { own, upstream } = withoutSharedEnd(posix.join(folderOf(translation), "_"), posix.join(folderOf(source), "_"));
  // With no shared ancestry, the fork's folder may stand for another of the upstream's.
  const placesOf = (path: string): string[] =>
    path.startsWith(prefix + own) ? [path, upstream + path.slice((prefix + own).length)] : [path];
  const versions = await readVersions(clone, [...new Set(changes.flatMap(({ path }) => placesOf(path)))]);
  const isTheirs = ({ path, before, after }: FileChange): boolean =>
    placesOf(path).some((place) => {
      const past = [...(versions.get(place) ?? []), undefined];
      return (before ?? after) !== undefined && past.includes(after) && past.indexOf(after) <= past.indexOf(before);
    });
  return changes.filter(isTheirs).map(({ path }) => path);
}

/** Newest first, and only as the branch itself had them: a merged pull request's commits may hold what nobody accepted. */
async function readVersions(clone: string, paths: string[]): Promise<Map<string, Version[]>> {
  const flags = ["--first-parent", "-m", "--raw", "-z", "--no-abbrev", "--no-renames", "--root", "--format="];
  const output = await runGit(clone, ["--git-dir=.", "--literal-pathspecs", "log", ...flags, "HEAD", "--", ...paths]);
  const versions = new Map<string, Version[]>();
  for (const [, mode, blob, status, path = ""] of output.matchAll(/:\d+ (\d+) \w+ (\w+) ([A-Z])\0([^\0]+)/g))
    versions.set(path, [...(versions.get(path) ?? []), status === "D" ? undefined : `${mode} ${blob}`]);
  return versions;
}
