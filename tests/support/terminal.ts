import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { environment, TRANSDRIFT } from "./cli.js";

const RELAY = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";

export const hasTerminal = spawnSync("python3", ["-c", "import os, pty; os.waitstatus_to_exitcode"]).status === 0;
if (!hasTerminal) console.warn("Skipping the tests in a terminal: they need python3 with its pty module.");

/** Runs the built CLI in a real pseudo-terminal. */
export function inTerminal(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn("python3", ["-c", RELAY, process.execPath, TRANSDRIFT, ...args], {
    cwd,
    env: environment({ NO_COLOR: "1", TERM: "xterm", VISUAL: "", EDITOR: "", ...env }),
  });
  onTestFinished(() => void child.kill());
  const closed = once(child, "close");
  let unread = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (unread += text));
  const take = () => [unread.replaceAll("\r\n", "\n"), (unread = "")][0];
  return {
    /** What was printed since the last call, once it holds a question. A new prompt starts by hiding the cursor. */
    async question(pattern = /\[\?25l[^>]*>/) {
      while (!pattern.test(unread)) {
        const isOver = await Promise.race([once(child.stdout, "data").then(() => false), closed.then(() => true)]);
        if (isOver && !pattern.test(unread)) throw new Error(`It ended with no question:\n${unread}`);
      }
      return take();
    },
    /** Answers, and gives the next question. */
    press(keys: string) {
      child.stdin.write(keys);
      return this.question();
    },
    /** Types the last keys, and waits for the end. */
    async end(keys: string) {
      child.stdin.write(keys);
      const [code] = await closed;
      return { code, output: take() };
    },
  };
}
