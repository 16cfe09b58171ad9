import { setTimeout } from "node:timers/promises";
import { SelectKeyPrompt } from "@clack/core";
import { print } from "./terminal.js";

const CTRL_C = 3;
/** Long enough for the terminal to hand over what it holds. */
const DRAIN_MS = 25;

/**
 * Shows `text`, and waits for one of `keys`. Undefined for Ctrl+C or Escape.
 * A key that was pressed earlier is dropped, since it cannot be an answer to this text.
 */
export async function askKey(text: string, menu: string, keys: string[]): Promise<string | undefined> {
  if ((await takeTypedAhead()).includes(CTRL_C)) return undefined;
  print(text);
  // Some terminals give their width as 0, and the prompt would put each letter on a line.
  process.stdout.columns ||= 80;
  for (;;) {
    const prompt = new SelectKeyPrompt({
      options: keys.map((value) => ({ value })),
      render() {
        return this.state === "submit" && this.value ? `${menu} ${String(this.value)}` : menu;
      },
    });
    // Ctrl+D closes the prompt's reader, and leaves it with no answer.
    prompt.on("key", (key) => {
      if (key === "\x04") prompt.state = "cancel";
    });
    const key = await prompt.prompt();
    // Until the next question, Ctrl+C is then only a key that waits, so it cannot cut a save short.
    process.stdin.setRawMode(true);
    if (typeof key === "symbol") return undefined;
    if (key !== undefined) return key;
  }
}

/** Gives the terminal back, for an editor or the shell. */
export function releaseKeys(): void {
  process.stdin.setRawMode(false);
}

async function takeTypedAhead(): Promise<Buffer> {
  const typed: Buffer[] = [];
  const take = (bytes: Buffer): number => typed.push(bytes);
  process.stdin.setRawMode(true).on("data", take).resume();
  await setTimeout(DRAIN_MS);
  process.stdin.off("data", take).pause();
  return Buffer.concat(typed);
}
