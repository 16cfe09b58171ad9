import { posix } from "node:path";
import { messageOf, UserError } from "../../support/errors.js";
import { serverUrl, parseRepositoryReference } from "../../config/localize.js";
import { findRepository } from "../../storage/git/repository.js";
import { commitSnapshot } from "../../storage/files/snapshot.js";
import { cloneSource, type CloneRequest } from "../../storage/git/source-clone.js";
import type { Tree } from "./tree.js";

export type CloneOptions = Omit<CloneRequest, "url" | "ref" | "alwaysFetch">;

/** Reads `owner/repo#branch`. With no branch, it is the repository's default. */
export function parseReference(reference: string): { repository: string; url: string; ref: string } {
  const { repository, branch: ref = "HEAD" } = parseRepositoryReference(reference) ?? {};
  if (!repository) throw new UserError(`"${reference}" is not a repository. Write owner/repo or owner/repo#branch.`);
  return { repository, url: `${serverUrl()}/${repository}.git`, ref };
}

/** Returns the folder of a bare clone. It is never out of date, since its files replace others. */
export async function cloneReference(reference: string, options: CloneOptions): Promise<string> {
  const { url, ref } = parseReference(reference);
  return cloneSource({ ...options, url, ref, alwaysFetch: true }).catch((error: unknown) => {
    const [cause] = messageOf(error).replace("The source", reference).split("\n");
    throw new UserError(`${cause}\nCheck the name, the branch, and that git can reach it.`);
  });
}

export async function remoteTree(reference: string, options: CloneOptions): Promise<Tree> {
  const clone = await cloneReference(reference, options);
  const repository = await findRepository(clone, options.warnings);
  if (!repository) throw new UserError(`The clone of ${reference} cannot be read. Delete ${clone} and try again.`);
  const snapshot = commitSnapshot(repository);
  return {
    name: reference,
    list: async (folder) =>
      (await snapshot.scan([folder])).files.map(({ path }) => path.slice(folder ? folder.length + 1 : 0)),
    read: (folder, path) => snapshot.read(posix.join(folder, path)),
  };
}
