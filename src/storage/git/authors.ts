import { runGit } from "./git.js";
import { toProjectPath, type Repository } from "./repository.js";

export interface AuthoredCommit {
  id: string;
  /** As `.mailmap` has them. */
  name: string;
  email: string;
  /** Project paths. */
  changes: { path: string; renamedFrom?: string }[];
}

/** Who changed the files of some kinds, newest first and without merges, in one pass over history. */
export async function readAuthors(repository: Repository, extensions: string[]): Promise<AuthoredCommit[]> {
  const output = await runGit(repository.root, [
    ...[
      "-c",
      "log.follow=false",
      "-c",
      "log.showSignature=false",
      "log",
      "--no-merges",
      "--date-order",
      "--full-history",
      "--root",
    ],
    ...["--name-status", "-z", "--no-relative", "-M", "-l32767", "--encoding=UTF-8", "--format=%H%x00%aN%x00%aE"],
    ...[repository.head ?? "HEAD", "--", ...extensions.map((extension) => `:(top,icase)*.${extension}`)],
  ]);
  const fields = output.normalize("NFC").split("\0");
  const commits: AuthoredCommit[] = [];
  let index = 0;
  const next = (): string => fields[index++] ?? "";
  while (index < fields.length - 1) {
    const first = next().trim();
    if (first.length >= 40) commits.push({ id: first, name: next(), email: next(), changes: [] });
    else {
      const renamedFrom = first.startsWith("R") ? toProjectPath(repository, next()) : undefined;
      commits.at(-1)?.changes.push({ path: toProjectPath(repository, next()), renamedFrom });
    }
  }
  return commits;
}
