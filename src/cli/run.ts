import { fstatSync, writeFileSync } from "node:fs";
import { CommanderError, type Command } from "commander";
import { UserError } from "../support/errors.js";
import { printError } from "./terminal.js";

const COULD_NOT_RUN = 2;

/** Runs a program on the process's arguments, and turns every failure into a message and an exit code. */
export async function runProgram(program: Command): Promise<void> {
  watchOutput();
  // Setting exitCode, where process.exit() would cut it short, lets a pipe take all of a large report.
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    if (!(error instanceof CommanderError)) printError(describe(error, program.name()));
    process.exitCode = COULD_NOT_RUN;
  }
}

function watchOutput(): void {
  let hasFailed = false;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      // The reader has seen enough, as with `| head`. The work still runs to its end.
      if (error.code === "EPIPE" || hasFailed) return;
      hasFailed = true;
      if (stream === process.stdout) printError(`Could not write the result: ${error.message}`);
      process.exitCode = COULD_NOT_RUN;
    });
  }
  if (!fstatSync(process.stdout.fd).isFile()) return;
  // When the disk fills part way through a write, Node drops the rest and reports no error.
  process.stdout._write = (chunk: Buffer, _encoding, done): void => {
    try {
      writeFileSync(process.stdout.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

function describe(error: unknown, name: string): string {
  if (error instanceof UserError) return error.message;
  return `${name} failed unexpectedly.\n${error instanceof Error ? error.stack : String(error)}`;
}
