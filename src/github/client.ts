import { z } from "zod";
import { messageOf, UserError } from "../support/errors.js";
import { Octokit } from "./octokit.js";
import { patientFetch } from "./patient-fetch.js";

export interface GitHubClient {
  api: Octokit;
  /** To spread into a call's parameters. */
  repo: { owner: string; repo: string };
  apiUrl: string;
  token: string;
}

/** A request that failed for good. One that got no reply has the status 500. */
export class GitHubError extends UserError {
  constructor(
    message: string,
    readonly status: number,
    /** GitHub's own words, whole. They are untrusted. */
    readonly reason = "",
  ) {
    super(message);
  }
}

/** A rate limit shares its status with a lack of permission, and says nothing about what was asked. */
export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof GitHubError && statuses.includes(error.status) && !isRateLimit(error);
}

export function isRateLimit(error: unknown): boolean {
  return error instanceof GitHubError && /rate limit/i.test(error.message);
}

const GraphqlFailure = z.object({ errors: z.array(z.object({ type: z.string().optional(), message: z.string() })) });

/** GraphQL reports failures in a reply that succeeds. They are given the status that REST would have. */
export async function graphql(
  { api }: GitHubClient,
  query: string,
  variables: Record<string, unknown>,
): Promise<unknown> {
  try {
    return await api.graphql(query, variables);
  } catch (error) {
    const [first] = GraphqlFailure.safeParse(error).data?.errors ?? [];
    if (!first) throw error;
    const status = first.type === "FORBIDDEN" ? 403 : first.type?.startsWith("RATE_LIMIT") ? 429 : 422;
    const cause = first.message.slice(0, 300);
    throw new GitHubError(`GitHub: POST /graphql failed: ${cause}\n${remedy(status, cause)}`, status, first.message);
  }
}

const Settings = z.object({
  GITHUB_API_URL: z.url({ protocol: /^https?$/, error: "GITHUB_API_URL is not a web address. Mend it or unset it." }),
  GITHUB_REPOSITORY: z
    .string({ error: "Set GITHUB_REPOSITORY to the repository, as owner/name." })
    .regex(/^[\w.-]+\/[\w.-]+$/),
  GITHUB_TOKEN: z
    .string({ error: "Set GITHUB_TOKEN. In a workflow, add `GITHUB_TOKEN: ${{ github.token }}` to the step's env." })
    .trim()
    .regex(/^[!-~]+$/),
});

const ignore = (): void => undefined;

export function connect(env: NodeJS.ProcessEnv = process.env): GitHubClient {
  const settings = Settings.safeParse({ ...env, GITHUB_API_URL: env.GITHUB_API_URL || "https://api.github.com" });
  if (!settings.success) throw new UserError(settings.error.issues.map(({ message }) => message).join("\n"));
  const { GITHUB_API_URL, GITHUB_REPOSITORY, GITHUB_TOKEN: token } = settings.data;
  const [owner = "", repo = ""] = GITHUB_REPOSITORY.split("/");
  const apiUrl = GITHUB_API_URL.replace(/\/$/, "");
  const api = new Octokit({
    auth: token,
    baseUrl: apiUrl,
    userAgent: "transdrift",
    request: { fetch: patientFetch },
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
  });
  api.hook.error("request", (error, options) => {
    const status = "status" in error ? error.status : 500;
    const { method, url } = api.request.endpoint.parse(options);
    const cause = messageOf(error).slice(0, 300);
    throw new GitHubError(
      `GitHub: ${method} ${new URL(url).pathname} failed: ${cause}\n${remedy(status, cause)}`,
      status,
      messageOf(error),
    );
  });
  return { api, repo: { owner, repo }, apiUrl, token };
}

function remedy(status: number, cause: string): string {
  if (status === 429 || /rate limit/i.test(cause)) return "Run it again when the rate limit has lifted.";
  if (status === 401) return "Check that GITHUB_TOKEN is valid.";
  if (status === 403) return "Check the workflow's permissions. A fork's pull_request event can only read.";
  if (status === 404) return "Check that it exists, and that GITHUB_TOKEN may see it.";
  return status >= 500 ? "Check GITHUB_API_URL, or run it again later." : "GitHub refused the request.";
}
