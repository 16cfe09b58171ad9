import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { messageOf } from "../../support/errors.js";
import { shortHash, type Cache } from "../cache.js";
import { cutOffClones, runGit } from "./git.js";
import type { Repository } from "./repository.js";

const FETCH_TIMEOUT_MS = 30 * 60_000;

/**
 * Gives a partial clone every version of its pages, in one fetch for the folders and one for the files.
 * Left to itself, git would connect once for each. Call it before the history is read.
 */
export async function fetchPageHistory(
  { root, gitFolder, head }: Repository,
  extensions: string[],
  { cache, warnings }: { cache: Cache; warnings: string[] },
): Promise<void> {
  cutOffClones.delete(root);
  const packs = await readdir(join(gitFolder, "objects", "pack")).catch(() => []);
  if (head === null || !packs.some((name) => name.endsWith(".promisor"))) return;
  const name = `fetched-${shortHash(`${root} ${extensions.join()}`)}`;
  if (cache.read(name) === head) return;
  try {
    await fetchObjects(root, await listMissing(root, head, "--filter=blob:none"));
    const [missing, pages] = await Promise.all([listMissing(root, head), listPageBlobs(root, head, extensions)]);
    await fetchObjects(
      root,
      missing.filter((id) => pages.has(id)),
    );
    await cache.write(name, head);
  } catch (error) {
    cutOffClones.add(root);
    const { hideCredentials } = await import("./source-clone.js");
    const [cause] = hideCredentials(messageOf(error)).split("\n");
    warnings.push(
      `${root} is a partial clone, and the old versions of its pages could not be fetched (${cause}). ` +
        "Pages that need them are unverified. Run the command again when its remote can be reached.",
    );
  }
}

async function listMissing(root: string, head: string, ...options: string[]): Promise<string[]> {
  const output = await runGit(root, ["rev-list", "--objects", "--quiet", "--missing=print", ...options, head, "--"]);
  return output.match(/(?<=^\?)\w+/gm) ?? [];
}

async function listPageBlobs(root: string, head: string, extensions: string[]): Promise<Set<string>> {
  const output = await runGit(root, [
    ...["-c", "diff.relative=false", "-c", "log.follow=false", "-c", "log.showSignature=false"],
    ...["log", "--raw", "--no-abbrev", "--no-renames", "--format=", "--root", "--full-history", "-c", head, "--"],
    ...extensions.map((extension) => `:(top,icase)*.${extension}`),
  ]);
  return new Set(output.match(/\b[0-9a-f]{40,64}\b/g));
}

/** The same request that git makes for a single object. */
async function fetchObjects(root: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const settings = ["-c", "fetch.negotiationAlgorithm=noop", "-c", "gc.auto=0", "-c", "maintenance.auto=false"];
  const options = ["--quiet", "--no-tags", "--no-write-fetch-head", "--recurse-submodules=no", "--filter=blob:none"];
  await runGit(root, [...settings, "fetch", ...options, "--stdin", "--", await findPromisor(root)], {
    input: `${ids.join("\n")}\n`,
    timeout: FETCH_TIMEOUT_MS,
  });
}

/** The remote that has what the clone lacks. Older versions of git name it under `extensions`. */
async function findPromisor(root: string): Promise<string> {
  const settings = await runGit(root, [
    "config",
    "--get-regexp",
    "^(remote\\..*\\.promisor|extensions\\.partialclone)$",
  ]);
  const [, remote, extension] = /^remote\.(.+)\.promisor true$|^extensions\.partialclone (.+)$/m.exec(settings) ?? [];
  return remote ?? extension ?? "origin";
}
