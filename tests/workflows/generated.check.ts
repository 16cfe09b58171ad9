// Runs what `init --workflows` writes, unedited. It needs act, npm's registry and a POSIX system.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TRANSDRIFT } from "../support/cli.js";
import { BOT, startGitHub, type Pull } from "../support/github/index.js";
import { pullView } from "../support/github/views.js";
import { Repo, tempFolder } from "../support/repo.js";
import { runnerFor } from "./act.js";

const ENGLISH = "# Install\n\nRun this command before you start.\n\n```sh\nnpm ci\n```\n";
const KOREAN = "# 설치\n\n시작하기 전에 이 명령을 실행하세요.\n\n```sh\nnpm ci\n```\n";
const REWORDED = KOREAN.replace("시작하기 전에 이", "먼저 다음");

async function setUp(folder: string, ...options: string[]) {
  const repo = new Repo();
  repo.commit({
    [`${folder}/docs/en/a.md`]: ENGLISH,
    [`${folder}/docs/ko/a.md`]: KOREAN,
    ".github/CODEOWNERS": "ko/ @mina\n",
    ".github/workflows/deploy.yml": "on: workflow_dispatch\n",
    ".gitignore": "*.tar\npackage-lock.json\n",
    "dangerfile.mjs": 'throw new Error("This is for another job.");\n',
  });
  const env = { PATH: process.env.PATH, TRANSDRIFT_CACHE_DIR: tempFolder() };
  const args = [TRANSDRIFT, "init", "--workflows", ...options];
  execFileSync(process.execPath, args, { cwd: join(repo.root, folder), env, stdio: "pipe" });
  repo.commit();
  const github = await startGitHub(repo);
  github.setPermission("mina", "write");
  const { run, store } = runnerFor(
    github,
    ...["--var", "TRANSDRIFT_DEPLOY=deploy.yml", "--secret", `TRANSDRIFT_APP_KEY=${github.token}`],
  );

  async function expectRun(jobs: Record<string, string>, ...what: Parameters<typeof run>) {
    const outcome = await run(...what);
    expect(outcome.jobs, outcome.log).toEqual(jobs);
    return outcome.log;
  }

  /** Runs the waking workflow, and gives the event that GitHub sends at its end: a fork's names no pull request. */
  async function wake(pull: Pull, event: string, action: string) {
    const view = pullView(github, pull);
    await expectRun({ wake: "success" }, "transdrift-wake", event, { action, pull_request: view });
    const { id, workflow: name } = github.setCheck(pull, "transdrift wake", "success", { event });
    const head = { head_sha: pull.head, head_branch: pull.branch, head_repository: view.head.repo };
    return { action: "completed", workflow_run: { id, name, event, ...head, pull_requests: [] } };
  }
  return { repo, github, store, run, expectRun, wake };
}

test("a fork's pull request is reviewed, waits, and merges on its owner's LGTM", async () => {
  const { repo, github, expectRun, wake } = await setUp(".");
  const pull = github.openPull({ head: { "docs/ko/a.md": REWORDED }, author: "writer", fork: true });
  const opened = await wake(pull, "pull_request", "opened");
  await expectRun({ review: "success", merge: "success" }, "transdrift-bots", "workflow_run", opened);
  const review = { author: BOT, body: expect.stringMatching(/먼저 다음[^]*dangerJS/) };
  expect(github.comments(pull)).toContainEqual(expect.objectContaining(review));
  expect(github.statuses(pull)).toContainEqual(expect.objectContaining({ context: "transdrift", state: "success" }));

  github.review(pull, "passer-by");
  const reviewed = await wake(pull, "pull_request_review", "submitted");
  await expectRun({ merge: "success" }, "transdrift-bots", "workflow_run", reviewed);
  expect([pull.state, github.dispatches]).toEqual(["open", []]);

  const { id, body } = github.comment(pull, "mina", "LGTM");
  const lgtm = { action: "created", issue: { number: pull.number, pull_request: {} }, comment: { id, body } };
  const log = await expectRun({ merge: "success" }, "transdrift-bots", "issue_comment", lgtm);
  expect(pull.merged, log).toMatchObject({ by: BOT });
  expect(repo.read("docs/ko/a.md")).toBe(REWORDED);
  expect(github.dispatches).toEqual([{ workflow: "deploy.yml", ref: "main" }]);
  // Danger would double the number.
  expect(Number(/added (\d+) packages/.exec(log)?.[1])).toBeLessThan(170);
});

test("a comment on an issue starts a translation", async () => {
  const { repo, github, expectRun } = await setUp("my site");
  repo.commit({ "my site/docs/en/b.md": ENGLISH });
  const issue = github.openIssue();
  const { id, body } = github.comment(issue, "reader", "/transdrift new docs/ko/b.md");
  const event = { action: "created", issue: { number: issue.number }, comment: { id, body } };
  const log = await expectRun({ respond: "success" }, "transdrift-bots", "issue_comment", event);
  expect(github.pulls, log).toMatchObject([{ title: "Start docs/ko/b.md" }]);
});

test("an event that can change nothing starts no job", async () => {
  const { repo, expectRun } = await setUp(".");
  const [main, other] = [repo.git("rev-parse", "main").trim(), "1".repeat(40)];
  const comment = { body: "LGTM" };
  const idle = [
    ["issue_comment", { issue: { number: 1 }, comment }],
    ["issue_comment", { issue: { number: 1, pull_request: {}, state: "closed" }, comment }],
    ["issue_comment", { issue: { number: 1, pull_request: {} }, comment, sender: { type: "Bot" } }],
    ["issue_comment", { action: "created", issue: { number: 1 }, comment: { body: "> /transdrift hold" } }],
    ["issue_comment", { action: "edited", issue: { number: 1 }, comment: { body: "/transdrift hold" } }],
    ["status", { sha: other, state: "pending", context: "preview" }],
    ["status", { sha: other, state: "success", context: "transdrift/head (#1)" }],
    ["status", { sha: main, state: "success", context: "preview" }],
    ["check_suite", { check_suite: { head_sha: main } }],
    ["workflow_run", { workflow_run: { name: "CI", event: "push", head_branch: "main" } }],
    ["workflow_run", { workflow_run: { name: "CI", event: "merge_group", head_branch: "gh-readonly-queue/main" } }],
  ] as const;
  for (const [event, payload] of idle)
    expect(await expectRun({}, "transdrift-bots", event, payload)).toContain("act's exit: success");
  await expectRun({ merge: "success" }, "transdrift-bots", "status", {
    sha: other,
    state: "success",
    context: "preview",
  });
});

test("the workflows of 0.1.0 still review and merge with this build", async () => {
  const { repo, github, expectRun } = await setUp(".");
  cpSync("tests/fixtures/workflows-0.1.0", join(repo.root, ".github/workflows"), { recursive: true });
  repo.commit();
  const pull = github.openPull({ head: { "docs/ko/a.md": REWORDED }, author: "writer", fork: true });
  const inputs = { pr: String(pull.number) };
  await expectRun({ review: "success", merge: "success" }, "transdrift-bots", "workflow_dispatch", { inputs });
  github.comment(pull, "mina", "LGTM");
  const log = await expectRun({ merge: "success" }, "transdrift-bots", "schedule");
  expect(pull.merged, log).toMatchObject({ by: BOT });
});

test("in a subfolder, a review is started by hand, and the sweep merges with an App's token", async () => {
  const { github, expectRun } = await setUp("my site", "--app-token");
  const pull = github.openPull({ head: { "my site/docs/ko/a.md": REWORDED }, author: "writer", fork: true });
  const inputs = { pr: String(pull.number) };
  await expectRun({ review: "success", merge: "success" }, "transdrift-bots", "workflow_dispatch", { inputs });
  expect(pull.state).toBe("open");
  github.comment(pull, "mina", "LGTM");
  const log = await expectRun({ merge: "success" }, "transdrift-sweep", "schedule");
  expect(pull.merged, log).toMatchObject({ by: BOT });
});

test("the daily upkeep saves the cache, opens the tracking issue and publishes the dashboard", async () => {
  const { github, store, expectRun } = await setUp(".", "--dashboard");
  await expectRun({ cache: "success", issues: "success", dashboard: "success" }, "transdrift-daily", "schedule", {
    schedule: "23 5 * * 0,2-6",
  });
  expect(readdirSync(join(store, "transdrift"))).not.toEqual([]);
  expect(github.issues).toMatchObject([{ body: expect.stringContaining("100%") }]);
  expect(readFileSync(join(store, "pages/index.html"), "utf8")).toContain("docs/ko/a.md");
});

test("a copy that the lockfile does not pin is refused, and the merge job still starts", async () => {
  const { repo, github, expectRun } = await setUp(".");
  const path = ".github/transdrift/package-lock.json";
  const lock = JSON.parse(repo.read(path));
  lock.packages["node_modules/transdrift"].integrity = `sha512-${Buffer.alloc(64).toString("base64")}`;
  repo.commit({ [path]: JSON.stringify(lock) });
  const failed = { review: "failure", merge: "failure" };
  expect(await expectRun(failed, "transdrift-bots", "workflow_dispatch", { inputs: { pr: "1" } })).toContain(
    "EINTEGRITY",
  );
  expect(github.requests).toEqual([]);
});

test("a merge queue's commit does not choose the transdrift that runs", async () => {
  const { github, run } = await setUp(".");
  const pull = github.openPull({ head: { ".github/transdrift/transdrift.tar": null }, fork: true });
  const group = { head_sha: pull.head, base_sha: pull.baseSha, base_ref: "refs/heads/main" };
  const merge_group = { ...group, head_ref: `refs/heads/gh-readonly-queue/main/pr-1-${pull.baseSha}` };
  const { log } = await run("transdrift-bots", "merge_group", { action: "checks_requested", merge_group }, pull.head);
  expect(log).toContain("Success - Main Install what the lockfile pins");
});
