import { setTimeout as sleep } from "node:timers/promises";
import type { z } from "zod";
import { ProviderError, readReply } from "./provider.js";

const ATTEMPTS = 3;
const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_WAIT_SECONDS = 60;

export interface Endpoint<Reply> {
  base: string;
  path: string;
  headers?: Record<string, string>;
  /** The variable that holds the key, and the key, which a reply must not repeat. */
  keyName: string;
  key: string | undefined;
  retryOn: readonly number[];
  reply: z.ZodType<Reply>;
  /** For an error that says that waiting will not help. */
  readError?: (body: unknown, status: number) => ProviderError | undefined;
  timeoutSeconds: number;
}

export async function postJson<Reply>(endpoint: Endpoint<Reply>, body: unknown): Promise<Reply> {
  if (/[^ -~]/.test(endpoint.key ?? "")) throw new ProviderError(`needs a valid ${endpoint.keyName}`, "refusal");
  for (let attempt = 1; ; attempt++) {
    const response = await send(endpoint, body);
    if (response?.ok) return parse(endpoint, response.text);
    const known = response && endpoint.readError?.(jsonIn(response.text), response.status);
    if (known) throw known;
    const wait = secondsToWait(response?.retryAfter) ?? FIRST_WAIT_SECONDS * 2 ** (attempt - 1);
    const passing = !response || endpoint.retryOn.includes(response.status);
    if (!passing || attempt === ATTEMPTS || wait > LONGEST_WAIT_SECONDS) throw failure(endpoint, response?.status);
    await sleep(wait * 1000);
  }
}

interface Answer {
  ok: boolean;
  status: number;
  retryAfter: string | null;
  text: string;
}

/** Undefined when the connection fails. The cause is dropped, as fetch quotes URLs and headers in it. */
async function send(endpoint: Endpoint<unknown>, body: unknown): Promise<Answer | undefined> {
  const signal = AbortSignal.timeout(Math.ceil(endpoint.timeoutSeconds * 1000));
  try {
    const response = await fetch(endpoint.base.replace(/\/$/, "") + endpoint.path, {
      method: "POST",
      headers: { "content-type": "application/json", ...endpoint.headers },
      body: JSON.stringify(body),
      // Following a redirect would hand the key to another server.
      redirect: "manual",
      signal,
    });
    const { ok, status, headers } = response;
    const text = response.body ? await readReply(response.body) : "";
    return { ok, status, retryAfter: headers.get("retry-after"), text };
  } catch (error) {
    if (error instanceof ProviderError) throw error;
    // The service may have charged for the text, so it is not sent again.
    if (signal.aborted) throw new ProviderError("timed out", "outage");
    return undefined;
  }
}

function parse<Reply>({ reply, key }: Endpoint<Reply>, text: string): Reply {
  let parsed: Reply;
  try {
    parsed = reply.parse(JSON.parse(text));
  } catch {
    throw new ProviderError("sent a reply that could not be read");
  }
  // Local servers ignore the key, so it is often a plain word such as "ollama".
  const isSecret = key !== undefined && key.length >= 12;
  if (isSecret && JSON.stringify(parsed).includes(key)) throw new ProviderError("repeated its key", "refusal");
  return parsed;
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function secondsToWait(retryAfter: string | null | undefined): number | undefined {
  if (!retryAfter) return undefined;
  const seconds = /^[\d.]+$/.test(retryAfter) ? Number(retryAfter) : (Date.parse(retryAfter) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

function failure({ keyName }: Endpoint<unknown>, status: number | undefined): ProviderError {
  if (status === undefined) return new ProviderError("could not be reached", "outage");
  const code = `(HTTP ${status})`;
  if (status < 400) return new ProviderError(`sent a redirect ${code}, so check its URL`, "refusal");
  if (status === 401 || status === 403)
    return new ProviderError(`refused access ${code}, so check ${keyName} and the quota`, "refusal");
  if (status === 404) return new ProviderError(`was not found ${code}, so check its URL`, "refusal");
  if (status === 456) return new ProviderError(`has no quota left ${code}`, "refusal");
  if (status === 429) return new ProviderError(`is limiting requests ${code}`, "outage");
  return status >= 500
    ? new ProviderError(`failed ${code}`, "outage")
    : new ProviderError(`rejected the request ${code}`);
}
