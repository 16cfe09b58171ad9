import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { settings } from "../support/github/settings.js";
import { CONFIG, Repo, type Files } from "../support/repo.js";

function site(files: Files = {}) {
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": CONFIG.replace('"ko"', '"ko","fr"'),
    "en/a.md": "# Guide\n",
    "ko/a.md": "# 안내\n",
  });
  repo.commit(files);
  return repo;
}

async function doctor({ root }: Repo, env = {}) {
  const { code, stdout } = await cli(root, ["doctor"], env);
  return { code, text: stdout.replace(/\s+/g, " ") };
}

test("a set-up that init wrote has no problem, until it goes out of date", async () => {
  const repo = site({ ".github/CODEOWNERS": "ko/ @korean\nfr/ @french\n" });
  await cli(repo.root, ["init", "--workflows"]);
  repo.commit();
  expect(await doctor(repo)).toEqual({ code: 0, text: expect.stringContaining("Nothing to mend.") });

  const manifest = JSON.parse(repo.read(".github/transdrift/package.json"));
  repo.commit({
    ".github/transdrift/package.json": JSON.stringify({ ...manifest, transdrift: { version: "0.0.1", build: "old" } }),
    ".github/workflows/links.yml": "name: Links\non: pull_request\n",
    ".github/workflows/transdrift-merge.yml":
      "on: status\njobs:\n  merge:\n    steps:\n      - run: npm install transdrift@0.1.0\n",
    ".github/workflows/transdrift-wake.yml": null,
  });
  const { code, text } = await doctor(repo);
  expect(code).toBe(1);
  for (const part of [
    "run transdrift 0.0.1",
    'Add "Links"',
    "beside the new ones",
    "from the registry by name",
    "wake.yml is missing",
  ])
    expect(text).toContain(part);
});

test("names each fault of CODEOWNERS with its remedy", async () => {
  const { text } = await doctor(site({ CODEOWNERS: "ko/ @example/korean\nKO/ @lead\n!fr/ @lead\n" }));
  expect(text).toMatch(/fr has no owner.*→ Add a line.*\/fr\/ @name/);
  expect(text).toContain("CODEOWNERS:2: KO/ matches no file.");
  expect(text).toContain("CODEOWNERS:3 is not valid");
  expect(text).toMatch(/who is in @example\/korean.*GitHub App/);
});

test("finds a shallow clone, and a config that is broken or matches nothing", async () => {
  expect((await doctor(site().clone("--depth=1"))).text).toMatch(/shallow clone.*→ Run `git fetch --unshallow`/);
  expect(await doctor(site({ "transdrift.config.json": "{" }))).toEqual({
    code: 1,
    text: expect.stringContaining("not valid JSON"),
  });
  expect((await doctor(site({ "ko/a.md": null }))).text).toContain("matches no page");
});

test("with a token, it checks the repository's settings and changes none", async () => {
  const repo = site({ CODEOWNERS: "* @lead @gone\n" });
  const github = await startGitHub(repo);
  expect(await doctor(repo, github.env)).toEqual({
    code: 0,
    text: expect.stringContaining("cannot read whether Actions are on"),
  });
  const parameters = {
    required_approving_review_count: 1,
    dismiss_stale_reviews_on_push: false,
    require_code_owner_review: false,
    require_last_push_approval: false,
    required_review_thread_resolution: false,
  };
  settings.set(github, {
    actions: { enabled: false, mayOpenPulls: false },
    workflows: [
      { name: "transdrift bots", path: ".github/workflows/transdrift-bots.yml", state: "disabled_inactivity" },
    ],
    rules: [{ type: "required_linear_history" }, { type: "pull_request", parameters }],
    unknownUsers: ["gone"],
  });
  const { text } = await doctor(repo, github.env);
  for (const part of [
    "Actions are off",
    "60 idle days",
    "linear history",
    "requires an approving review",
    "@gone has no account",
  ])
    expect(text).toContain(part);
  expect(github.writes).toEqual([]);
});
