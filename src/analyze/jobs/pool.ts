import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Lesson } from "../../lexicon/lexicon.js";
import type { PagePlan } from "../../project/types.js";
import type { WorkerSetup } from "./settings.js";
import type { PageResult } from "../types.js";
import { cutOffClones } from "../../storage/git/git.js";

/** A thread takes about as long to start as this many file versions take to compare. */
const VERSIONS_PER_THREAD = 500;
/** Each thread holds its own parser and code, so more of them cost memory and gain little. */
const MOST_THREADS = 4;
/** Enough that a thread never waits for the next page, and few enough that the threads finish together. */
const JOBS_AHEAD = 4;

/** Compares pages on worker threads where that pays, and otherwise in this one. Close it when done. */
export class Pool {
  /** Lets the program, which owns the process, tune it once there is heavy work. */
  static beforeThreads?: () => void;
  readonly #workers: Worker[] = [];

  constructor(private readonly setup: WorkerSetup) {}

  /** Lets the threads load their code while git is still reading history. */
  warmUp(count = threadLimit()): void {
    if (count > 1 && this.#workers.length === 0) Pool.beforeThreads?.();
    while (count > 1 && this.#workers.length < count) {
      const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: this.setup, execArgv: [] });
      worker.on("error", () => this.#workers.splice(this.#workers.indexOf(worker), 1));
      this.#workers.push(worker);
    }
  }

  async run(jobs: PagePlan[], onResults: (results: PageResult[]) => void): Promise<void> {
    if (jobs.length === 0) return;
    if (process.env.TRANSDRIFT_THREADS) this.warmUp();
    else if (this.#workers.length < threadLimit()) {
      const total = jobs.reduce((sum, job) => sum + sizeOf(job), 0);
      this.warmUp(Math.min(threadLimit(), jobs.length, Math.floor(total / VERSIONS_PER_THREAD)));
    }
    const queue = [...jobs];
    const lessons = this.#workers.length > 0 ? await loadLessons(jobs) : new Map<string, Lesson[]>();
    const feeding = this.#workers.map((worker) => feed(worker, queue, lessons, onResults));
    // The largest go first, so that none is left to run alone at the end. Sizes take a while, so the threads are busy by now.
    queue.sort((a, b) => sizeOf(a) - sizeOf(b));
    await Promise.all(feeding);
    if (queue.length === 0) return;
    // This also finishes what a failed thread left.
    const { runJobs } = await import("./jobs.js");
    await runJobs(
      this.setup,
      () => queue.pop(),
      (_, results) => onResults(results),
    );
  }

  close(): void {
    for (const worker of this.#workers.splice(0)) void worker.terminate();
  }
}

async function loadLessons(jobs: PagePlan[]): Promise<Map<string, Lesson[]>> {
  const loaded = new Map<string, Lesson[]>();
  for (const { lessons } of jobs.flatMap(({ translations }) => translations))
    if (lessons && !loaded.has(lessons.name)) loaded.set(lessons.name, await lessons.load());
  return loaded;
}

function feed(
  worker: Worker,
  queue: PagePlan[],
  lessons: Map<string, Lesson[]>,
  onResults: (results: PageResult[]) => void,
): Promise<void> {
  return new Promise((resolve) => {
    const sent = new Map<string, PagePlan>();
    const unsent = new Map(lessons);
    const finish = (): void => {
      worker.off("message", receive).off("exit", finish);
      queue.push(...sent.values());
      resolve();
    };
    const send = (): void => {
      for (let job; sent.size < JOBS_AHEAD && (job = queue.pop());) {
        sent.set(job.source.path, job);
        // A thread may have started before a fetch failed.
        worker.postMessage(JSON.stringify([job, [...cutOffClones], [...unsent]]));
        unsent.clear();
      }
      if (sent.size === 0) finish();
    };
    const receive = (message: string): void => {
      const [path, results] = JSON.parse(message) as [string, PageResult[]];
      sent.delete(path);
      onResults(results);
      send();
    };
    worker.on("message", receive).on("exit", finish);
    send();
  });
}

export function threadLimit(): number {
  return Number(process.env.TRANSDRIFT_THREADS) || Math.min(availableParallelism(), MOST_THREADS);
}

function sizeOf({ source, translations }: PagePlan): number {
  return translations.reduce((sum, { file }) => sum + (file ? file.versions.length + source.versions.length : 0), 1);
}
