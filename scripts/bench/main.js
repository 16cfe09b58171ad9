// Times transdrift beside Lunaria on the astro corpus, and on generated repositories of growing size.
// usage: npm run bench -- <corpus folder>
import { execFileSync, execSync } from "node:child_process";
import { appendFileSync, copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { openProject } from "../../dist/project/project.js";
import { git } from "../evaluate/corpus.js";
import { benchEditor } from "./editor.js";
import { benchFork } from "./forks.js";
import { MAIN, median, print, run } from "./measure.js";
import { benchScaling } from "./scale.js";

const PAGE = "src/content/docs/ko/guides/routing.mdx";

const bundles = resolve(process.argv[2] ?? "");
if (!existsSync(join(bundles, "unpack"))) {
  console.error("usage: npm run bench -- <folder with the corpus's unpack script>");
  process.exit(2);
}
const folder = mkdtempSync(join(tmpdir(), "transdrift-bench-"));
try {
  console.log(`Node ${process.version}, ${availableParallelism()} cores`);
  execFileSync(join(bundles, "unpack"), [folder], { stdio: ["ignore", "ignore", "inherit"] });
  const cwd = join(folder, "astro");
  benchFork({ bundles, folder }, benchAstro(cwd, timeLunaria(cwd)));
  await benchEditor(cwd);
  benchScaling(folder);
  await benchDetection();
} finally {
  rmSync(folder, { recursive: true, force: true });
}

async function benchDetection() {
  execFileSync(join(bundles, "sites/unpack"), [folder, "tldr"], { stdio: ["ignore", "ignore", "inherit"] });
  const cwd = join(folder, "tldr");
  const start = performance.now();
  await openProject({ cwd, cache: false });
  const seconds = (performance.now() - start) / 1000;
  const cold = run([MAIN, "status", "--no-cache"], { cwd, memory: true });
  print("status of tldr, no cache", cold);
  print("its detection", { seconds }, `${((100 * seconds) / cold.seconds).toFixed(1)}% of that`);
  if (10 * seconds >= cold.seconds) process.exitCode = 1;
}

function timeLunaria(cwd) {
  const home = join(folder, "lunaria");
  mkdirSync(home);
  execSync("npm install --prefix . --silent --ignore-scripts --no-audit --no-fund @lunariajs/core@0.1.1", {
    cwd: home,
  });
  copyFileSync(join(bundles, "configs/astro.lunaria.json"), join(cwd, "lunaria.config.json"));
  const lunaria = run([join(home, "node_modules/@lunariajs/core/dist/cli/index.mjs"), "build"], { cwd, memory: true });
  if (!/Complete/i.test(lunaria.stdout)) throw new Error(`Lunaria did not finish:\n${lunaria.stdout}`);
  git(cwd, "clean", "--quiet", "-fd", "--exclude", "transdrift.config.json");
  print("Lunaria 0.1.1", lunaria);
  return lunaria;
}

/** Gives the seconds of a cold `status`. */
function benchAstro(cwd, lunaria) {
  const status = (name, times, flags, options) => {
    const result = median(times, [MAIN, "status", ...flags], { cwd, ...options });
    print(name, result, `${(lunaria.seconds / result.seconds).toFixed(0)} times faster`);
    return result.seconds;
  };
  const report = (flags, env) => run([MAIN, "status", "--format", "json", ...flags], { cwd, env }).stdout;
  const cold = status("status, no cache", 5, ["--no-cache"], { memory: true });
  const reports = [
    report([]),
    report([]),
    report(["--no-cache"], { TRANSDRIFT_THREADS: "1" }),
    report(["--no-cache"], { TRANSDRIFT_PARSER: "remark" }),
  ];
  status("status, warm", 9, []);

  const bare = median(15, ["-e", "0"]);
  const check = median(15, [MAIN, "check", PAGE], { cwd });
  print("bare node", bare);
  print("check of one page, warm", check, `${(check.seconds / bare.seconds).toFixed(1)} times bare node`);

  const edit = (index) => appendFileSync(join(cwd, PAGE), `\n덧붙인 문장 ${index}.\n`);
  status("status after one edited page", 5, [], { prepare: edit });
  status("status after one new commit", 5, [], {
    prepare: (index) => (edit(index), git(cwd, "commit", "--quiet", "--all", "--message", "Edit")),
  });
  const review = [MAIN, "review", "--base", "HEAD^", "--head", "HEAD"];
  print("review of one page, no cache", median(3, [...review, "--no-cache"], { cwd, memory: true }));
  print("review of one page, warm", median(3, review, { cwd, memory: true }));

  const isSame = new Set(reports).size === 1;
  console.log(`Threaded, cached, one-thread and remark runs give ${isSame ? "the same report" : "DIFFERENT reports"}.`);
  if (!isSame) process.exitCode = 1;
  return cold;
}
