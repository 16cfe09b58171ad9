// Runs a built CLI again and again in one process, because loading its modules takes far longer than most commands.
import { once } from "node:events";
import { pathToFileURL } from "node:url";

const streams = [process.stdout, process.stderr];
let runs = 0;

process.on("message", async ({ main, args, cwd, env, endMark }) => {
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.argv = [process.execPath, main, ...args];

  // A command is over when a process of its own would exit, so one that leaves a handle open still hangs its test.
  process.channel.unref();
  const idle = once(process, "beforeExit");
  // The query makes Node evaluate the entry point again, and only that.
  await import(`${pathToFileURL(main).href}?run=${++runs}`);
  await idle;
  process.channel.ref();

  // The test is about to remove its folder.
  process.chdir(import.meta.dirname);
  for (const stream of streams) stream.removeAllListeners("error").write(endMark);
  process.send(process.exitCode ?? 0);
  process.exitCode = undefined;
});
