import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { tempFolder } from "./repo.js";
import { runWarm } from "./warm-process.js";

export const DIST = process.env.TRANSDRIFT_DIST ?? fileURLToPath(new URL("../../dist", import.meta.url));
export const TRANSDRIFT = `${DIST}/cli/main.js`;
export const DOCS_SYNC = `${DIST}/cli/docs-sync/main.js`;

/** Node reads these as it starts, so a process that is running already would ignore them. */
const START_UP_SETTING = /^(NODE_|LANG|LC_)/;

/** Runs the built CLI to its end, in a process that is reused. It does not block, so a server in the test can answer it. */
export function cli(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  if (Object.keys(env).some((name) => START_UP_SETTING.test(name))) return freshCli(cwd, args, env);
  return runWarm({ main: TRANSDRIFT, args, cwd, env: environment(env) });
}

/** As `cli`, in a process of its own. Only here do `exit` handlers run, and modules start with no state. */
export async function freshCli(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = startCli(cwd, args, env);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { code, stdout, stderr };
}

export function startCli(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  return spawn(process.execPath, [TRANSDRIFT, ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
    env: environment(env),
  });
}

/** An empty cache, and none of the settings that the test run would leak into the CLI. */
export function environment(env: NodeJS.ProcessEnv) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|GITHUB_|NO_COLOR|FORCE_COLOR)/i.test(name));
  return { ...Object.fromEntries(inherited), TRANSDRIFT_CACHE_DIR: tempFolder(), ...env };
}
