import { createInterface } from "node:readline";

/** A script or a pipe has nobody to answer. */
export function canAsk(): boolean {
  return process.stdin.isTTY === true && process.stdout.isTTY === true;
}

/** Anything but a yes is a no, and so is the end of input. */
export async function confirm(question: string): Promise<boolean> {
  process.stdout.write(`${question} [y/N] `);
  for await (const line of createInterface({ input: process.stdin })) {
    process.stdin.pause();
    return /^y(?:es)?$/i.test(line.trim());
  }
  return false;
}
