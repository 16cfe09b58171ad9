import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { status } from "../../dist/index.js";

/** @typedef {{ bundles: string, folder: string }} Corpus */
/** @typedef {{ name: string, value: number, atLeast?: number, atMost?: number, detail?: string }} Figure */

export const CORPORA = ["opentelemetry", "astro", "typescript-localizations"];
export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

// A corpus's own files may name a repository on the internet. A measurement reads only what is on this disk.
process.env.GIT_ALLOW_PROTOCOL = "file";

/** @type {(folder: string) => ReturnType<typeof status>} */
export const statusOf = (folder) => status({ cwd: folder });

/** @type {(folder: string, ...args: string[]) => string} */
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

/**
 * Runs `work` on a corpus, then puts the corpus back as it was.
 * @type {<Result>(folder: string, work: () => Result | Promise<Result>) => Promise<Result>}
 */
export async function restoring(folder, work) {
  const head = git(folder, "rev-parse", "HEAD").trim();
  try {
    return await work();
  } finally {
    git(folder, "reset", "--quiet", "--hard", head);
    git(folder, "clean", "--quiet", "-fd", "--exclude", "transdrift.config.json");
  }
}

/**
 * Stages every page. The config stays untracked, or a reset would delete it.
 * @type {(folder: string) => void}
 */
export function stageAll(folder) {
  git(folder, "add", "--all", "--", ".", ":!transdrift.config.json");
}

/** @type {(folder: string, path: string, change: (text: string) => string) => void} */
export function rewrite(folder, path, change) {
  writeFileSync(join(folder, path), change(readFileSync(join(folder, path), "utf8")));
}

/**
 * Recall, precision and quiet, from the corpus's own scorer.
 * @type {(corpus: Corpus, report: unknown, labels: string, flags?: string[]) => Record<"recall" | "precision" | "quiet", number>}
 */
export function score({ bundles, folder }, report, labels, flags = []) {
  const file = join(folder, "report.json");
  writeFileSync(file, JSON.stringify(report));
  const output = execFileSync(process.execPath, [
    join(bundles, "score.mjs"),
    file,
    join(bundles, "labels", labels),
    ...flags,
  ]);
  const [, recall = 0, precision = 0, quiet = 0] =
    /recall (\S+), precision (\S+), quiet (\S+)/.exec(String(output))?.map(Number) ?? [];
  return { recall, precision, quiet };
}
