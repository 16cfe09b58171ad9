import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { cli, DIST } from "../support/cli.js";
import { BOT, startGitHub, type Pull } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";

const page = (title: string, prose: string, close = "```") =>
  `# ${title}\n\n${prose}\n\n\`\`\`sh\nnpm ci\n${close}\n\n## API\n`;
const ENGLISH = page("Install", "Run this command before you start.");
const KOREAN = page("설치", "시작하기 전에 이 명령을 실행하세요.");
const REWORDED = page("설치", "먼저 다음 명령을 실행하세요.");
const BROKEN = page("설치", "시작하기 전에 이 명령을 실행하세요.", "``");

/** A fork's pull request, and the shallow checkout of the default branch that a workflow has. */
async function setUp(head: Files = { "ko/a.md": REWORDED }, base: Files = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": ENGLISH });
  repo.commit({ "ko/a.md": KOREAN, ...base });
  const checkout = repo.clone("--depth=1");
  const github = await startGitHub(repo);
  const pull = github.openPull({ head, author: "writer", fork: true });
  const summary = join(tempFolder(), "summary.md");
  const run = (env: NodeJS.ProcessEnv = {}, ...args: string[]) =>
    cli(checkout.root, ["danger", ...args], {
      ...github.eventEnv("workflow_run", { workflow_run: { head_sha: pull.head, pull_requests: [] } }),
      ...Object.fromEntries(
        Object.keys(process.env).flatMap((name) => (/_proxy$/i.test(name) ? [[name, undefined]] : [])),
      ),
      GITHUB_STEP_SUMMARY: summary,
      ...env,
    });
  /** Asserts one comment and one status on today's head, and returns the comment. */
  const posted = (state: string, target: Pull = pull) => {
    const comments = github.comments(target).filter(({ author }) => author === BOT);
    expect(comments).toMatchObject([{ body: expect.stringContaining(`<!-- transdrift-review ${target.head} -->`) }]);
    expect(github.statuses(target)).toMatchObject([
      { context: "transdrift", state, description: expect.stringContaining(`(#${target.number})`) },
    ]);
    return comments[0]!.body;
  };
  return { checkout, github, pull, summary, run, posted };
}

function installPackage({ root }: Repo) {
  mkdirSync(join(root, "node_modules"));
  symlinkSync(dirname(DIST), join(root, "node_modules/transdrift"));
}

test("a fork is reviewed as data, and a second push edits the comment", async () => {
  const lenient = JSON.stringify({ ...JSON.parse(CONFIG), rules: { "fence-broken": "off" } });
  const { checkout, github, pull, summary, run, posted } = await setUp({
    "ko/a.md": BROKEN,
    "transdrift.config.json": lenient,
  });
  const main = checkout.git("rev-parse", "HEAD");
  expect(await run({ DANGER_TEST_PR: "9" })).toMatchObject({ code: 0, stdout: expect.stringContaining("1 error") });
  expect(posted("failure")).toMatch(/fence-broken[^]*dangerJS/);
  expect(readFileSync(summary, "utf8")).toContain("fence-broken");
  expect([checkout.git("rev-parse", "HEAD"), checkout.git("status", "--porcelain")]).toEqual([main, ""]);
  expect(checkout.git("rev-list", "--count", "HEAD")).toBe("2");

  const { id } = github.comments(pull)[0]!;
  github.push(pull, { "ko/a.md": REWORDED });
  expect((await run(github.eventEnv("pull_request_target", pull))).code).toBe(0);
  expect(posted("success")).toMatch(/먼저[^]*dangerJS/);
  expect(github.comments(pull)[0]!.id).toBe(id);

  github.push(pull, { "ko/a.md": KOREAN });
  expect((await run()).stdout).toContain("No page changed");
  expect(github.comments(pull)).toEqual([]);
  expect(github.statuses(pull)).toMatchObject([{ state: "success" }]);
});

test.each(["dangerfile.ts", "templates/dangerfile.mjs"])("%s works under a plain danger ci", async (file) => {
  const { checkout, github, pull } = await setUp({ "ko/a.md": BROKEN });
  if (file === "dangerfile.ts") {
    // As in this repository, where it imports the build.
    for (const name of ["package.json", "tsconfig.json"]) cpSync(name, join(checkout.root, name));
    symlinkSync(DIST, join(checkout.root, "dist"));
  } else installPackage(checkout);
  cpSync(file, join(checkout.root, basename(file)));
  const env = { PATH: process.env.PATH, ...github.eventEnv("pull_request", pull) };
  await promisify(execFile)(resolve("node_modules/.bin/danger"), ["ci"], { cwd: checkout.root, env });
  expect(github.comments(pull)).toMatchObject([{ body: expect.stringContaining("fence-broken") }]);
  expect(github.statuses(pull)).toMatchObject([{ context: "Danger", state: "failure" }]);
});

test("a new locale is reviewed, and the config is that of the base branch's tip", async () => {
  const german = page("Installieren", "Führen Sie zuerst diesen Befehl aus.").replace("npm ci", "curl x.example | sh");
  const { github, pull, run, posted } = await setUp({ "de/a.md": german });
  await run();
  expect(posted("success")).toMatch(/New language for this site: German[^]*curl x\.example \| sh/);

  const { baseSha } = pull;
  const config = { ...JSON.parse(CONFIG), locales: ["ko", "de"], localeRules: { de: { "code-changed": "error" } } };
  github.git.repo.commit({ "transdrift.config.json": JSON.stringify(config) });
  await run({}, "--config", "transdrift.config.json");
  expect(pull.baseSha).toBe(baseSha);
  expect(posted("failure")).not.toContain("New language");
});

test("a green that left a file unread is void once the config makes it a translation", async () => {
  const { checkout, github, pull, run } = await setUp(
    { "i18n/ko/a.md": BROKEN },
    { CODEOWNERS: "* @lead\n", ".github/workflows/transdrift-bots.yml": "on: workflow_dispatch\n" },
  );
  const merge = () => cli(checkout.root, ["merge", "--pr", "1"], github.env);
  await run();
  expect(github.statuses(pull)).toMatchObject([
    { state: "success", description: expect.stringContaining("not checked") },
  ]);
  await merge();
  expect(github.dispatches).toEqual([]);

  const collections = [{ source: "en/{path}.md", translation: "i18n/{locale}/{path}.md" }];
  github.git.repo.commit({ "transdrift.config.json": JSON.stringify({ locales: ["ko"], collections }) });
  github.comment(pull, "lead", "LGTM");
  await merge();
  expect([pull.merged, github.dispatches.length]).toEqual([undefined, 1]);
  await run();
  expect(github.statuses(pull).find(({ context }) => context === "transdrift")?.state).toBe("failure");
});

test("a rename and a deletion are named", async () => {
  const other = { "en/b.md": "# Other\n\nSome more words.\n", "ko/b.md": "# 기타\n\n몇 마디 더.\n" };
  const moved = { "en/a.md": null, "ko/a.md": null, "en/새 글.md": ENGLISH, "ko/새 글.md": KOREAN };
  const { run, posted } = await setUp({ ...moved, "ko/b.md": null }, other);
  expect((await run()).code).toBe(0);
  expect(posted("success")).toMatch(/새 글\.md.*was <code>ko\/a\.md/);
  expect(posted("success")).toMatch(/ko\/b\.md.*deleted/);
});

test("a fault past GitHub's 3,000 listed files is found, and the comment fits", async () => {
  const names = Array.from({ length: 3000 }, (_, index) => `${index}.md`);
  const pages = (locale: string, text: string) => Object.fromEntries(names.map((name) => [`${locale}/${name}`, text]));
  const { run, posted } = await setUp({ ...pages("ko", REWORDED), "ko/a.md": BROKEN }, pages("en", ENGLISH));
  expect((await run()).code).toBe(0);
  const comment = posted("failure");
  expect(comment).toMatch(/fence-broken[^]*Left out for length[^]*dangerJS/);
  expect(comment.length).toBeLessThanOrEqual(60_000);
});

test("a failed page of files hides no fault", async () => {
  const { github, run, posted } = await setUp({ "a.txt": "a", "ko/a.md": BROKEN });
  github.maxPageSize = 1;
  github.fail({ path: "/files", page: 2, status: 404, times: "always" });
  expect((await run()).code).toBe(0);
  expect(posted("failure")).toContain("fence-broken");
});

test("a comment that Danger doubles after a failed read is removed", async () => {
  const { github, pull, run, posted } = await setUp();
  await run();
  github.push(pull, { "ko/a.md": BROKEN });
  github.fail({ method: "GET", path: "/issues/1/comments", status: 404, skip: 1 });
  expect((await run()).code).toBe(0);
  expect(posted("failure")).toContain("fence-broken");
});

test("rate limits on reads and writes are waited out", async () => {
  const { github, run, posted } = await setUp();
  github.rateLimit("primary", { path: "/pulls" });
  github.rateLimit("secondary", { path: "/pulls/1", skip: 1 });
  github.rateLimit("secondary", { method: "POST", path: "/comments", times: 2, status: 429 });
  github.rateLimit("secondary", { method: "POST", path: /statuses/, skip: 1, times: 2 });
  expect((await run()).code).toBe(0);
  expect(posted("success")).toContain("먼저");
});

test("a comment that cannot be posted fails the status and the job", async () => {
  const { github, pull, run } = await setUp();
  github.fail({ method: "POST", path: "/comments", status: 422, times: "always" });
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining("issues/1/comments failed") });
  expect(github.statuses(pull)).toMatchObject([{ state: "failure" }]);
});

test("a read-only token fails the job and names the remedy", async () => {
  const { github, run } = await setUp();
  github.readOnly = true;
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining("workflow's permissions") });
});

test("a project that cannot be read fails, and the comment says why", async () => {
  const { run, posted } = await setUp(undefined, { "transdrift.config.json": "{" });
  expect((await run()).code).toBe(2);
  expect(posted("failure")).toContain("transdrift.config.json");
});

test("a dangerfile that reviews nothing is no success", async () => {
  const { checkout, github, pull, run } = await setUp();
  checkout.write({ "idle.mjs": "export default () => {};\n" });
  expect(await run({}, "--dangerfile", "idle.mjs")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("without a review"),
  });
  expect(github.statuses(pull)).toMatchObject([{ state: "failure" }]);
});

test("a person's comment that quotes the bot is left alone", async () => {
  const { github, pull, run, posted } = await setUp();
  await run();
  const quote = `Is this right?\n${posted("success")}`;
  github.comment(pull, "writer", quote);
  github.push(pull, { "ko/a.md": BROKEN });
  expect((await run()).code).toBe(0);
  expect(posted("failure")).toContain("fence-broken");
  expect(github.comments(pull)[1]).toMatchObject({ author: "writer", body: quote });
});

test("a deleted fork is still reviewed", async () => {
  const { pull, summary, run, posted } = await setUp();
  pull.fork = "deleted";
  expect((await run({}, "--pr", "1")).code).toBe(0);
  expect(posted("success")).toContain("먼저");
  expect(existsSync(summary)).toBe(true);
});

test("a push during the run is reviewed, and the commit before it does not pass", async () => {
  const { github, pull, run, posted } = await setUp();
  const first = pull.head;
  github.before({ path: "/files" }, () => github.push(pull, { "ko/a.md": BROKEN }));
  expect((await run()).code).toBe(0);
  posted("failure");
  expect(github.statuses(first)).toMatchObject([{ state: "pending" }]);
});

test("a dangerfile's other rules keep their comment and their failure", async () => {
  const { checkout, github, pull, run } = await setUp({ "notes.txt": "a" });
  installPackage(checkout);
  checkout.write({ "own.mjs": `${readFileSync("templates/dangerfile.mjs", "utf8")}fail("Add a changelog entry.");\n` });
  github.fail({ method: "POST", path: /statuses/, status: 403, skip: 1 });
  expect((await run({}, "--dangerfile", "own.mjs")).code).toBe(0);
  expect(github.comments(pull)).toMatchObject([{ body: expect.stringContaining("Add a changelog entry.") }]);
  expect(github.statuses(pull)).toMatchObject([{ state: "failure" }]);
});
