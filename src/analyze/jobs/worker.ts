import { on } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import type { PagePlan } from "../../project/types.js";
import { runJobs } from "./jobs.js";
import type { WorkerSetup } from "./settings.js";
import { cutOffClones } from "../../storage/git/git.js";

// Jobs and results cross as JSON, which is quicker than a structured clone and gives what the cache would give.
if (parentPort) {
  const port = parentPort;
  const messages = on(port, "message");
  const next = async (): Promise<PagePlan> => {
    const [message] = (await messages.next()).value as [string];
    const [job, cutOff] = JSON.parse(message) as [PagePlan, string[]];
    for (const root of cutOff) cutOffClones.add(root);
    return job;
  };
  void runJobs(workerData as WorkerSetup, next, (job, results) =>
    port.postMessage(JSON.stringify([job.source.path, results])),
  );
}
