import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export type Files = Record<string, string | Uint8Array | null>;

export const CONFIG = JSON.stringify({
  locales: ["ko"],
  collections: [{ source: "en/{path}.md", translation: "{locale}/{path}.md" }],
});

/** A folder that is removed when the test ends. */
export function tempFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "transdrift-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const START = Date.UTC(2024, 0, 1) / 1000;
let clock = START;

export function resetClock() {
  clock = START;
}

const SETTINGS = [
  "user.name=Test",
  "user.email=test@example.com",
  "commit.gpgsign=false",
  // Otherwise every commit starts a second git, which finds nothing to do.
  "maintenance.auto=false",
].flatMap((setting) => ["-c", setting]);

/** Copying and removing the sample hooks is much of what a small repository costs. */
const NO_TEMPLATE = "--template=";

/** A real repository. Each git command runs an hour after the one before, across all repositories. */
export class Repo {
  readonly root: string;

  constructor({ root = tempFolder(), git = true } = {}) {
    this.root = root;
    if (git) this.git("init", "--quiet", NO_TEMPLATE, "--initial-branch=main");
  }

  git(...args: string[]) {
    const date = `${(clock += 3600)} +0000`;
    return execFileSync("git", [...SETTINGS, ...args], {
      cwd: this.root,
      encoding: "utf8",
      stdio: "pipe",
      maxBuffer: Infinity,
      env: { ...process.env, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date },
    }).trim();
  }

  /** Writes each file, or deletes it for null. */
  write(files: Files) {
    for (const [path, content] of Object.entries(files)) {
      const file = join(this.root, path);
      mkdirSync(dirname(file), { recursive: true });
      if (content === null) rmSync(file);
      else writeFileSync(file, content);
    }
    return this;
  }

  read(path: string) {
    return readFileSync(join(this.root, path), "utf8");
  }

  /** Commits everything and returns the commit's id. */
  commit(files: Files = {}, message = "Edit") {
    this.write(files);
    this.git("add", "--all");
    // The summary starts with the id, which saves asking for it.
    const summary = this.git("-c", "core.abbrev=no", "commit", "--allow-empty", "--message", message);
    return /([\da-f]{40,})\] /.exec(summary)![1]!;
  }

  clone(...options: string[]) {
    const copy = new Repo({ git: false });
    copy.git("clone", "--quiet", NO_TEMPLATE, ...options, `file://${this.root}`, ".");
    return copy;
  }
}
