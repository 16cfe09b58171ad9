import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BackTranslationConfig } from "../../config/back-translation.js";
import { isSameLocale } from "../../config/locales.js";
import { joinParagraphs, splitParagraphs } from "../paragraphs.js";
import { ProviderError, readReply, type Provider } from "../provider.js";

/** The program reads untrusted text, so it gets only what it needs to start, and no key or token. */
const PASSED_VARIABLE = /^(?:PATH|PATHEXT|HOME|USERPROFILE|SYSTEMROOT|TMPDIR|TEMP|TMP|LANG|LC_[A-Z]+)$/i;

export function command(
  { commands = {}, timeoutSeconds }: BackTranslationConfig,
  env: NodeJS.ProcessEnv,
  isForward = false,
): Provider {
  const passed = Object.fromEntries(Object.entries(env).filter(([name]) => PASSED_VARIABLE.test(name)));
  return {
    name: "The translation command",
    limits: { texts: 500, size: 20_000, atOnce: 1 },
    async translate(fragments, from, to) {
      // Commands are named for the translation's locale, in either direction.
      const own = isForward ? to : from;
      const [, steps] = Object.entries(commands).find(([locale]) => isSameLocale(locale, own)) ?? [];
      if (!steps) throw new ProviderError(`is not set for ${own}`);
      const folder = await mkdtemp(join(tmpdir(), "transdrift-"));
      try {
        // Node's pipes are sockets, which programs that open /dev/stdin, as Apertium does, cannot read.
        const input = join(folder, "input.html");
        let html = joinParagraphs(fragments);
        for (const argv of steps) {
          await writeFile(input, html);
          html = await run(argv, input, passed, timeoutSeconds);
        }
        return splitParagraphs(html, fragments.length);
      } finally {
        await rm(folder, { recursive: true, force: true });
      }
    },
  };
}

async function run(argv: string[], input: string, env: NodeJS.ProcessEnv, timeoutSeconds: number): Promise<string> {
  const [program = "", ...args] = argv;
  const stdin = openSync(input, "r");
  let child: ChildProcess;
  try {
    // A process group of its own lets a timeout stop a whole pipeline.
    child = spawn(program, args, { env, stdio: [stdin, "pipe", "ignore"], detached: process.platform !== "win32" });
  } finally {
    closeSync(stdin);
  }
  const signal = AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000));
  try {
    const [, output] = await Promise.all([once(child, "close", { signal }), child.stdout && readReply(child.stdout)]);
    if (child.exitCode === 0) return output ?? "";
  } catch (error) {
    stop(child);
    if (error instanceof ProviderError) throw error;
    throw signal.aborted ? new ProviderError("timed out", "outage") : new ProviderError("could not be started");
  }
  throw new ProviderError(`failed (${child.signalCode ?? `exit code ${String(child.exitCode)}`})`);
}

function stop(child: ChildProcess): void {
  child.stdout?.destroy();
  if (child.pid === undefined) return;
  try {
    process.kill(-child.pid, "SIGKILL");
  } catch {
    child.kill("SIGKILL");
  }
}
