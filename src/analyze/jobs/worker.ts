import { on } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import type { Lesson } from "../../lexicon/lexicon.js";
import type { PagePlan } from "../../project/types.js";
import { runJobs } from "./jobs.js";
import type { WorkerSetup } from "./settings.js";
import { cutOffClones } from "../../storage/git/git.js";

// Jobs and results cross as JSON, which is quicker than a structured clone and gives what the cache would give.
if (parentPort) {
  const port = parentPort;
  const messages = on(port, "message");
  const lessonsByName = new Map<string, Lesson[]>();
  const next = async (): Promise<PagePlan> => {
    const [message] = (await messages.next()).value as [string];
    const [job, cutOff, taught] = JSON.parse(message) as [PagePlan, string[], [string, Lesson[]][]];
    for (const [name, each] of taught) lessonsByName.set(name, each);
    for (const { lessons } of job.translations)
      if (lessons) lessons.load = () => Promise.resolve(lessonsByName.get(lessons.name) ?? []);
    for (const root of cutOff) cutOffClones.add(root);
    return job;
  };
  void runJobs(workerData as WorkerSetup, next, (job, results) =>
    port.postMessage(JSON.stringify([job.source.path, results])),
  );
}
