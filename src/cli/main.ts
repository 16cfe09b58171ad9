#!/usr/bin/env node
import { createProgram } from "./program.js";
import { runProgram } from "./run.js";

await runProgram(createProgram());
