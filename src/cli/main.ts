#!/usr/bin/env node
import { CommanderError } from "commander";
import { UserError } from "../errors.js";
import { createProgram } from "./program.js";
import { printError } from "./terminal.js";

const COULD_NOT_RUN = 2;

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // The reader has seen enough, as with `| head`.
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) printError(`Could not write the result: ${error.message}`);
    process.exitCode = COULD_NOT_RUN;
  });
}

// Setting exitCode, where process.exit() would cut it short, lets a pipe take all of a large report.
try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  } else {
    printError(describe(error));
    process.exitCode = COULD_NOT_RUN;
  }
}

function describe(error: unknown): string {
  if (error instanceof UserError) return error.message;
  return `transdrift failed unexpectedly.\n${error instanceof Error ? error.stack : String(error)}`;
}
