import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { tempFolder, type Repo } from "../repo.js";
import { Actions } from "./actions.js";
import { failure, Faults, matches, rateLimit, type Match, type Recorded } from "./faults.js";
import { isQuery } from "./graphql.js";
import { serve } from "./server.js";
import type { Pull } from "./types.js";
import { pullView, repositoryView } from "./views.js";

export * from "./types.js";

export class GitHub extends Actions {
  url = "";
  readonly token = "stand-in-token";
  /** Refuses every write with 403, as a fork's token does. */
  readOnly = false;
  /** Lower it to make short lists span pages. */
  maxPageSize = 100;
  readonly requests: Recorded[] = [];
  /** Unknown routes, and breaches of GitHub's description. Any left at the end fail the test. */
  readonly violations: string[] = [];
  readonly faults = new Faults();

  /** Points transdrift and Danger at the stand-in. */
  get env() {
    return {
      GITHUB_API_URL: this.url,
      GITHUB_REPOSITORY: this.repository,
      GITHUB_TOKEN: this.token,
      DANGER_GITHUB_API_BASE_URL: this.url,
    };
  }

  /** `env`, and what Actions adds for an event. A pull request stands for its own event's payload. */
  eventEnv(name: string, subject: Pull | object) {
    const pull = this.pulls.find((one) => one === subject);
    const payload = pull ? { action: "synchronize", number: pull.number, pull_request: pullView(this, pull) } : subject;
    const path = join(tempFolder(), "event.json");
    writeFileSync(path, JSON.stringify({ repository: repositoryView(this), ...payload }));
    return { ...this.env, GITHUB_WORKFLOW: "Review", GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: path };
  }

  /** The requests that tried to change something. */
  get writes() {
    return this.requests.filter((request) => request.method !== "GET" && !isQuery(request));
  }

  requestsTo(match: Match) {
    return this.requests.filter((request) => matches(match, request));
  }

  /** This and the next two return a function that calls it off. */
  fail({ status = 500, message, ...match }: Match & { status?: number; message?: string }) {
    return this.faults.refuse(match, () => failure(status, message));
  }

  rateLimit(kind: "primary" | "secondary", options: Match & { seconds?: number; status?: 403 | 429 } = {}) {
    return this.faults.refuse(options, () => rateLimit(kind, options.seconds ?? 1, options.status ?? 403));
  }

  before(match: Match, hook: (request: Recorded) => unknown) {
    return this.faults.add(match, hook);
  }
}

/** Serves the repository until the test ends. It shares the test's process, so never start a client with spawnSync. */
export async function startGitHub(repo: Repo, { repository = "example/docs" } = {}) {
  const github = new GitHub(repo, repository);
  const server = createServer((request, response) => void serve(github, request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  github.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
    if (github.violations.length > 0) throw new Error(`GitHub stand-in:\n${github.violations.join("\n")}`);
  });
  return github;
}
