import { createProgram } from "./program.js";
import { runProgram } from "./run.js";

/** The root of the bundle that `main.ts` loads. */
export function start(): Promise<void> {
  return runProgram(createProgram());
}
