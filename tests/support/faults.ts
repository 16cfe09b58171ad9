import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { TRANSDRIFT } from "./cli.js";
import { CONFIG, Repo, tempFolder } from "./repo.js";
import { runWarm } from "./warm-process.js";

export interface Fault {
  /** A shell line around the command, which is `"$@"`. */
  shell?: string;
  /** Module code that runs before the CLI. */
  preload?: string;
  env?: NodeJS.ProcessEnv;
  main?: string;
}

/** Runs a built CLI under a fault. The code is null when it was killed. */
export function run(cwd: string, args: string[], { shell = 'exec "$@"', preload, env, main = TRANSDRIFT }: Fault = {}) {
  const scratch = tempFolder();
  const module = join(scratch, "preload.mjs");
  writeFileSync(module, preload ?? "");
  const command = [process.execPath, ...(preload ? ["--import", pathToFileURL(module).href] : []), main, ...args];
  const { status, stdout, stderr } = spawnSync("/bin/bash", ["--norc", "-c", shell, "bash", ...command], {
    cwd,
    encoding: "utf8",
    env: environment(scratch, env),
  });
  return { code: status, stdout, stderr };
}

/** As `run`, and much quicker, where the process itself meets no fault and follows no killed run. */
export function runUnharmed(cwd: string, args: string[], { env }: Pick<Fault, "env"> = {}) {
  return runWarm({ main: TRANSDRIFT, args, cwd, env: environment(tempFolder(), env) });
}

function environment(cache: string, env?: NodeJS.ProcessEnv) {
  return {
    PATH: process.env.PATH,
    TRANSDRIFT_CACHE_DIR: cache,
    GITHUB_SERVER_URL: "http://127.0.0.1:1",
    GITHUB_API_URL: "http://127.0.0.1:1",
    ...env,
  };
}

/** A preload that kills the run just before a file or folder whose path matches is put in place. */
export function killedBefore(target: RegExp) {
  return `import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const { rename } = fs.promises;
    fs.promises.rename = (from, to) => (${String(target)}.test(to) ? process.kill(process.pid, "SIGKILL") : rename(from, to));
    syncBuiltinESMExports();`;
}

/** A preload for a run that permissions apply to, which they do not for root. */
const UNPRIVILEGED = `if (process.getuid() === 0) { process.setgid(65534); process.setuid(65534); }`;

/** Every file under a folder but git's own, with its content. */
export function filesIn(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .filter((path) => !path.startsWith(".git/"));
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

/** Takes write permission from a repository, and returns the fault that makes a run obey it. */
export function readOnly(root: string): Fault {
  if (process.getuid?.() === 0) execFileSync("chown", ["-R", "65534:65534", root]);
  execFileSync("chmod", ["-R", "a+rX,a-w", root]);
  onTestFinished(() => void execFileSync("chmod", ["-R", "u+w", root]));
  return { preload: UNPRIVILEGED, env: { TRANSDRIFT_CACHE_DIR: join(root, ".git/cache") } };
}

export const english = (n: number, code = "start") =>
  `# Topic ${n}\n\nThe server reads file ${n} when it starts.\n\n## Use\n\nRun the command below.\n\n\`\`\`js\n${code}(${n});\n\`\`\`\n`;
export const korean = (n: number, info = "js") =>
  `# 주제 ${n}\n\n서버는 시작할 때 파일 ${n} 을 읽습니다.\n\n## 사용\n\n아래 명령을 실행하세요.\n\n\`\`\`${info}\nstart(${n});\n\`\`\`\n`;

/** Page 0 has a finding to mend, the odd pages are stale, and one page has no translation. */
export function site(pages = 2) {
  const repo = new Repo().write({ "transdrift.config.json": CONFIG, "en/new.md": english(99) });
  for (let n = 0; n < pages; n++)
    repo.write({ [`en/p${n}.md`]: english(n), [`ko/p${n}.md`]: korean(n, n ? "js" : "") });
  repo.commit();
  for (let n = 1; n < pages; n += 2) repo.commit({ [`en/p${n}.md`]: english(n, "launch") });
  return repo;
}
