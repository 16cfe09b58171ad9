import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { drafting, statesOf } from "./support.js";

test("opens one small pull request for a locale, and no second while it is open", async () => {
  const files = Object.fromEntries(
    [..."abcdefg"].map((name) => [`en/${name}.md`, `# Part ${name}\n\nPour the water over the ${name} leaves.\n`]),
  );
  const { repo, service, env } = await drafting({ engine: true, files });
  const github = await startGitHub(repo);
  github.openPull({ head: { "ko/a.md": "# 가\n" } });
  const checkout = repo.clone();
  const run = () => cli(checkout.root, ["draft", ".", "--pull-request"], { ...env, ...github.env });
  expect(await run()).toMatchObject({ code: 0, stdout: "ko: Opened pull request #2.\n" });
  const { head } = github.pulls[1]!;
  expect(repo.git("diff", "--name-only", "main", head, "ko").split("\n")).toEqual(
    ["b", "c", "d", "e", "guide"].map((name) => `ko/${name}.md`),
  );
  expect(checkout.git("status", "--porcelain")).toBe("");

  const paid = service.requests.length;
  expect([(await run()).stdout, service.requests.length]).toEqual(["ko: Pull request #2 is still open.\n", paid]);
  repo.git("merge", "--quiet", head);
  expect(await statesOf(repo)).toEqual(["current", "draft"]);
});

test("init adds the weekly job only when asked, and keeps it", async () => {
  const { repo, run } = await drafting();
  const hasJob = () =>
    repo.read(".github/workflows/transdrift-upkeep.yml").includes("transdrift draft . --pull-request");
  await run("init", "--workflows");
  expect(hasJob()).toBe(false);
  await run("init", "--drafts", "--force");
  await run("init", "--workflows", "--force");
  expect(hasJob()).toBe(true);
});
