import { Worker } from "node:worker_threads";
import { Pool, threadLimit } from "../../analyze/jobs/pool.js";
import type { Project } from "../../project/project.js";
import type { Survey } from "../../project/survey.js";
import type { PagePlan } from "../../project/types.js";
import type { Repository } from "../../storage/git/repository.js";
import type { PageUpdate, Workbench } from "../update/page.js";
import { updatePages } from "../update/update.js";

/** A thread reads both histories again before it starts, which takes as long as about this many pages. */
const PAGES_PER_THREAD = 15;

/** Plain data from which a thread opens the same two commits. */
export interface SyncJob extends Pick<Project, "config"> {
  own: Repository;
  upstream: Repository;
  /** Of the source pages, in the order in which they are handed out. */
  paths: string[];
  /** Shared by all threads: how many pages have been handed out. */
  counter: Int32Array;
  sync: Workbench["sync"];
}

export function* takeTurns<Item>(items: Item[], counter: Int32Array, onTaken?: (done: number) => void): Iterable<Item> {
  for (let index = Atomics.add(counter, 0, 1); index < items.length; index = Atomics.add(counter, 0, 1)) {
    onTaken?.(index);
    yield items[index] as Item;
  }
}

/** Carries the upstream's changes into translations, on as many threads as pays. */
export async function mergeTranslations(
  project: Project,
  survey: Survey,
  pages: PagePlan[],
  sync: Workbench["sync"],
): Promise<PageUpdate[]> {
  const { config, files, sourceFiles, onProgress } = project;
  const ordered = pages.toSorted((a, b) => b.source.versions.length - a.source.versions.length);
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const wanted = process.env.TRANSDRIFT_THREADS
    ? threadLimit()
    : Math.min(threadLimit(), pages.length / PAGES_PER_THREAD);
  const [own, upstream] = [files.repository, sourceFiles.repository];
  const job = own &&
    upstream && { config, own, upstream, paths: ordered.map(({ source }) => source.path), counter, sync };
  if (wanted >= 2) Pool.beforeThreads?.();
  const workers = Array.from(
    { length: job ? wanted - 1 : 0 },
    () =>
      new Worker(new URL("./worker.js", import.meta.url), { workerData: job satisfies SyncJob | null, execArgv: [] }),
  );
  try {
    const theirs = workers.map(resultsOf);
    const show = (done: number): void => onProgress?.(`Merging pages: ${done} of ${pages.length}`);
    const updates = [
      await updatePages(project, survey, takeTurns(ordered, counter, show), sync),
      ...(await Promise.all(theirs)),
    ].flat();
    // What a failed thread left is done here, where its error can be seen.
    const done = new Set(updates.map(({ report }) => report.sourcePath));
    const left = pages.filter(({ source }) => !done.has(source.path));
    return [...updates, ...(await updatePages(project, survey, left, sync))];
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

function resultsOf(worker: Worker): Promise<PageUpdate[]> {
  return new Promise((resolve) => {
    const giveUp = (): void => resolve([]);
    worker.once("message", resolve).once("error", giveUp).once("exit", giveUp);
  });
}
