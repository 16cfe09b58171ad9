import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { UserError } from "../support/errors.js";

export interface SharedOptions {
  cwd?: string;
  config?: string;
  locale?: string[];
  source?: string;
  cache: boolean;
}

export function pullNumber(given: string): number {
  if (/^[1-9]\d{0,9}$/.test(given)) return Number(given);
  throw new UserError(`--pr ${given} is not a number. Give the pull request's number.`);
}

/** Links are resolved, as git resolves them, so that paths under it can be compared with the project's root. */
export function workingFolder({ cwd = "." }: SharedOptions): string {
  if (!existsSync(cwd) || !statSync(cwd).isDirectory()) {
    throw new UserError(`--cwd ${cwd} is not a folder. Give the folder that holds the project.`);
  }
  return realpathSync.native(cwd);
}

/** A path starts from `--cwd`. One that exists only from the shell's folder, as reports print it, works too. */
export function resolvePath(path: string, options: SharedOptions): string {
  const fromWorkingFolder = resolve(workingFolder(options), path);
  return existsSync(fromWorkingFolder) || !existsSync(path) ? fromWorkingFolder : resolve(path);
}
