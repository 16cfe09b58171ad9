import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { connect } from "../../src/github/client.js";
import { createMerger } from "../../src/github/merge/run.js";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";

const OWNERS = "ko/ @Ko-Owner @quiet-one [translation] [ko]\nfr/ @example/french\n";
const EDIT = { "ko/a.md": "# 실행\n\n터미널에서 테스트를 시작하세요.\n" };

/** An open pull request that the bot has seen once, with everything green. */
async function opened({ head = EDIT as object, merge = {}, green = true, ...options } = {}) {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), merge }),
    ".github/CODEOWNERS": OWNERS,
    "en/a.md": "# Run\n\nStart the tests from a terminal.\n",
    "fr/b.md": "# Lancer\n",
  });
  const github = await startGitHub(repo);
  const team = github.addTeam("french", ["luc"], { pending: ["invited"] });
  const pull = github.openPull({ head, author: "translator", fork: true, ...options });
  const run = async () => (await createMerger(connect(github.env), { cwd: tempFolder() }, false))(pull.number);
  const pass = () => github.setStatus(pull, "transdrift", "success");
  const notes = () =>
    github
      .comments(pull)
      .filter(({ author }) => author.endsWith("[bot]"))
      .map(({ body }) => body);
  await run();
  if (green) pass();
  const lgtm = (login = "ko-owner", body = "LGTM") => github.comment(pull, login, body);
  const refuses = async (reason: string) => {
    expect((await run()).reasons.join("\n")).toContain(reason);
    expect(pull.merged).toBeUndefined();
  };
  const merges = async () => expect([(await run()).action, pull.merged !== undefined]).toEqual(["merge", true]);
  return { repo, github, team, pull, run, pass, notes, lgtm, refuses, merges };
}

test("from opening to merging, through the commands", async () => {
  const { repo, github, pull, notes, lgtm } = await opened({
    green: false,
    merge: { noPings: ["quiet-one"], method: "squash" },
  });
  const checkout = repo.clone();
  const command = async (...args: string[]) => {
    const result = await cli(checkout.root, [...args, "--pr", String(pull.number)], github.env);
    expect(result.code, result.stderr).toBe(0);
    return result.stdout;
  };
  expect(pull.labels).toEqual(["translation", "ko"]);
  expect(notes()).toEqual([expect.stringMatching(/@Ko-Owner, <code>@&#8288;quiet-one/)]);
  github.setCheck(pull, "test", "in_progress");
  await command("danger");
  expect(notes()[1]).toContain("Needs the approval of");

  lgtm("ko-owner", "LGTM! 감사합니다");
  expect(await command("merge")).toContain("Checks are still running: test");
  expect(notes()[1]).toContain("Approved by <code>ko-owner</code>");
  const writes = github.writes.length;
  await command("merge");
  github.setCheck(pull, "test", "success");
  expect(await command("merge", "--dry-run")).toContain("would merge");
  expect(github.writes).toHaveLength(writes);

  expect(await cli(checkout.root, ["merge", "--all"], github.env)).toMatchObject({ code: 0 });
  expect(pull.merged).toMatchObject({ method: "squash" });
  expect(notes()).toHaveLength(3);
  expect(notes()[2]).toMatch(/Merged.*ko-owner/);
});

describe("an approval", () => {
  test("must be plain, unedited, an owner's, and not withdrawn", async () => {
    const { github, lgtm, refuses, merges, notes } = await opened();
    lgtm("ko-own");
    await refuses("is needed from");
    github.editComment(lgtm("ko-owner", "Thanks"), "LGTM");
    await refuses("edited");
    lgtm("ko-owner", "LGTM, but fix the title");
    await refuses("not a plain one");
    lgtm();
    lgtm("ko-owner", "Wait, I see a typo");
    await refuses("withdrawn");
    expect(notes()).toHaveLength(2);
    lgtm();
    await merges();
  });

  test("does not outlast a push, even of a commit that was green before", async () => {
    const { github, pull, lgtm, refuses, repo } = await opened();
    const next = github.git.commit(pull.head, { "ko/a.md": "# 다른 글\n" });
    github.setStatus(next, "transdrift", "success");
    lgtm();
    github.push(pull, next);
    await refuses("latest commit");
    await refuses("latest commit");
    expect(repo.git("ls-tree", "main", "ko")).toBe("");
  });

  test("is not carried to a commit that is pushed during the merge", async () => {
    const { github, pull, lgtm, refuses } = await opened();
    const approved = pull.head;
    lgtm();
    github.before({ method: "PUT" }, () => void github.push(pull, { "ko/a.md": "# 다른 글\n" }));
    await refuses("changed just now");
    expect(github.requestsTo({ method: "PUT" })).toMatchObject([{ body: { sha: approved } }]);
  });

  test("in a review survives a run that may not write", async () => {
    const { github, pull, merges, pass } = await opened();
    github.push(pull, { "ko/a.md": "# 다른 글\n" });
    pass();
    github.review(pull, "ko-owner");
    github.readOnly = true;
    const summary = join(tempFolder(), "summary");
    const env = { ...github.eventEnv("pull_request_review", pull), GITHUB_STEP_SUMMARY: summary };
    expect((await cli(tempFolder(), ["merge"], env)).code).toBe(0);
    expect(readFileSync(summary, "utf8")).toContain("workflow_run");
    github.readOnly = false;
    await merges();
  });

  test("yields to another owner's request for changes", async () => {
    const { github, pull, lgtm, refuses, merges } = await opened();
    github.review(pull, "quiet-one", { state: "CHANGES_REQUESTED" });
    lgtm();
    await refuses("Changes were requested by quiet-one");
    github.review(pull, "quiet-one");
    await merges();
  });

  test.each([true, false])("of one's own pull request, when allowed: %s", async (allowSelfApproval) => {
    const { lgtm, refuses, merges } = await opened({ author: "ko-owner", merge: { allowSelfApproval } });
    lgtm();
    await (allowSelfApproval ? merges() : refuses("their own"));
  });
});

describe("ownership", () => {
  test("covers both names of a rename, and expands a team", async () => {
    const { team, lgtm, refuses, merges } = await opened({ head: { "fr/b.md": null, "ko/b.md": "# Lancer\n" } });
    lgtm();
    lgtm("invited");
    await refuses("fr/b.md is needed from one of @example/french");
    lgtm("luc");
    team.hidden = true;
    await refuses("Members: read");
    team.hidden = false;
    await merges();
  });

  test("comes from the base, with a fallback for files that nobody owns", async () => {
    const head = { ...EDIT, ".github/CODEOWNERS": "* @translator\n" };
    const { pull, lgtm, refuses } = await opened({
      head,
      merge: { fallbackLabel: "maintainers", fallbackAssignees: ["@boss"], quiet: true },
    });
    lgtm("translator");
    lgtm();
    await refuses("Nobody in CODEOWNERS owns .github/CODEOWNERS");
    expect(pull).toMatchObject({ labels: expect.arrayContaining(["maintainers"]), assignees: ["boss"] });
  });

  test("lets an owner close and reopen, and nobody else", async () => {
    const { pull, lgtm, run } = await opened();
    const stateAfter = async (login: string, command: string) => (
      lgtm(login, `@github-actions ${command}`),
      await run(),
      pull.state
    );
    expect([
      await stateAfter("stranger", "close"),
      await stateAfter("luc", "close"),
      await stateAfter("ko-owner", "reopen"),
    ]).toEqual(["open", "closed", "open"]);
    await run();
    expect(pull.state).toBe("open");
  });
});

describe("checks", () => {
  test("must exist and be green on every page, by their newest run, the bot's own aside", async () => {
    const { github, pull, lgtm, pass, refuses, merges } = await opened({ green: false });
    github.maxPageSize = 2;
    lgtm();
    await refuses("review has not passed");
    pass();
    github.setCheck(pull, "lint", "failure");
    for (const name of ["a", "b", "c"]) github.setCheck(pull, name, "success");
    github.setCheck(pull, "transdrift merge", "in_progress");
    await refuses("Checks failed: lint");
    github.setCheck(pull, "lint", "success");
    await merges();
  });

  test("a job named like the review does not pass for it", async () => {
    const { github, pull, lgtm, refuses } = await opened({ green: false });
    github.setCheck(pull, "transdrift", "success");
    lgtm();
    await refuses("review has not passed");
  });
});

test("a draft, a conflict and a symbolic link are refused", async () => {
  const { repo, github, pull, lgtm, pass, run, refuses } = await opened({ draft: true });
  lgtm();
  await refuses("draft");
  Object.assign(pull, { draft: false, mergeable: false });
  await refuses("conflicts");
  pull.mergeable = true;
  repo.git("checkout", "--quiet", "--detach", pull.head);
  symlinkSync("../en/a.md", join(repo.root, "ko/link.md"));
  github.push(pull, repo.commit());
  await run();
  pass();
  lgtm();
  await refuses("symbolic link or submodule: ko/link.md");
});

test("it asks again while GitHub is computing, and passes on a refusal with the remedy", async () => {
  const { github, pull, lgtm, refuses, notes } = await opened();
  Object.assign(pull, { mergeable: null, refusal: "At least 1 approving review is required." });
  github.before({ path: /reviews/ }, () => void (pull.mergeable = true));
  lgtm();
  await refuses("approving review is required");
  expect(notes()[1]).toMatch(/approving review is required.*bypass/);
  expect(github.requestsTo({ method: "PUT" })).toHaveLength(1);
});

test("a failed request means no merge, and a failed merge is not retried", async () => {
  const { github, pull, lgtm, run } = await opened();
  lgtm();
  const recover = github.fail({ path: /check-runs/, status: 404 });
  await expect(run()).rejects.toThrow("check-runs");
  recover();
  github.fail({ method: "PUT", status: 502 });
  await expect(run()).rejects.toThrow("merge");
  expect([pull.merged, github.requestsTo({ method: "PUT" }).length]).toEqual([undefined, 1]);
});
