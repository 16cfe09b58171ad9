import type { Project } from "../../project/project.js";
import { snapshotAt } from "../../storage/files/snapshot.js";
import { runGit } from "../../storage/git/git.js";
import type { Branch, LaterSource, Review } from "./types.js";

/** The source pages that changed while their translations were being written or were waiting. */
export async function findLaterSources(
  { root, files, sourceFiles }: Project,
  branch: Branch,
  { base, head, pages }: Pick<Review, "base" | "head" | "pages">,
): Promise<LaterSource[]> {
  const paths = new Set(
    pages.flatMap(({ edit, report }) => (edit === "affected" || edit === "deleted" ? [] : (report.sourcePath ?? []))),
  );
  if (paths.size === 0) return [];
  const isOwn = sourceFiles === files;
  const tip = (isOwn ? await snapshotAt(root, files.repository, branch.base) : sourceFiles).repository?.head;
  if (!tip) return [];
  // By first parents, a change dates from when it was merged, and not from when it was written.
  const changedIn = async (...range: string[]): Promise<Set<string>> => {
    const options = ["--first-parent", "-m", "--format=", "--name-only", "--no-renames", "--relative", "-z"];
    return new Set((await runGit(sourceFiles.root, ["log", ...options, ...range, "--"])).normalize("NFC").split("\0"));
  };
  const changedAfter = (seconds: number): Promise<Set<string>> => changedIn(`--max-age=${seconds + 1}`, tip);
  const sinceBegun = async (): Promise<Set<string>> => {
    if (isOwn) return changedIn(`${base}..${tip}`);
    const dates = await runGit(root, ["log", "--first-parent", "--format=%at", `${base}..${head}`, "--"]);
    return changedAfter(Number(dates.trim().split("\n").at(-1)));
  };
  const [begun, opened] = await Promise.all([
    sinceBegun(),
    branch.openedAt && changedAfter(Math.floor(branch.openedAt.getTime() / 1000)),
  ]);
  return [...paths].flatMap((path): LaterSource | [] =>
    opened?.has(path) ? { path, since: "opened", tip } : begun.has(path) ? { path, since: "begun", tip } : [],
  );
}
