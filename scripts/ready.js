// Lets `npm start` and `npm test` work in a fresh clone: installs what is missing, then builds
// unless the build is up to date.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** npm rewrites the last of these whenever it installs. */
const INPUTS = [
  "src",
  "scripts",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "node_modules/.package-lock.json",
];
const STAMP = "dist/.ready";

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const isInstalled = Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
  existsSync(`node_modules/${name}/package.json`),
);

// Without --ignore-scripts, the `prepare` script would make this build twice.
if (!isInstalled) run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");

// Taken before the build, so that a file saved during it is built the next time.
const inputs = hashOf(INPUTS);
const stamp = () => `${inputs} ${hashOf(["dist"])}`;
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== stamp()) {
  run("npm run --silent build");
  writeFileSync(STAMP, stamp());
}

/** Goes by names and content, since dates change with a checkout and can stay the same after an edit. */
function hashOf(paths) {
  const hash = createHash("sha1");
  for (const file of paths.filter(existsSync).flatMap(filesAt)) {
    if (file !== join(STAMP)) hash.update(`\0${file}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

function filesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

function run(command) {
  // npm is a batch file on Windows, which only a shell can start. Stdout is kept for the report that follows.
  const { status } = spawnSync(command, { shell: true, stdio: ["inherit", process.stderr, "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
}
