import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";

/** Git sets some of these for hooks. They would point every command at one repository, or change what a path means. */
const INHERITED_SETTINGS = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX|\w+_PATHSPECS)$/;

export const OFFLINE = { GIT_ALLOW_PROTOCOL: "none", GIT_NO_LAZY_FETCH: "1" };

/** Partial clones whose remote did not answer. Left to itself, git would try again for every object. */
export const cutOffClones = new Set<string>();

export interface GitOptions {
  timeout?: number;
  env?: Record<string, string>;
  input?: string;
  /** Of the input and the output. UTF-8 unless given. */
  encoding?: "latin1";
  /** An exit code that is an answer, and no failure. */
  allowedCode?: number;
  /** Git then runs to its end, even if this process and its group are killed. */
  detached?: boolean;
}

/** Returns git's output, or rejects with what it said. */
export function runGit(folder: string, args: string[], options: GitOptions = {}): Promise<string> {
  const { timeout, env, input, encoding = "utf8", allowedCode = 0, detached } = options;
  return new Promise((resolve, reject) => {
    const child = startGit(folder, args, env, detached);
    const output: Buffer[] = [];
    const errors: Buffer[] = [];
    const giveUp = (): void => {
      child.kill();
      // A transport that git started can outlive it and hold the pipes open.
      child.stdout.destroy();
      child.stderr.destroy();
      reject(new Error("it took too long"));
    };
    const timer = timeout === undefined ? undefined : setTimeout(giveUp, timeout);
    child.stdin.end(input ?? "", encoding);
    child.stdout.on("data", (chunk: Buffer) => output.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => errors.push(chunk));
    child.on("error", (error) => {
      clearTimeout(timer);
      reject(new Error(`git could not be started (${error.message}). Check that it is installed and on the PATH`));
    });
    child.on("close", (code) => {
      clearTimeout(timer);
      if (code === 0 || code === allowedCode) resolve(Buffer.concat(output).toString(encoding));
      else reject(new Error(Buffer.concat(errors).toString().trim() || `git exited with ${code}`));
    });
  });
}

/** Starts git so that it never prompts and never takes a lock that it can do without. */
export function startGit(
  folder: string,
  args: string[],
  env?: GitOptions["env"],
  detached = false,
): ChildProcessWithoutNullStreams {
  const inherited = Object.entries(process.env).filter(([name]) => !INHERITED_SETTINGS.test(name));
  const child = spawn("git", args, {
    cwd: folder,
    windowsHide: true,
    detached,
    env: {
      ...Object.fromEntries(inherited),
      GIT_OPTIONAL_LOCKS: "0",
      GIT_TERMINAL_PROMPT: "0",
      GCM_INTERACTIVE: "never",
      LC_ALL: "C",
      ...(cutOffClones.has(folder) && !args.includes("fetch") && OFFLINE),
      ...env,
    },
  });
  // A broken pipe means that git has exited, which callers learn from "close".
  child.stdin.on("error", () => undefined);
  return child;
}
