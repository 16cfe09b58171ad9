import type { Project } from "../../project/project.js";
import { isWaiverPath, parseWaiver } from "../../project/waivers.js";
import { isUnaffected } from "../../storage/git/edits.js";
import { runGit } from "../../storage/git/git.js";
import { UserError } from "../../support/errors.js";
import { waiverFor } from "../waive.js";
import type { Review } from "./types.js";

/** The waivers among some files. A file does not say that it was forced, so its texts are weighed again. */
export async function readNewWaivers(head: Project, paths: string[]): Promise<Review["waivers"]> {
  const waivers: Review["waivers"] = [];
  for (const path of paths.filter(isWaiverPath)) {
    try {
      const waiver = await parseWaiver(path, (await head.files.read(path)) ?? "");
      waivers.push({ ...waiver, path, facts: (await waiverFor(waiver, head, { force: true })).facts });
    } catch (error) {
      // It waives nothing, and is named among the files that were not checked.
      if (!(error instanceof UserError)) throw error;
    }
  }
  return waivers.sort((a, b) => b.facts.length - a.facts.length || a.sourcePath.localeCompare(b.sourcePath));
}

/** A branch's commits, oldest first. One `waives` when its message says so and it changes one of the source pages. */
export async function readCommits(
  { root, config }: Project,
  range: string,
  sources: Set<string>,
): Promise<{ id: string; subject: string; waives: boolean }[]> {
  if (sources.size === 0) return [];
  const log = await runGit(root, ["log", "--reverse", "--no-show-signature", "-z", "--format=%H %s%n%b", range, "--"]);
  const changesSource = async (id: string): Promise<boolean> => {
    const names = await runGit(root, ["diff-tree", "-r", "-c", "-z", "--name-only", "--relative", id]);
    return names.split("\0").some((path) => sources.has(path.normalize("NFC")));
  };
  const commits = [];
  for (const entry of log.normalize("NFC").split("\0").filter(Boolean)) {
    const [, id = "", message = ""] = /^(\w+) (.*)/s.exec(entry) ?? [];
    const waives = isUnaffected(message, config.ignoredKeywords ?? []) && (await changesSource(id));
    commits.push({ id, subject: message.split("\n", 1)[0] ?? "", waives });
  }
  return commits;
}
