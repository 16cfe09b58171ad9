import { setTimeout as sleep } from "node:timers/promises";

const ATTEMPTS = 4;
const TIMEOUT_MS = 30_000;
const FIRST_PAUSE_MS = 250;
/** A limit that lifts later than this is reported, so that a job does not sit idle for an hour. */
const LONGEST_WAIT_MS = 5 * 60_000;

/**
 * Waits out rate limits, and repeats failed reads, until the caller's signal ends it. A failed write may have happened, so it is
 * never repeated.
 */
export async function patientFetch(url: string, init: RequestInit = {}): Promise<Response> {
  const isQuery = url.endsWith("/graphql") && typeof init.body === "string" && init.body.includes('"query":"query ');
  const isRead = isQuery || (init.method ?? "GET") === "GET";
  const given = init.signal ?? undefined;
  for (let attempt = 1; ; attempt++) {
    let wait = isRead ? FIRST_PAUSE_MS * attempt ** 2 : Infinity;
    const isLast = (): boolean => attempt === ATTEMPTS || wait > LONGEST_WAIT_MS;
    // Node 20 can collect a timeout that only `AbortSignal.any` holds, and it then never fires.
    const own = new AbortController();
    const timer = setTimeout(() => own.abort(new Error("It took too long")), TIMEOUT_MS);
    try {
      const response = await fetch(url, { ...init, signal: given ? AbortSignal.any([given, own.signal]) : own.signal });
      // Octokit takes a body that breaks off for an empty one, so it is read to its end here.
      const body = await response.clone().text();
      if (response.status < 500) wait = rateLimitWait(response, body);
      if (isLast()) return response;
    } catch (error) {
      if (isLast()) throw error;
    } finally {
      clearTimeout(timer);
    }
    // The signal's own reason says that time ran out.
    await sleep(wait, undefined, { signal: given }).catch(() => given?.throwIfAborted());
  }
}

/** Infinite when the reply is not a rate limit, as no wait would change it. */
function rateLimitWait({ status, headers }: Response, body: string): number {
  if (status !== 403 && status !== 429) return Infinity;
  const retryAfter = Number(headers.get("retry-after"));
  if (retryAfter > 0) return retryAfter * 1000;
  const reset = Number(headers.get("x-ratelimit-reset"));
  if (headers.get("x-ratelimit-remaining") === "0" && reset > 0) return Math.max(0, reset * 1000 - Date.now()) + 1000;
  return status === 429 || /rate limit/i.test(body) ? 60_000 : Infinity;
}
