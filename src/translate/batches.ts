import { ProviderError, type Provider } from "./provider.js";

/** One distinct fragment to translate. It ends with a reply or a failure. */
export interface Job {
  locale: string;
  html: string;
  reply?: string;
  failure?: string;
}

const MAX_OUTAGES = 3;
const TIME_ALLOWED_MS = 5 * 60_000;

export function sizeFor(provider: Provider, html: string): number {
  return provider.sizeOf?.(html) ?? html.length;
}

/**
 * Each reply is written to its own job, so the order in which batches finish or fail does not matter. Gives the failure
 * after which it sent no more, if there was one.
 */
export async function runJobs(
  jobs: Job[],
  provider: Provider,
  to: string,
  timeAllowed = TIME_ALLOWED_MS,
): Promise<ProviderError | undefined> {
  const queue = toBatches(jobs, provider).values();
  const deadline = Date.now() + timeAllowed;
  let outages = 0;
  let stopped: ProviderError | undefined;

  async function work(): Promise<void> {
    for (const { locale, members } of queue) {
      try {
        if (stopped) throw stopped;
        if (Date.now() > deadline) throw new ProviderError("ran out of time");
        const fragments = members.map(({ html }) => html);
        const replies = await provider.translate(fragments, locale, to);
        members.forEach((job, index) => (job.reply = replies[index]));
      } catch (thrown) {
        const error = thrown instanceof ProviderError ? thrown : new ProviderError("failed");
        if (error.kind === "refusal" || (error.kind === "outage" && ++outages >= MAX_OUTAGES)) stopped = error;
        for (const job of members) job.failure = error.message;
      }
    }
  }
  await Promise.all(Array.from({ length: provider.limits.atOnce }, work));
  return stopped;
}

interface Batch {
  locale: string;
  members: Job[];
  size: number;
}

function toBatches(jobs: Job[], provider: Provider): Batch[] {
  const batches: Batch[] = [];
  const filling = new Map<string, Batch>();
  for (const job of jobs) {
    const size = sizeFor(provider, job.html);
    let batch = filling.get(job.locale);
    if (!batch || batch.members.length === provider.limits.texts || batch.size + size > provider.limits.size) {
      batch = { locale: job.locale, members: [], size: 0 };
      batches.push(batch);
      filling.set(job.locale, batch);
    }
    batch.members.push(job);
    batch.size += size;
  }
  return batches;
}
