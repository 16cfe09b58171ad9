import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { forked, REWORDED } from "../support/fork.js";
import { startGitHub } from "../support/github/index.js";

async function setUp() {
  const { upstream, fork } = forked({ files: { "nav.txt": "Guide\n" } });
  const config = {
    locales: ["fr"],
    sourceRepository: { url: upstream.root },
    collections: [{ source: "docs/{path}.md", translation: "docs/{path}.md" }],
    merge: { method: "squash" },
  };
  fork.commit({ "transdrift.config.json": JSON.stringify(config), ".github/CODEOWNERS": "* @lead\n" });
  upstream.commit({ "docs/guide.md": REWORDED });
  const github = await startGitHub(fork);
  const checkout = fork.clone();
  const run = async (...args: string[]) => {
    const { code, stdout, stderr } = await cli(checkout.root, args, github.env);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  return { upstream, fork, checkout, github, run, sync: () => run("sync", "--pull-request") };
}

test("opens one pull request, renews its own commit, and never a person's", async () => {
  const { upstream, fork, checkout, github, sync } = await setUp();
  expect(await sync()).toBe("Opened pull request #1.\n");
  const pull = github.pulls[0]!;
  expect(pull.body).toMatch(/Left for people: 1 section on 1 page[^]*docs\/guide.md/);
  expect(checkout.git("status", "--porcelain")).toBe("");
  expect(await sync()).toContain("up to date");

  const source = upstream.commit({ "docs/guide.md": REWORDED.replace("fill(1)", "fill(2)") });
  expect(await sync()).toBe("Updated pull request #1.\n");
  expect(fork.git("rev-parse", `${pull.branch}^2`)).toBe(source);

  github.push(pull, pull.branch);
  const theirs = github.push(pull, { "docs/notes.txt": "Relu.\n" });
  fork.git("update-ref", `refs/heads/${pull.branch}`, theirs);
  upstream.commit({ "docs/guide.md": REWORDED.replace("fill(1)", "fill(3)") });
  expect(await sync()).toContain("has a person's work");
  expect([github.pulls.length, fork.git("rev-parse", pull.branch)]).toEqual([1, theirs]);
});

test("the merge bot gives a sync a merge commit, whatever the method", async () => {
  const { github, run, sync } = await setUp();
  await sync();
  const pull = github.pulls[0]!;
  await run("merge", "--pr", "1");
  github.setStatus(pull, "transdrift", "success");
  github.comment(pull, "lead", "LGTM");
  await run("merge", "--pr", "1");
  expect(pull.merged?.method).toBe("merge");
});

test("a conflict in another file makes a draft that names it, with no marker and no workflow", async () => {
  const { upstream, fork, checkout, github, sync } = await setUp();
  fork.commit({ "docs/nav.txt": "Le guide\n" });
  checkout.git("pull", "--quiet");
  upstream.commit({ "docs/nav.txt": "Handbook\n", ".github/workflows/deploy.yml": "on: push\n" });
  await sync();
  const [pull] = github.pulls;
  expect(pull).toMatchObject({ draft: true, body: expect.stringMatching(/by hand[^]*docs\/nav.txt[^]*deploy.yml/) });
  expect(fork.git("diff", "--name-only", "main", pull!.head)).toBe(".transdrift/sync.json");
});
