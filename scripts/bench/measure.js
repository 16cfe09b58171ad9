import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from "node:worker_threads"; if (isMainThread) process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS));`;

/** @typedef {{ cwd?: string, env?: Record<string, string>, memory?: boolean }} Options */
/** @typedef {{ seconds: number, stdout: string, megabytes: number }} Run */

/**
 * Runs node once. With `memory`, it also gives the peak resident megabytes of that process.
 * @type {(args: string[], options?: Options) => Run}
 */
export function run(args, { cwd, env = {}, memory = false } = {}) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...(memory ? ["--import", REPORT_MEMORY] : []), ...args],
    {
      cwd,
      env: { ...process.env, ...env },
      encoding: "utf8",
      maxBuffer: 1 << 30,
    },
  );
  if (status !== 0 && status !== 1) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return {
    seconds: (performance.now() - started) / 1000,
    stdout,
    megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024,
  };
}

/**
 * The middle one of several runs. `prepare` comes before each, and is not timed.
 * @type {(times: number, args: string[], options?: Options & { prepare?: (index: number) => unknown }) => Run}
 */
export function median(times, args, { prepare, ...options } = {}) {
  const runs = Array.from({ length: times }, (_, index) => (prepare?.(index), run(args, options)));
  return /** @type {Run} */ (runs.sort((a, b) => a.seconds - b.seconds)[times >> 1]);
}

/** @type {(name: string, run: Pick<Run, "seconds"> & Partial<Run>, note?: string) => void} */
export function print(name, { seconds, megabytes }, note = "") {
  console.log(
    `${name.padEnd(44)}${seconds.toFixed(2).padStart(8)} s${megabytes ? `${megabytes.toFixed(0).padStart(6)} MB` : " ".repeat(9)}  ${note}`,
  );
}

/** @type {(value: number, limit: number, unit: string) => string} */
export const atMost = (value, limit, unit) => judge(value, unit, value <= limit, `at most ${limit}`);

/** @type {(value: number, limit: number, unit: string) => string} */
export const atLeast = (value, limit, unit) => judge(value, unit, value >= limit, `at least ${limit}`);

/**
 * A missed target fails the run, which still goes on to its end.
 * @type {(value: number, unit: string, isMet: boolean, target: string) => string}
 */
function judge(value, unit, isMet, target) {
  if (!isMet) process.exitCode = 1;
  return `${Number(value.toPrecision(3))} ${unit} (${isMet ? "" : "MISSED: "}${target})`;
}
