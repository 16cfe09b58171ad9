// Times transdrift beside Lunaria on real corpora, and on generated repositories of growing size.
// usage: npm run bench -- <corpus folder> [part…]
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { benchAstro, timeColdStatus } from "./astro.js";
import { benchEditor } from "./editor.js";
import { benchFork } from "./forks.js";
import { benchScaling } from "./scale.js";
import { benchTldr } from "./tldr.js";

const [given = "", ...chosen] = process.argv.slice(2);
const bundles = resolve(given);
const folder = mkdtempSync(join(tmpdir(), "transdrift-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const [corpus, astro] = [{ bundles, folder }, join(folder, "astro")];

/** @type {Record<string, (cold: import("./measure.js").Run) => unknown>} */
const PARTS = {
  astro: (cold) => benchAstro(corpus, cold),
  tldr: (cold) => benchTldr(corpus, cold.seconds),
  fork: (cold) => benchFork(corpus, cold.seconds),
  editor: () => benchEditor(astro),
  scale: () => benchScaling(folder),
};
if (!existsSync(join(bundles, "unpack")) || chosen.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`usage: npm run bench -- <folder with the corpus's unpack script> [${Object.keys(PARTS).join("|")}…]`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores`);
execFileSync(join(bundles, "unpack"), [folder], { stdio: ["ignore", "ignore", "inherit"] });
const cold = timeColdStatus(astro);
for (const [name, bench] of Object.entries(PARTS)) if (chosen.length === 0 || chosen.includes(name)) await bench(cold);
