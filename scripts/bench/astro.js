import { execSync } from "node:child_process";
import { appendFileSync, copyFileSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { git } from "../evaluate/corpus.js";
import { atLeast, atMost, MAIN, median, print, run } from "./measure.js";

/** @typedef {import("../evaluate/corpus.js").Corpus} Corpus */
/** @typedef {import("./measure.js").Run} Run */

/**
 * What the other parts are measured against.
 * @type {(cwd: string) => Run}
 */
export function timeColdStatus(cwd) {
  const cold = median(5, [MAIN, "status", "--no-cache"], { cwd, memory: true });
  print("status of astro, no cache", cold, atMost(cold.megabytes, 500, "MB"));
  return cold;
}

/** @type {(corpus: Corpus, cold: Run) => void} */
export function benchAstro(corpus, cold) {
  const cwd = join(corpus.folder, "astro");
  const lunaria = timeLunaria(corpus, cwd);
  print("Lunaria 0.1.1", lunaria, atLeast(lunaria.seconds / cold.seconds, 8, "times that"));
  checkAgreement(cwd);

  const status = [MAIN, "status"];
  const warm = median(15, status, { cwd });
  print("status, warm", warm, atLeast(lunaria.seconds / warm.seconds, 200, "times faster than Lunaria"));
  const page = translationsBySize(cwd, "ko").find((_, index, all) => index === all.length >> 1) ?? "";
  print("bare node", median(15, ["-e", "0"]));
  print("check of a typical page, warm", median(15, [MAIN, "check", page], { cwd }), page);

  const head = git(cwd, "rev-parse", "HEAD").trim();
  const edit = (/** @type {number} */ index) => appendFileSync(join(cwd, page), `\n덧붙인 문장 ${index}.\n`);
  const commit = (/** @type {number} */ index) => (edit(index), git(cwd, "commit", "--quiet", "-am", "Edit"));
  for (const [name, prepare] of Object.entries({ "an edit to it": edit, "one new commit": commit })) {
    const result = median(9, status, { cwd, prepare });
    print(`status after ${name}`, result, atMost(result.seconds / warm.seconds, 1.25, "times warm"));
  }
  const review = [MAIN, "review", "--base", "HEAD^", "--head", "HEAD"];
  const uncached = median(5, [...review, "--no-cache"], { cwd, memory: true });
  print("review of one page, no cache", uncached, atMost(uncached.seconds / cold.seconds, 0.2, "of a cold status"));
  print("review of one page, warm", median(5, review, { cwd, memory: true }));
  git(cwd, "reset", "--quiet", "--hard", head);
}

/**
 * Smallest first.
 * @type {(cwd: string, ...locales: string[]) => string[]}
 */
export function translationsBySize(cwd, ...locales) {
  const sizeOf = (/** @type {string} */ path) => statSync(join(cwd, path)).size;
  return git(cwd, "ls-files", ...locales.map((locale) => `src/content/docs/${locale}`))
    .trim()
    .split("\n")
    .sort((a, b) => sizeOf(a) - sizeOf(b));
}

/** @type {(corpus: Corpus, cwd: string) => Run} */
function timeLunaria({ bundles, folder }, cwd) {
  const home = join(folder, "lunaria");
  mkdirSync(home);
  execSync("npm install --prefix . --silent --ignore-scripts --no-audit --no-fund @lunariajs/core@0.1.1", {
    cwd: home,
  });
  copyFileSync(join(bundles, "configs/astro.lunaria.json"), join(cwd, "lunaria.config.json"));
  const lunaria = run([join(home, "node_modules/@lunariajs/core/dist/cli/index.mjs"), "build"], { cwd, memory: true });
  if (!/Complete/i.test(lunaria.stdout)) throw new Error(`Lunaria did not finish:\n${lunaria.stdout}`);
  git(cwd, "clean", "--quiet", "-fd", "--exclude", "transdrift.config.json");
  return lunaria;
}

/**
 * Also fills the cache.
 * @param {string} cwd
 */
function checkAgreement(cwd) {
  /** @type {(flags: string[], env?: Record<string, string>) => string} */
  const report = (flags, env) => run([MAIN, "status", "--format", "json", ...flags], { cwd, env }).stdout;
  const reports = new Set([
    report([]),
    report([]),
    report(["--no-cache"], { TRANSDRIFT_THREADS: "1" }),
    report(["--no-cache"], { TRANSDRIFT_PARSER: "remark" }),
  ]);
  const verdict = reports.size === 1 ? "the same report" : "DIFFERENT reports";
  console.log(`Threaded, cached, one-thread and remark runs give ${verdict}.`);
  if (reports.size > 1) process.exitCode = 1;
}
