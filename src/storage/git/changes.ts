import { UserError } from "../../support/errors.js";
import { runGit } from "./git.js";
import { resolveCommit } from "./repository.js";

export interface ChangedFile {
  /** For a deleted file, the path that it had. */
  path: string;
  /** Null for a new file. */
  oldPath: string | null;
  isDeleted: boolean;
}

/** The commit at which `head` left `ref`. */
export async function findMergeBase(root: string, ref: string, head = "HEAD"): Promise<string> {
  const resolve = async (name: string): Promise<string> => {
    const id = (await resolveCommit(root, name)) ?? (await resolveCommit(root, `refs/remotes/origin/${name}`));
    if (!id) throw new UserError(`${root} has no commit "${name}". Check the name, or fetch it first.`);
    return id;
  };
  const base = await runGit(root, ["merge-base", await resolve(ref), await resolve(head)]).catch((error: unknown) => {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `"${ref}" and "${head}" share no commit here. In a shallow clone, run \`git fetch --unshallow\`.`,
    );
  });
  return base.trim();
}

/** Whether `commit` is `later`, or is in its history. False also when either is unknown. */
export function isAncestor(root: string, commit: string, later: string): Promise<boolean> {
  return runGit(root, ["merge-base", "--is-ancestor", "--end-of-options", commit, later]).then(
    () => true,
    () => false,
  );
}

/** The project's files that differ between two commits. */
export async function listChanges(root: string, base: string, head: string): Promise<ChangedFile[]> {
  const output = await runGit(root, [
    "diff-tree",
    "-r",
    "-z",
    "-M",
    "-l32767",
    "--name-status",
    "--relative",
    base,
    head,
  ]);
  const fields = output.normalize("NFC").split("\0");
  const files: ChangedFile[] = [];
  for (let index = 0; index < fields.length - 1;) {
    const [status = "", first = ""] = [fields[index++], fields[index++]];
    const path = status.startsWith("R") ? (fields[index++] ?? "") : first;
    files.push({ path, oldPath: status === "A" ? null : first, isDeleted: status === "D" });
  }
  return files;
}

export async function countCommits(root: string, base: string, head: string): Promise<number> {
  return Number(await runGit(root, ["rev-list", "--count", "--no-merges", `${base}..${head}`]));
}
