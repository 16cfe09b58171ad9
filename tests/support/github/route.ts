import type { Actions } from "./actions.js";

export const REPO = "/repos/{owner}/{repo}";

export interface Call<Body> {
  store: Actions;
  params: Record<string, string>;
  query: Record<string, string>;
  body: Body;
  accept: string;
  /** Cuts a list to the page that was asked for, and sets the Link header. */
  page<T>(items: T[]): T[];
}

export interface Route {
  method: string;
  template: string;
  pattern: RegExp;
  status?: number;
  handle(call: Call<never>): unknown;
}

/** An error reply that GitHub would give. */
export class Refusal extends Error {
  readonly status: number;
  readonly headers: Record<string, string>;

  constructor(status: number, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

export function found<T>(value: T | undefined | false): T {
  if (value === undefined || value === false) throw new Refusal(404, "Not Found");
  return value;
}

/**
 * A path with no leading slash lies under the repository. A handler returns JSON, a Buffer or nothing.
 * The status is the first success that GitHub describes, unless one is given.
 */
export function route<Body = undefined>(line: string, handle: (call: Call<Body>) => unknown, status?: number): Route {
  const [method, path = ""] = line.split(" ");
  const template = path.startsWith("/") ? path : [REPO, path].filter(Boolean).join("/");
  const source = template.replace(/\{(path|ref|branch)\}$/, "(?<$1>.*)").replace(/\{(\w+)\}/g, "(?<$1>[^/]+)");
  return { method: method!, template, pattern: new RegExp(`^${source}$`), status, handle };
}

export function limited<Text extends string | null | undefined>(body: Text) {
  if (body && body.length > 65_536)
    throw new Refusal(422, "Validation Failed: body is too long (maximum is 65536 characters)");
  return body;
}
