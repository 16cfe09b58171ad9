import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { tempFolder } from "./repo.js";

export const DIST = process.env.TRANSDRIFT_DIST ?? fileURLToPath(new URL("../../dist", import.meta.url));
const MAIN = `${DIST}/cli/main.js`;

/** Runs the built CLI to its end. It does not block, so a server in the test can answer it. */
export async function cli(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = startCli(cwd, args, env);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { code, stdout, stderr };
}

/** Starts the built CLI with an empty cache, and without the settings that the test run would leak into it. */
export function startCli(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|GITHUB_|NO_COLOR|FORCE_COLOR)/i.test(name));
  return spawn(process.execPath, [MAIN, ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...Object.fromEntries(inherited), TRANSDRIFT_CACHE_DIR: tempFolder(), ...env },
  });
}
