import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseConfig } from "../../src/config/schema.js";
import { connect } from "../../src/github/client.js";
import { REVIEW_BROKE } from "../../src/github/danger/posts.js";
import { createMerger } from "../../src/github/merge/run.js";
import { isHoldLabel, rolesIn } from "../../src/github/merge/scope.js";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";

const PAGE: Files = { "ko/a.md": "# 실행\n" };
const CODE: Files = { "src/app.js": "run();\n" };

/** A pull request that the bot has seen once. `@lead` owns everything. */
async function opened({ head = PAGE, base = {} as Files, config = {}, green = true, ...options } = {}) {
  const repo = new Repo();
  const settings = JSON.stringify({ ...JSON.parse(CONFIG), ...config });
  repo.commit({ "transdrift.config.json": settings, CODEOWNERS: "* @lead\n", "en/a.md": "# Run\n", ...base });
  const github = await startGitHub(repo);
  const pull = github.openPull({ head, author: "translator", fork: true, ...options });
  const run = async () => (await createMerger(connect(github.env), { cwd: tempFolder() }, false))(pull.number);
  if (green) github.setStatus(pull, "transdrift", "success");
  await run();
  const lgtm = () => github.comment(pull, "lead", "LGTM");
  const notes = () => github.comments(pull).flatMap(({ author, body }) => (author.endsWith("[bot]") ? body : []));
  const refuses = async (reason: string) => {
    expect((await run()).reasons.join("\n")).toContain(reason);
    expect(pull.merged).toBeUndefined();
  };
  const merges = async () => expect([(await run()).action, pull.merged !== undefined]).toEqual(["merge", true]);
  return { repo, github, pull, run, lgtm, notes, refuses, merges };
}

describe("the scope", () => {
  const config = { merge: { scope: "translations" } };

  test("when unset, wants a written LGTM for code", async () => {
    const { github, pull, lgtm, refuses, merges } = await opened({ head: CODE });
    github.review(pull, "lead");
    await refuses("only on a written LGTM");
    lgtm();
    github.review(pull, "lead");
    await merges();
  });

  test.each([
    ["its folder", config, { cwd: "site", config: "transdrift.config.json" }],
    ["its config alone", {}, { cwd: ".", config: "site/transdrift.config.json" }],
  ])("knows the translations of a project in a subfolder by %s", async (_, settings, place) => {
    const repo = new Repo();
    const own = JSON.stringify({ ...JSON.parse(CONFIG), ...settings });
    repo.commit({ "site/transdrift.config.json": own, CODEOWNERS: "* @lead\n", "site/en/a.md": "# Run\n" });
    const github = await startGitHub(repo);
    const pull = github.openPull({ head: { "site/ko/a.md": "# 실행\n" }, author: "translator", fork: true });
    github.setStatus(pull, "transdrift", "success");
    github.review(pull, "lead");
    const run = await createMerger(connect(github.env), { ...place, cwd: join(repo.root, place.cwd) }, false);
    expect(await run(pull.number)).toMatchObject({ action: "merge" });
  });

  test("of translations leaves code to a maintainer, and is silent on a pull request of code alone", async () => {
    const { github, pull, lgtm, notes, refuses } = await opened({ head: CODE, config });
    lgtm();
    await refuses("merges only translations");
    expect(notes()).toEqual([]);
    github.push(pull, { ...PAGE, ".transdrift/sync.json": "{}" });
    await refuses(".transdrift/sync.json, src/app.js");
  });

  test.each([
    ["site/apps/one/ko/deep/a.md", "translation"],
    ["site/apps/one/pt_br/a.md", "translation"],
    ["site/.transdrift/apps/one/ko/a.md.json", "translation"],
    ["site/apps/one/ko/images/a.png", "companion"],
    ["site/apps/one/ko/.glossary.yml", "companion"],
    ["site/apps/one/ko/.style.txt", "companion"],
    ["site/apps/one/ko/app.js", "other"],
    ["site/apps/one/en/a.md", "other"],
    ["site/apps/one/en/a.png", "other"],
    ["apps/one/ko/a.md", "other"],
  ])("takes %s for: %s", (path, role) => {
    const collections = [{ source: "apps/*/en/{path}.md", translation: "apps/*/{locale}/{path}.md" }];
    const bytes = Buffer.from(JSON.stringify({ locales: ["ko", "pt-BR"], collections }));
    expect(rolesIn(parseConfig(bytes, "config"), "site/")(path)).toBe(role);
  });
});

test("a label, a writer's request for changes and a withdrawal on a line each hold it", async () => {
  const labels = ["do-not-merge/hold", "DO NOT MERGE", "status: on hold", "Don't merge", "threshold", "unblocked"];
  expect(labels.filter(isHoldLabel)).toEqual(labels.slice(0, 4));
  const { github, pull, lgtm, refuses, merges } = await opened({ labels: ["hold"] });
  lgtm();
  await refuses("the label hold");
  github.setLabels(pull, []);
  github.setPermission("writer", "maintain");
  for (const login of ["writer", "stranger"]) github.review(pull, login, { state: "CHANGES_REQUESTED" });
  await refuses("requested by writer.");
  github.review(pull, "writer");
  github.commentOnLine(pull, "lead", "Wait, this is wrong");
  github.commentOnLine(pull, "lead", "LGTM");
  await refuses("withdrawn");
  const comment = lgtm();
  comment.updatedAt = github.tick();
  await merges();
});

test("a run from before a reopening does not date a head", async () => {
  const { github, pull, lgtm, refuses, merges } = await opened();
  const next = github.git.commit(pull.head, { "ko/a.md": "# 다른 글\n" });
  github.setState(pull, "closed");
  github.setCheck(next, "test", "success").pull = pull;
  github.setStatus(next, "transdrift", "success");
  github.setState(pull, "open");
  lgtm();
  github.push(pull, next);
  await refuses("latest commit");
  lgtm();
  await merges();
});

test.each([false, true])("a moved base is checked again and retried, with new owners: %s", async (hasNewOwners) => {
  const { repo, github, lgtm, refuses, merges } = await opened();
  lgtm();
  github.before({ method: "PUT" }, () => hasNewOwners && repo.commit({ CODEOWNERS: "* @next\n" }));
  github.fail({ method: "PUT", status: 405, message: "Base branch was modified. Review and try the merge again." });
  await (hasNewOwners ? refuses("@next") : merges());
});

describe("what is not the author's fault", () => {
  test("a held run asks for a maintainer, and a broken review blames nobody", async () => {
    const { github, pull, notes, refuses } = await opened();
    github.setCheck(pull, "CI", "action_required");
    await refuses("A maintainer must approve these runs before they start: CI");
    expect(notes()[1]).toContain("A maintainer must approve");
    github.setStatus(pull, "transdrift", "failure", { description: REVIEW_BROKE });
    await refuses("could not run");
    expect(notes()[1]).not.toContain("Mend");
  });

  test.each(["transdrift-bots.yml", "transdrift-review.yml"])("%s is started once for each head", async (workflow) => {
    const { github, pull, run } = await opened({ green: false, base: { [`.github/workflows/${workflow}`]: "" } });
    await run();
    expect(github.dispatches).toEqual([{ workflow, ref: "main", inputs: { pr: "1" } }]);
    github.push(pull, { "ko/b.md": "# 둘\n" });
    await run();
    expect(github.dispatches).toHaveLength(2);
  });

  test("a missing permission fails the job, but for the one that starts a review", async () => {
    const { github, pull, lgtm } = await opened({ green: false });
    const env = github.eventEnv("issue_comment", { issue: { number: 1, pull_request: {} } });
    github.fail({ path: "/dispatches", status: 403, times: "always" });
    github.setCheck(pull, "transdrift wake", "action_required");
    lgtm();
    const run = () => cli(tempFolder(), ["merge"], env);
    expect(await run()).toMatchObject({ code: 0, stdout: expect.stringContaining("A maintainer must approve") });
    github.setStatus(pull, "transdrift", "success");
    github.readOnly = true;
    expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining("workflow's permissions") });
  });
});

test("a draft pings nobody until it is ready", async () => {
  const { pull, run, notes } = await opened({ draft: true });
  expect(notes()).toEqual([]);
  pull.draft = false;
  await run();
  expect(notes()).toEqual([expect.stringContaining("@lead")]);
});

test("a merge queue takes it, gets the group's status, and loses it to a withdrawal", async () => {
  const { github, pull, run, lgtm, refuses } = await opened();
  const judge = async () => {
    const sha = github.git.commit(pull.head, { "group.txt": github.tick() });
    const merge_group = { head_sha: sha, head_ref: `refs/heads/gh-readonly-queue/main/pr-1-${pull.baseSha}` };
    expect((await cli(tempFolder(), ["merge"], github.eventEnv("merge_group", { merge_group }))).code).toBe(0);
    return github.statuses(sha).map(({ context, state }) => `${context} ${state}`);
  };
  github.hasMergeQueue = true;
  lgtm();
  expect([(await run()).action, (await run()).action, pull.queued]).toEqual(["queued", "queued", true]);
  expect(await judge()).toEqual(["transdrift success"]);
  github.setQueued(pull, false);
  await refuses("taken out of the merge queue");
  lgtm();
  await run();
  github.comment(pull, "lead", "Wait");
  expect(await judge()).toEqual(["transdrift failure"]);
  await refuses("withdrawn");
  expect(pull.queued).toBe(false);
});

test("two pull requests with one head share neither a review nor a check", async () => {
  const { github, pull, lgtm, refuses, merges } = await opened({ green: false });
  const twin = github.openPull({ head: pull.head });
  const review = (number: number, state: "success" | "failure") =>
    github.setStatus(pull, "transdrift", state, { description: `Reviewed. (#${number})` });
  lgtm();
  review(twin.number, "success");
  await refuses("review has not passed");
  review(pull.number, "success");
  review(twin.number, "failure");
  github.setCheck(pull, "test", "failure");
  github.setCheck(twin, "test", "success");
  await refuses("Checks failed: test");
  github.setCheck(pull, "test", "success");
  await merges();
});
