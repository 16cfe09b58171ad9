import { on } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import type { PagePlan } from "../../project/types.js";
import { runJobs } from "./jobs.js";
import type { WorkerSetup } from "./settings.js";

// Jobs and results cross as JSON, which is quicker than a structured clone and gives what the cache would give.
if (parentPort) {
  const port = parentPort;
  const messages = on(port, "message");
  const next = async (): Promise<PagePlan> => JSON.parse(((await messages.next()).value as [string])[0]) as PagePlan;
  void runJobs(workerData as WorkerSetup, next, (job, results) =>
    port.postMessage(JSON.stringify([job.source.path, results])),
  );
}
