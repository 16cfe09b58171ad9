import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { BOT, startGitHub, type Pull } from "../support/github/index.js";
import { CONFIG, Repo } from "../support/repo.js";

async function withOpenPulls(count: number) {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": CONFIG,
    ".github/workflows/transdrift-bots.yml": "",
    CODEOWNERS: "ko/ @mina\n",
    "en/a.md": "# Run\n",
  });
  const checkout = repo.clone();
  const github = await startGitHub(repo);
  const pull = github.openPull({ head: { "ko/a.md": "# 실행\n" }, author: "translator", fork: true });
  const head = github.git.commit(pull.baseSha, { "ko/b.md": "# 둘\n" });
  // They need no ref of their own, which would take a git process each.
  const others = Array.from({ length: count - 1 }, (_, index): Pull => {
    const issue = github.openIssue({ author: `person-${index}` });
    github.comment(issue, "stranger", index % 2 ? "LGTM" : "Any news?");
    const { base, baseSha } = pull;
    return Object.assign(issue, { head, branch: "patch", base, baseSha, fork: true, draft: false, reviews: [] });
  });
  const noProxy = Object.keys(process.env).flatMap((name) => (/_proxy$/i.test(name) ? [[name, undefined]] : []));
  const run = (args: string[], env = github.env) =>
    cli(checkout.root, args, { ...Object.fromEntries(noProxy), ...env });
  const cost = async (...call: Parameters<typeof run>) => {
    const before = github.requests.length;
    expect(await run(...call)).toMatchObject({ code: 0 });
    return github.requests.length - before;
  };
  return { github, pull, others, run, cost };
}

async function costsOfOnePull(count: number) {
  const { github, pull, cost } = await withOpenPulls(count);
  github.setCheck(pull, "transdrift wake", "success");
  const head_repository = { id: github.idOf("translator/docs"), owner: { login: "translator" } };
  const workflow_run = { head_sha: pull.head, head_branch: pull.branch, head_repository };
  const wake = github.eventEnv("workflow_run", { workflow_run });
  const review = (await cost(["danger"], wake)) + (await cost(["merge"], wake));
  const status = await cost(["merge"], github.eventEnv("status", { sha: pull.head }));
  github.comment(pull, "mina", "LGTM");
  const lgtm = await cost(["merge"], github.eventEnv("issue_comment", { issue: { number: 1, pull_request: {} } }));
  expect(pull.merged).toBeDefined();
  return { review, status, lgtm };
}

test("a review, a status and an LGTM cost the same with 1 and with 300 open pull requests", async () => {
  const alone = await costsOfOnePull(1);
  expect(await costsOfOnePull(300)).toEqual(alone);
});

test("an idle sweep of 300 costs under 30 requests and writes nothing, and a sweep finds what needs it", async () => {
  const { github, pull, others, cost } = await withOpenPulls(300);
  expect(await cost(["merge", "--all"])).toBeLessThan(30);
  expect(github.writes).toEqual([]);

  github.setStatus(pull, "transdrift", "success");
  github.review(pull, "mina");
  Object.assign(others[0]!, { author: BOT, fork: false });
  await cost(["merge", "--all"]);
  expect(pull.merged).toBeDefined();
  expect(github.dispatches).toMatchObject([{ inputs: { pr: "2" } }]);
});

test("a sweep greets nobody, and stops when it is limited", async () => {
  const { github, others, run } = await withOpenPulls(5);
  for (const pull of others) github.review(pull, "mina");
  github.rateLimit("primary", { path: /timeline/, skip: 1, seconds: 3000, times: "always" });
  expect(await run(["merge", "--all"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("2 pull requests left"),
  });
  expect(github.requestsTo({ path: /timeline/ })).toHaveLength(2);
  expect(github.allComments.filter(({ body }) => body.includes("transdrift-owners"))).toEqual([]);
});

test("a sweep works on a server without GraphQL", async () => {
  const { github, pull, cost } = await withOpenPulls(2);
  github.fail({ path: "/graphql", status: 404 });
  github.setStatus(pull, "transdrift", "success");
  github.review(pull, "mina");
  await cost(["merge", "--all"]);
  expect(pull.merged).toBeDefined();
});
