// Builds editors/vscode/transdrift.vsix from the build in dist/.
// The server starts threads and loads libraries by name, so it is shipped as files and not as one bundle.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { build } from "rolldown";

const CHECKOUT = resolve(import.meta.dirname, "../..");
const EXTENSION = join(CHECKOUT, "editors/vscode");
const VSIX = join(EXTENSION, "transdrift.vsix");
const VSCE = join(EXTENSION, "node_modules/@vscode/vsce/vsce");
/** Types and source maps, and packages within a package, which the lockfile lists for themselves. */
const NOT_RUN = /\.([cm]?ts|map)$|^node_modules$|^\.ready$/;

// npm writes a lockfile of its own at the end of an install.
if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd: EXTENSION, stdio: "inherit" });
}

const stage = mkdtempSync(join(tmpdir(), "transdrift-vsix-"));
process.on("exit", () => rmSync(stage, { recursive: true, force: true }));

copy(EXTENSION, stage, ["package.json", "README.md"]);
copy(CHECKOUT, stage, ["LICENSE"]);
copy(CHECKOUT, join(stage, "server"), ["package.json", "dist", "templates", ...runTimePackages(CHECKOUT)]);
copy(EXTENSION, join(stage, "client"), runTimePackages(EXTENSION));
await build({
  input: join(EXTENSION, "src/extension.ts"),
  platform: "node",
  external: /^vscode/,
  output: { file: join(stage, "client/extension.cjs"), format: "cjs" },
});
execFileSync(process.execPath, [VSCE, "package", "--no-dependencies", "--allow-missing-repository", "--out", VSIX], {
  cwd: stage,
  stdio: "pipe",
});
console.log(`Built ${VSIX} (${(statSync(VSIX).size / 1e6).toFixed(1)} MB).`);

/** @param {string} path */
function modified(path) {
  return statSync(join(EXTENSION, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/**
 * @param {string} from
 * @param {string} to
 * @param {string[]} paths
 */
function copy(from, to, paths) {
  for (const path of paths) {
    cpSync(join(from, path), join(to, path), { recursive: true, filter: (file) => !NOT_RUN.test(basename(file)) });
  }
}

/**
 * Of the optional ones, which are the native parser's binaries, only this system's is installed.
 * @param {string} folder
 */
function runTimePackages(folder) {
  /** @type {{ packages: Record<string, { dev?: boolean, devOptional?: boolean, optional?: boolean }> }} */
  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  return Object.entries(packages)
    .filter(([path, { dev, devOptional }]) => path !== "" && !dev && !devOptional && !path.includes("/@types/"))
    .filter(([path, { optional }]) => !optional || existsSync(join(folder, path)))
    .map(([path]) => path);
}
