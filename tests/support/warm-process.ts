import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { onTestFinished } from "vitest";

export interface Command {
  main: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
}

const END_MARK = randomUUID();

/** Each ends by itself when the test worker does. */
const idleHosts: ReturnType<typeof startHost>[] = [];

/** Runs a built CLI in a process that earlier commands have used. Commands that overlap get one each. */
export async function runWarm(command: Command) {
  const host = idleHosts.pop() ?? startHost();
  let isRunning = true;
  onTestFinished(() => void (isRunning && host.child.kill()));
  // JSON leaves out the variables that are set to undefined.
  host.child.send({ ...command, endMark: END_MARK });
  const [stdout, stderr, [code]] = await Promise.all([
    readToMark(host.child.stdout!),
    readToMark(host.child.stderr!),
    Promise.race([once(host.child, "message"), host.closed]),
  ]);
  isRunning = false;
  if (host.child.connected) idleHosts.push(host);
  return { code: code as number | null, stdout, stderr };
}

function startHost() {
  const child = fork(new URL("cli-host.js", import.meta.url), {
    stdio: ["ignore", "pipe", "pipe", "ipc"],
    execArgv: [],
  });
  return { child, closed: once(child, "close") };
}

/** One command's output, which ends with the stream if the command crashes. */
function readToMark(stream: Readable) {
  return new Promise<string>((resolve) => {
    let output = "";
    const finish = () => {
      stream.off("data", add).off("end", finish);
      resolve(output.replace(END_MARK, ""));
    };
    const add = (chunk: string) => {
      output += chunk;
      if (output.endsWith(END_MARK)) finish();
    };
    stream.setEncoding("utf8").on("data", add).on("end", finish);
  });
}
