import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { git } from "../evaluate/corpus.js";
import { atMost, MAIN, median, print } from "./measure.js";

/**
 * Times a fork that is 21 months behind, against a cold `status` on astro.
 * @type {(corpus: import("../evaluate/corpus.js").Corpus, astroSeconds: number) => void}
 */
export function benchFork({ bundles, folder }, astroSeconds) {
  execFileSync(join(bundles, "sites/unpack"), [folder, "react"], { stdio: ["ignore", "ignore", "inherit"] });
  const cwd = join(folder, "react-fr");
  git(cwd, "config", "user.name", "Benchmark");
  git(cwd, "config", "user.email", "benchmark@example.com");
  const head = git(cwd, "rev-parse", "HEAD").trim();
  for (const command of ["status", "sync"]) {
    const args = [MAIN, command, "--no-cache", "--source", join(folder, "react")];
    const result = median(3, args, { cwd, memory: true, prepare: () => git(cwd, "reset", "--quiet", "--hard", head) });
    const limits = [atMost(result.seconds / astroSeconds, 1, "times astro"), atMost(result.megabytes, 1000, "MB")];
    print(`${command} of react-fr, no cache`, result, limits.join(", "));
  }
}
