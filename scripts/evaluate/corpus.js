import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { status } from "../../dist/index.js";

export const CORPORA = ["opentelemetry", "astro", "typescript-localizations"];
export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

// A corpus's own files may name a repository on the internet. A measurement reads only what is on this disk.
process.env.GIT_ALLOW_PROTOCOL = "file";

export const statusOf = (folder) => status({ cwd: folder });

export function git(folder, ...args) {
  const identity = [
    "-c",
    "user.name=Evaluation",
    "-c",
    "user.email=evaluation@example.com",
    "-c",
    "commit.gpgsign=false",
  ];
  return execFileSync("git", [...identity, ...args], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  });
}

/** Runs `work` on a corpus, then puts the corpus back as it was. */
export async function restoring(folder, work) {
  const head = git(folder, "rev-parse", "HEAD").trim();
  try {
    return await work();
  } finally {
    git(folder, "reset", "--quiet", "--hard", head);
    git(folder, "clean", "--quiet", "-fd", "--exclude", "transdrift.config.json");
  }
}

/** Stages every page. The config stays untracked, or a reset would delete it. */
export function stageAll(folder) {
  git(folder, "add", "--all", "--", ".", ":!transdrift.config.json");
}

export function rewrite(folder, path, change) {
  writeFileSync(join(folder, path), change(readFileSync(join(folder, path), "utf8")));
}

/** Recall, precision and quiet, from the corpus's own scorer. */
export function score({ bundles, folder }, report, labels) {
  const file = join(folder, "report.json");
  writeFileSync(file, JSON.stringify(report));
  const output = execFileSync(process.execPath, [join(bundles, "score.mjs"), file, join(bundles, "labels", labels)]);
  const [recall, precision, quiet] = /recall (\S+), precision (\S+), quiet (\S+)/.exec(output).slice(1).map(Number);
  return { recall, precision, quiet };
}
