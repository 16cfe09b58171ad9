import { syntaxOf } from "../../document/formats.js";
import type { Project } from "../../project/project.js";
import { runGit } from "../../storage/git/git.js";
import { toProjectPath } from "../../storage/git/repository.js";

/** The files that could be pages and differ from `head`, if that is what is checked out. */
export async function findUncommitted({ root, files: { repository } }: Project, head: string): Promise<string[]> {
  if (!repository || repository.bare || repository.head !== head) return [];
  const status = await runGit(root, [
    "status",
    "--porcelain",
    "-z",
    "--no-renames",
    "--untracked-files=all",
    "--",
    ".",
  ]);
  return status
    .split("\0")
    .filter((entry) => syntaxOf(entry) !== undefined)
    .map((entry) => toProjectPath(repository, entry.slice(3)));
}
