import { expect, test } from "vitest";
import { newestChecks, type CheckRun } from "../../src/github/merge/evidence.js";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";

async function setUp() {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": CONFIG,
    CODEOWNERS: "ko/ @mina\nfr/ @example/french\n",
    "en/a.md": "# Run\n",
  });
  const github = await startGitHub(repo);
  github.addTeam("french", ["luc"]);
  const on = async (event: string, payload: object, ...args: string[]) => {
    const result = await cli(tempFolder(), ["merge", ...args], github.eventEnv(event, payload));
    expect(result.code, result.stderr).toBe(0);
    return result.stdout;
  };
  return { github, on };
}

test("an owner closes and reopens a plain issue, and nobody else does", async () => {
  const { github, on } = await setUp();
  const issue = github.openIssue({ title: "A typo", author: "reader" });
  const run = (...args: string[]) => on("issue_comment", { issue: { number: issue.number } }, ...args);
  github.comment(issue, "reader", "@github-actions close");
  expect(await run()).toContain("left as it is");
  github.comment(issue, "luc", "@github-actions close");
  expect([await run("--dry-run"), issue.state]).toEqual([expect.stringContaining("would close"), "open"]);
  expect([await run(), issue.state]).toEqual([expect.stringContaining("closed"), "closed"]);
  github.comment(issue, "Mina", "@github-actions reopen");
  expect([await run(), issue.state]).toEqual([expect.stringContaining("reopened"), "open"]);
  // An old command does not undo what a maintainer did since.
  github.setState(issue, "closed");
  expect([await run(), issue.state]).toEqual([expect.stringContaining("left as it is"), "closed"]);
});

test("another app's checks set off the merge, which a condition or a moved base holds up", async () => {
  const { github, on } = await setUp();
  const pull = github.openPull({ head: { "ko/a.md": "# 실행\n" }, author: "translator", fork: true });
  const run = () => on("check_suite", { check_suite: { head_sha: pull.head } });
  github.setStatus(pull, "transdrift", "success");
  github.review(pull, "mina", { body: "Good to go once the title is mended." });
  expect(await run()).toContain("not a plain one");
  github.review(pull, "mina", { body: "Thank you for the page!" });
  pull.refusal = "Base branch was modified. Review and try the merge again.";
  expect(await run()).toContain("The next run looks again");
  expect(github.requestsTo({ method: "PUT" })).toHaveLength(3);
  pull.refusal = undefined;
  await run();
  expect(pull.merged).toBeDefined();
});

test("a failed workflow is red though its newest jobs pass, unless an ignored job failed it", () => {
  const job = (id: number, name: string, conclusion: string): CheckRun => ({
    id,
    name,
    conclusion,
    status: "completed",
    suite: 1,
  });
  const run = { id: 1, workflow: 1, name: "CI", event: "pull_request", suite: 1, isOwnBranch: true, at: 0 };
  const workflowRuns = [{ ...run, status: "completed", conclusion: "failure" }];
  const red = (...checkRuns: CheckRun[]) =>
    newestChecks({ statuses: [], checkRuns, workflowRuns, ignored: ["flaky"] }).flatMap(({ name, state }) =>
      state === "red" ? name : [],
    );
  expect(red(job(1, "test", "failure"), job(2, "test", "success"))).toEqual(["CI"]);
  expect(red(job(1, "test", "failure"))).toEqual(["test"]);
  expect(red(job(1, "flaky", "failure"), job(2, "test", "success"))).toEqual([]);
});
