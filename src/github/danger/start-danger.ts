import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { UserError } from "../../support/errors.js";
import type { GitHubClient } from "../client.js";
import { Outcome, type Settings } from "./outcome.js";
import { REVIEW_ID } from "./posts.js";

const READY_DANGERFILE = fileURLToPath(new URL("../../../templates/dangerfile.cjs", import.meta.url));
/** Danger's own settings could point it at another pull request or host, or keep it from posting. */
const DANGER_SETTING = /^DANGER_(?!DISABLE_)/;
/** Danger's requests have no timeout of their own. */
const TIMEOUT_MS = 15 * 60_000;

/** Runs `danger ci` on a pull request. Undefined when it ended before the dangerfile reviewed anything. */
export async function startDanger(
  { repo, apiUrl, token }: GitHubClient,
  number: number,
  settings: Settings,
  onLog: (line: string) => void,
  dangerfile = READY_DANGERFILE,
): Promise<Outcome | undefined> {
  const args = [findDanger(), "--id", REVIEW_ID, "--dangerfile", dangerfile, "--failOnErrors"];
  const folder = await mkdtemp(join(tmpdir(), "transdrift-"));
  const outcomeFile = join(folder, "outcome.json");
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !DANGER_SETTING.test(name))),
    DANGER_MANUAL_CI: "true",
    DANGER_MANUAL_GH_REPO: `${repo.owner}/${repo.repo}`,
    DANGER_MANUAL_PR_NUM: String(number),
    DANGER_GITHUB_API_BASE_URL: apiUrl,
    DANGER_GITHUB_API_TOKEN: token,
    TRANSDRIFT_DANGER_SETTINGS: JSON.stringify(settings),
    TRANSDRIFT_DANGER_OUTCOME: outcomeFile,
  };
  try {
    const child = spawn(process.execPath, args, {
      cwd: settings.cwd,
      env,
      stdio: ["ignore", "pipe", "pipe"],
      timeout: TIMEOUT_MS,
    });
    // Danger's log can quote the comment, and so the pages. It is printed with the same care as our own.
    for (const input of [child.stdout, child.stderr]) createInterface({ input }).on("line", onLog);
    await once(child, "close");
    const json = await readFile(outcomeFile, "utf8").catch(() => undefined);
    if (json === undefined) return undefined;
    const outcome = Outcome.parse(JSON.parse(json));
    // The exit code is what tells of a user's other rules.
    if (child.exitCode !== 0 && dangerfile !== READY_DANGERFILE) outcome.failure ??= "The dangerfile failed.";
    return outcome;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The program behind `danger ci`. Started directly, it is the process that a timeout stops. */
function findDanger(): string {
  try {
    return createRequire(import.meta.url).resolve("danger/distribution/commands/danger-ci.js");
  } catch {
    throw new UserError("Danger is not installed. Add it beside transdrift: npm install --save-dev danger@14");
  }
}
