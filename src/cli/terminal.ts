import { withoutCommands } from "../report/actions.js";
import { visible } from "../report/text.js";

const CLEAR_LINE = "\r\x1b[K";
/** Quick work shows no progress at all, and slow work does not flicker. */
const PROGRESS_INTERVAL_MS = 100;

let progressShownAt = performance.now();
let isProgressShown = false;

/** All output passes here or through `printError`, so no text in it can command GitHub Actions. */
export function print(result: string): void {
  printCommands(withoutCommands(result));
}

/** For the workflow commands that we mean to give. */
export function printCommands(commands: string): void {
  clearProgress();
  process.stdout.write(commands);
}

export function printError(message: string): void {
  clearProgress();
  process.stderr.write(`${withoutCommands(message.split("\n").map(visible).join("\n"))}\n`);
}

/** Shows one line, on a terminal only, until the next output replaces it. */
export function showProgress(message: string): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  // A line that wraps cannot be cleared.
  process.stderr.write(CLEAR_LINE + withoutCommands(visible(message)).slice(0, (process.stderr.columns || 80) - 1));
  progressShownAt = performance.now();
  isProgressShown = true;
}

export function showPageProgress(done: number, total: number): void {
  if (performance.now() - progressShownAt >= PROGRESS_INTERVAL_MS) showProgress(`Comparing pages: ${done} of ${total}`);
}

/** picocolors' own guess colours a pipe in CI and on Windows, and takes FORCE_COLOR=0 for a yes. */
export function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return process.stdout.isTTY === true && TERM !== "dumb";
}

function clearProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}
