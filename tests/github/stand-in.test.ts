import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { Octokit } from "@octokit/rest";
import { expect, test } from "vitest";
import { BOT, startGitHub } from "../support/github/index.js";
import { Repo } from "../support/repo.js";

const at = { owner: "example", repo: "docs" };
const onPull = { ...at, pull_number: 1 };
const onIssue = { ...at, issue_number: 1 };
const refused = (call: Promise<unknown>, status: number) => expect(call).rejects.toMatchObject({ status });

async function setUp() {
  const repo = new Repo();
  const base = repo.commit({ "ko/a.md": "one\n", "ko/old.md": "moved\n" });
  const github = await startGitHub(repo);
  const head = { "ko/a.md": "two\n", "ko/old.md": null, "ko/새 글.md": "moved\n" };
  const pull = github.openPull({ head, author: "writer", fork: true });
  const log = { debug() {}, info() {}, warn() {}, error() {} };
  return { repo, base, github, pull, api: new Octokit({ baseUrl: github.url, auth: github.token, log }) };
}

test("the real Danger posts a comment and a status, then edits the comment", async () => {
  const { github, pull } = await setUp();
  const { root } = new Repo({ git: false }).write({ "dangerfile.mjs": "fail(danger.git.modified_files.join());" });
  const env = { PATH: process.env.PATH, ...github.eventEnv("pull_request", pull) };
  const danger = () => promisify(execFile)(resolve("node_modules/.bin/danger"), ["ci"], { cwd: root, env });
  await danger();
  github.push(pull, { "ko/a.md": "one\n" });
  await danger();
  expect(github.comments(pull)).toMatchObject([{ author: BOT, body: expect.stringContaining("ko/새 글.md") }]);
  expect(github.comments(pull)[0]?.body).not.toContain("ko/a.md");
  expect(github.statuses(pull)).toMatchObject([{ context: "Danger", state: "failure" }]);
});

test("pull requests, files and contents come from git", async () => {
  const { repo, base, github, pull, api } = await setUp();
  github.openPull({ head: { "b.md": "b" } });
  expect((await api.pulls.list({ ...at, head: "writer:patch-1" })).data).toMatchObject([{ number: 1 }]);
  expect((await api.pulls.listFiles(onPull)).data).toMatchObject([
    { filename: "ko/a.md", status: "modified", patch: "@@ -1 +1 @@\n-one\n+two", changes: 2 },
    { filename: "ko/새 글.md", status: "renamed", previous_filename: "ko/old.md" },
  ]);
  const file = { ...at, path: "ko/a.md", ref: pull.head };
  expect((await api.repos.getContent(file)).data).toMatchObject({ type: "file", content: `${btoa("two\n")}\n` });
  expect((await api.repos.getContent({ ...file, mediaType: { format: "raw" } })).data).toBe("two\n");
  expect((await api.repos.getContent({ ...file, path: "ko" })).data).toHaveLength(2);
  await refused(api.repos.getContent({ ...file, path: "ko/old.md" }), 404);
  const { tree } = (await api.git.getTree({ ...at, tree_sha: base, recursive: "1" })).data;
  expect(tree.map(({ path }) => path)).toEqual(["ko", "ko/a.md", "ko/old.md"]);
  expect((await api.git.getBlob({ ...at, file_sha: tree[1]!.sha })).data.size).toBe(4);
  expect((await api.git.getRef({ ...at, ref: "heads/main" })).data.object.sha).toBe(base);
  expect((await api.repos.getBranch({ ...at, branch: "main" })).data.commit.sha).toBe(base);
  expect((await api.repos.listBranches(at)).data).toMatchObject([{ name: "main" }]);
  expect((await api.repos.get(at)).data.default_branch).toBe("main");
  const comparison = await api.repos.compareCommitsWithBasehead({ ...at, basehead: `main...${pull.head}` });
  expect(comparison.data).toMatchObject({ status: "ahead", merge_base_commit: { sha: base } });
  const clone = repo.clone();
  clone.git("fetch", "origin", pull.head);
  expect(clone.git("show", `${pull.head}:ko/a.md`)).toBe("two");
  pull.fork = "deleted";
  expect((await api.pulls.get(onPull)).data.head.repo).toBeNull();
});

test("lists are paged and limits are kept", async () => {
  const { github, pull, api } = await setUp();
  github.push(pull, Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`many/${index}.md`, "text\n"])));
  expect(await api.paginate(api.pulls.listFiles, { ...onPull, per_page: 100 })).toHaveLength(3000);
  expect(github.requestsTo({ path: "/files" })).toHaveLength(30);
  expect((await api.pulls.get(onPull)).data.changed_files).toBe(3002);
  await api.issues.createComment({ ...onIssue, body: "x".repeat(65_536) });
  await refused(api.issues.createComment({ ...onIssue, body: "x".repeat(65_537) }), 422);
});

test("a merge honours sha, can be refused, and moves the base", async () => {
  const { repo, github, pull, api } = await setUp();
  const rival = github.openPull({ head: { "ko/a.md": "rival\n" } });
  github.before({ method: "PUT" }, () => github.push(pull, { "ko/a.md": "three\n" }));
  await refused(api.pulls.merge({ ...onPull, sha: pull.head }), 409);
  pull.refusal = "A review is required.";
  await refused(api.pulls.merge(onPull), 405);
  Object.assign(pull, { refusal: undefined, mergeable: null });
  expect((await api.pulls.get(onPull)).data.mergeable).toBeNull();
  const { data } = await api.pulls.merge({ ...onPull, sha: pull.head, merge_method: "squash" });
  expect([repo.git("rev-parse", "main"), repo.read("ko/a.md")]).toEqual([data.sha, "three\n"]);
  expect((await api.pulls.get(onPull)).data).toMatchObject({ state: "closed", merged: true });
  expect((await api.pulls.get({ ...at, pull_number: rival.number })).data.mergeable).toBe(false);
  await refused(api.pulls.merge({ ...at, pull_number: rival.number }), 405);
});

test("the timeline follows one clock", async () => {
  const { repo, base, github, pull, api } = await setUp();
  github.editComment(github.comment(pull, "reader", "Hm"), "LGTM");
  github.review(pull, "reader");
  github.push(pull, github.git.commit(base, { "b.md": "b" }));
  repo.git("branch", "next");
  await api.pulls.update({ ...onPull, base: "next", state: "closed" });
  await api.issues.addLabels({ ...onIssue, labels: ["ko"] });
  await api.issues.removeLabel({ ...onIssue, name: "ko" });
  const events = ["head_ref_force_pushed", "base_ref_changed", "closed", "labeled", "unlabeled"];
  expect((await api.issues.listEvents(onIssue)).data.map(({ event }) => event)).toEqual(events);
  expect((await api.issues.listEventsForTimeline(onIssue)).data).toMatchObject([
    { event: "committed", sha: pull.head },
    { event: "commented", body: "LGTM", created_at: "2025-01-01T00:00:02Z", updated_at: "2025-01-01T00:00:07Z" },
    { event: "reviewed", submitted_at: "2025-01-01T00:00:08Z" },
    ...events.map((event) => ({ event })),
  ]);
});

test("issues, checks and people", async () => {
  const { github, pull, api } = await setUp();
  const { number } = (await api.issues.create({ ...at, title: "Korean", labels: ["ko"] })).data;
  await api.issues.addAssignees({ ...at, issue_number: number, assignees: ["writer"] });
  await api.issues.update({ ...at, issue_number: number, state: "closed" });
  const closed = await api.issues.listForRepo({ ...at, labels: "ko", state: "closed" });
  expect(closed.data).toMatchObject([{ labels: [{ name: "ko" }], assignees: [{ login: "writer" }] }]);

  const head = { ...at, ref: pull.head };
  expect((await api.repos.getCombinedStatusForRef(head)).data.state).toBe("pending");
  github.setStatus(pull, "deploy", "failure");
  github.setStatus(pull, "Deploy", "success");
  expect((await api.repos.getCombinedStatusForRef(head)).data).toMatchObject({ state: "success", total_count: 1 });
  expect((await api.repos.listCommitStatusesForRef(head)).data).toHaveLength(2);
  for (const result of ["failure", "in_progress", "success"]) github.setCheck(pull, "test", result);
  const runs = [{ conclusion: "success" }, { conclusion: "failure" }];
  expect((await api.checks.listForRef(head)).data.check_runs).toMatchObject(runs);
  expect((await api.checks.listSuitesForRef(head)).data.check_suites).toMatchObject(runs);
  expect((await api.actions.listWorkflowRunsForRepo({ ...at, head_sha: pull.head })).data.workflow_runs).toMatchObject(
    runs,
  );

  const team = github.addTeam("ko", ["reader"]);
  const inTeam = { org: "example", team_slug: "ko" };
  expect((await api.teams.getByName(inTeam)).data.members_count).toBe(1);
  expect((await api.teams.listMembersInOrg(inTeam)).data).toMatchObject([{ login: "reader" }]);
  expect((await api.teams.getMembershipForUserInOrg({ ...inTeam, username: "Reader" })).data.state).toBe("active");
  team.hidden = true;
  await refused(api.teams.getByName(inTeam), 404);
  github.setPermission("reader", "maintain");
  expect((await api.repos.getCollaboratorPermissionLevel({ ...at, username: "reader" })).data.permission).toBe("write");
});

test("it fails when told to", async () => {
  const { github, api } = await setUp();
  github.maxPageSize = 1;
  github.fail({ path: "/files", page: 2, status: 502 });
  await refused(api.paginate(api.pulls.listFiles, onPull), 502);
  expect(await api.paginate(api.pulls.listFiles, onPull)).toHaveLength(2);
  github.rateLimit("primary");
  github.rateLimit("secondary", { seconds: 7 });
  await expect(api.repos.get(at)).rejects.toMatchObject({ response: { headers: { "x-ratelimit-remaining": "0" } } });
  await expect(api.repos.get(at)).rejects.toMatchObject({ response: { headers: { "retry-after": "7" } } });
  github.readOnly = true;
  await refused(api.issues.createComment({ ...onIssue, body: "Hello" }), 403);
});

test("unknown routes, bad requests and bad replies are violations", async () => {
  const { github, pull, api } = await setUp();
  github.setCheck(pull, "test", "splendid");
  await refused(api.request("GET /nowhere"), 400);
  await refused(api.repos.createCommitStatus({ ...at, sha: pull.head, state: "green" as never }), 400);
  await refused(api.checks.listForRef({ ...at, ref: pull.head }), 400);
  const expected = [/no such route/, /body: data\/state/, /reply: .*conclusion/];
  expect(github.violations.splice(0)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

// The stand-in reports when a test ends, so only a test that fails can show that it does.
test.fails("a violation fails the test", async () => {
  const { api } = await setUp();
  await refused(api.request("GET /nowhere"), 400);
});
