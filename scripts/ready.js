// Lets `npm start` and `npm test` work in a fresh clone: installs what is missing, then builds.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const isInstalled = Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
  existsSync(`node_modules/${name}/package.json`),
);

// Without --ignore-scripts, the `prepare` script would make this build twice.
if (!isInstalled) run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
run("npm run --silent build");

function run(command) {
  // npm is a batch file on Windows, which only a shell can start. Stdout is kept for the report that follows.
  const { status } = spawnSync(command, { shell: true, stdio: ["inherit", process.stderr, "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
}
