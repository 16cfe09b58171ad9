import { STATUS_CODES } from "node:http";
import { Refusal } from "./route.js";

export interface Recorded {
  method: string;
  /** Decoded, without the query. */
  path: string;
  query: Record<string, string>;
  body?: Record<string, unknown>;
  /** The reply's status, once there is one. */
  status?: number;
}

export interface Match {
  method?: string;
  /** A string matches the end of the path, as "/pulls/1/files" does. */
  path?: string | RegExp;
  page?: number;
  /** How many matching requests to let by first. */
  skip?: number;
  /** Once by default. */
  times?: number | "always";
}

type Hook = (request: Recorded) => unknown;

/** What tests have asked to happen before a request is served. */
export class Faults {
  private readonly hooks: { match: Match; hook: Hook; seen: number }[] = [];

  add(match: Match, hook: Hook) {
    const entry = { match, hook, seen: 0 };
    this.hooks.push(entry);
    return () => void (entry.seen = Infinity);
  }

  refuse(match: Match, refusal: () => Refusal) {
    return this.add(match, () => {
      throw refusal();
    });
  }

  async run(request: Recorded) {
    for (const entry of this.hooks) {
      if (!matches(entry.match, request)) continue;
      const { skip = 0, times = 1 } = entry.match;
      const turn = entry.seen++ - skip;
      if (turn >= 0 && turn < (times === "always" ? Infinity : times)) await entry.hook(request);
    }
  }
}

export function matches({ method, path = "", page }: Match, request: Recorded) {
  return (
    (!method || method === request.method) &&
    (typeof path === "string" ? request.path.endsWith(path) : path.test(request.path)) &&
    (!page || page === Number(request.query.page ?? 1))
  );
}

export const failure = (status: number, message = STATUS_CODES[status] ?? "Error") => new Refusal(status, message);

/** Clients compare the reset time with their own clock, so it is the one time that is real. */
export function rateLimit(kind: "primary" | "secondary", seconds: number, status: number) {
  if (kind === "secondary") {
    return new Refusal(status, "You have exceeded a secondary rate limit.", { "retry-after": String(seconds) });
  }
  return new Refusal(status, "API rate limit exceeded for installation.", {
    "x-ratelimit-remaining": "0",
    "x-ratelimit-reset": String(Math.floor(Date.now() / 1000) + seconds),
  });
}
