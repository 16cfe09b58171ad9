import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "../../src/github/client.js";
import { fetchCommits } from "../../src/github/danger/fetch-commits.js";
import { pullsOfEvent } from "../../src/github/event.js";
import { startGitHub } from "../support/github/index.js";
import { Repo } from "../support/repo.js";

async function setUp() {
  const repo = new Repo();
  repo.commit({ "a.md": "a" });
  const github = await startGitHub(repo);
  const pull = github.openPull({ head: { "a.md": "b" }, author: "writer", fork: true });
  const client = connect(github.env);
  const pullsOf = (name: string, payload: object) => pullsOfEvent(client, { env: github.eventEnv(name, payload) });
  return { github, pull, pullsOf, ...client };
}

test("a missing or malformed setting is named", () => {
  const env = { GITHUB_API_URL: "http://127.0.0.1:1", GITHUB_REPOSITORY: "a/b", GITHUB_TOKEN: "t" };
  for (const name of Object.keys(env)) expect(() => connect({ ...env, [name]: "not valid" })).toThrow(name);
  expect(() => connect({ ...env, GITHUB_TOKEN: undefined })).toThrow("Set GITHUB_TOKEN");
});

test("a failed read is repeated, and a failed write is not", async () => {
  const { github, api, repo } = await setUp();
  github.fail({ status: 502, times: 2 });
  expect((await api.pulls.get({ ...repo, pull_number: 1 })).data.number).toBe(1);
  github.fail({ status: 502 });
  await expect(api.issues.createComment({ ...repo, issue_number: 1, body: "Hello" })).rejects.toMatchObject({
    status: 502,
  });
  expect(github.writes).toHaveLength(1);
});

test("a rate limit that lasts long is reported", async () => {
  const { github, api, repo } = await setUp();
  github.rateLimit("primary", { seconds: 3000 });
  await expect(api.pulls.get({ ...repo, pull_number: 1 })).rejects.toThrow("when the rate limit has lifted");
  expect(github.requests).toHaveLength(1);
});

test("each event leads to its pull request while that is open", async () => {
  const { github, pull, pullsOf } = await setUp();
  github.openPull({ head: { "b.md": "b" }, author: "other", fork: true, branch: pull.branch });
  github.maxPageSize = 1;
  const branch = { head_branch: pull.branch, head_repository: { id: github.idOf("writer/docs") } };
  const events: [string, object][] = [
    ["pull_request", pull],
    ["pull_request_target", pull],
    ["pull_request_review", pull],
    ["issue_comment", { issue: { number: 1, pull_request: {} } }],
    ["status", { sha: pull.head }],
    ["workflow_run", { workflow_run: { head_sha: pull.head, pull_requests: [{ number: 2 }] } }],
    ["workflow_run", { workflow_run: { head_sha: pull.baseSha, ...branch } }],
  ];
  for (const event of events) expect(await pullsOf(...event)).toEqual([1]);
  github.setState(pull, "closed");
  for (const event of events) expect(await pullsOf(...event)).toEqual([]);
});

test("a comment on an issue concerns nothing, and other events are refused", async () => {
  const { pullsOf } = await setUp();
  expect(await pullsOf("issue_comment", { issue: { number: 7 } })).toEqual([]);
  await expect(pullsOf("push", {})).rejects.toThrow("--pr");
  await expect(pullsOf("pull_request", {})).rejects.toThrow("not a readable pull_request event");
});

test("a fetch sends the token once, in place of a saved one, and neither saves nor shows it", async () => {
  const sent: unknown[] = [];
  const server = createServer((request, response) => {
    sent.push(request.headersDistinct.authorization);
    response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const host = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const repo = new Repo();
  repo.git("config", "http.proxy", "");
  repo.git("config", `http.${host}.extraheader`, "Authorization: Basic saved");
  const config = repo.read(".git/config");
  const error = await fetchCommits(repo.root, `${host}a/b.git`, ["1".repeat(40)], "secret").catch(String);
  expect(error).toContain("Could not fetch");
  expect(error).not.toContain("secret");
  expect(sent).toEqual([[`Basic ${btoa("x-access-token:secret")}`]]);
  expect(repo.read(".git/config")).toBe(config);
});
