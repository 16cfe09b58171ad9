import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { readManifest } from "../../src/cli/manifest.js";
import { parseCodeowners, ruleFor } from "../../src/github/owners/codeowners.js";
import { offerCodeowners } from "../../src/tasks/init/codeowners.js";
import { fitWorkflow } from "../../src/tasks/init/workflows.js";
import { cli, DIST } from "../support/cli.js";
import { Repo, tempFolder, type Files } from "../support/repo.js";

const NAMES = ["bots", "daily", "sweep", "upkeep", "wake"].map((name) => `transdrift-${name}.yml`);
const site = (files: Files = {}) =>
  new Repo().write({ "docs/en/a.md": "# Start\n", "docs/ko/a.md": "# 시작\n", ...files });
const init = async ({ root }: Repo, ...args: string[]) => (await cli(root, ["init", "--workflows", ...args])).stdout;
const workflow = (repo: Repo, name: string) => repo.read(`.github/workflows/transdrift-${name}.yml`);
const workflowsOf = ({ root }: Repo) => readdirSync(join(root, ".github/workflows")).sort();
const upkeepJobs = (repo: Repo) => Object.keys(parse(workflow(repo, "upkeep")).jobs);

test("fits the workflows to the branch, the folder and the repository's checks", async () => {
  const repo = new Repo();
  repo.commit({
    "my site/docs/en/a.md": "# Start\n",
    "my site/docs/ko/a.md": "# 시작\n",
    ".github/workflows/a.yml": "name: 'Build, test'\non: [push, pull_request]\n",
    ".github/workflows/b.yaml": "on:\n  pull_request:\n",
    ".github/workflows/c.yml": "name: Deploy\non: push\n",
  });
  repo.git("branch", "--move", "trunk");
  await cli(join(repo.root, "my site"), ["init", "--workflows", "--dashboard"]);
  const checks = ["transdrift wake", ".github/workflows/b.yaml", "Build, test"];
  expect(parse(workflow(repo, "bots")).on.workflow_run.workflows).toEqual(checks);
  expect(parse(workflow(repo, "upkeep")).on.push.branches).toEqual(["trunk"]);
  expect(workflow(repo, "bots")).toContain(
    "run: mkdir -p ./my\\ site && transdrift --cwd my\\ site --config transdrift.config.json merge",
  );
  expect(workflow(repo, "bots")).toContain("transdrift --cwd my\\ site danger");
  expect(workflow(repo, "upkeep").match(/(?<=transdrift --cwd my\\ site )\w+/g)).toEqual([
    "status",
    "issues",
    "status",
  ]);
  expect(repo.read(".github/CODEOWNERS")).toContain("\n# /my\\ site/docs/ko/ @OWNER-OF-ko\n");
});

test("pins this build, its dependencies and Danger, in files that git takes", async () => {
  const repo = site({ ".gitignore": "*.tar\npackage-lock.json\n" });
  await init(repo);
  const folder = join(repo.root, ".github/transdrift");
  const read = (name: string) => readFileSync(join(folder, name));
  const build = readFileSync(join(DIST, "build-id"), "utf8");
  expect(JSON.parse(String(read("package.json"))).transdrift).toEqual({ version: readManifest().version, build });

  const { "": root, ...packages } = JSON.parse(String(read("package-lock.json"))).packages;
  expect(root.devDependencies.danger).toBe(packages["node_modules/danger"].version);
  const hash = createHash("sha512").update(read("transdrift.tar")).digest("base64");
  expect(packages["node_modules/transdrift"].integrity).toBe(`sha512-${hash}`);
  expect(Object.keys(packages).filter((path) => !packages[path].integrity)).toEqual([]);
  expect(["danger", "zod"].map((name) => packages[`node_modules/${name}`].dev)).toEqual([true, undefined]);
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual(["node_modules/transdrift"]);
  expect(packages).not.toHaveProperty(["node_modules/vitest"]);

  const unpacked = tempFolder();
  execFileSync("tar", ["-xf", join(folder, "transdrift.tar")], { cwd: unpacked });
  expect(readFileSync(join(unpacked, "package/dist/cli/main.js"))).toEqual(readFileSync(join(DIST, "cli/main.js")));
  expect(existsSync(join(unpacked, "package/templates/dangerfile.cjs"))).toBe(true);
  expect(repo.git("status", "--porcelain", "--ignored", "--untracked-files=all")).not.toContain("!!");
  expect(await init(repo)).not.toMatch(/Wrote|differs/);
});

test("old workflows get no new ones beside them, and --force replaces only those", async () => {
  const old = ["approve", "cache", "issues", "merge", "review", "sync", "wake"].map((name) => `transdrift-${name}.yml`);
  const own = { "dangerfile.mjs": "mine", "transdrift.config.json": "mine", "docs/CODEOWNERS": "* @lead\n" };
  const repo = site({
    ...own,
    ...Object.fromEntries(old.map((name) => [`.github/workflows/${name}`, "on: pull_request\n"])),
    ".github/workflows/deploy.yml": "on:\n  workflow_run:\n    workflows: [transdrift merge]\n",
  });
  expect(await init(repo)).toContain("No workflow was written");
  expect(workflowsOf(repo)).toEqual(["deploy.yml", ...old]);

  expect(await init(repo, "--force")).toMatch(/Removed \S+transdrift-merge.yml[^]*deploy.yml waits for/);
  expect(workflowsOf(repo)).toEqual(["deploy.yml", ...NAMES]);
  expect(parse(workflow(repo, "bots")).on.workflow_run.workflows).toEqual(["transdrift wake"]);
  for (const [path, text] of Object.entries(own)) expect(repo.read(path)).toBe(text);
  expect(existsSync(join(repo.root, ".github/CODEOWNERS"))).toBe(false);
});

test("the dashboard is asked for once, and a fork gets the sync", async () => {
  const repo = site();
  await init(repo);
  expect(upkeepJobs(repo)).toEqual(["cache", "issues"]);
  await init(repo, "--dashboard", "--force");
  await init(repo, "--force");
  expect(upkeepJobs(repo)).toEqual(["cache", "issues", "dashboard"]);

  const collections = [{ source: "{path}.md", translation: "{path}.md" }];
  const fork = { locales: ["ko"], sourceRepository: { url: "../upstream" }, collections };
  repo.write({ "transdrift.config.json": JSON.stringify(fork) });
  await init(repo, "--no-dashboard", "--force");
  expect(upkeepJobs(repo)).toEqual(["cache", "issues", "sync"]);
});

test.each([
  ["docs/{locale}/{path}.md", "docs/ko/a/b.png", "docs/en/a/b.md"],
  ["docs/{path}.{locale}.md", "docs/a/b.ko.md", "docs/a/b.md"],
  ["{path}/{locale}/index.md", "a/ko/index.md", "a/en/index.md"],
  ["README-{locale}.md", "README-kr.md", "docs/README-ko.md"],
  ["[site]/*/{locale}/{path}", "[site]/a/ko/b.md", "s/a/ko/b.md"],
])("the line offered for %s owns %s, and not %s", (translation, owned, other) => {
  const config = { locales: ["fr", "ko"], aliases: { ko: ["kr"] }, collections: [{ source: "", translation }] };
  const offer = offerCodeowners(config, "");
  expect(parseCodeowners(offer)).toEqual([]);
  const rules = parseCodeowners(offer.replaceAll("# /", "/"));
  expect([ruleFor(rules, owned)?.owners, ruleFor(rules, other)]).toEqual([["@OWNER-OF-ko"], undefined]);
});

test.each([
  ["sweep", "bots"],
  ["daily", "upkeep"],
])("%s grants all that the jobs of %s ask for, or GitHub would not start it", (caller, called) => {
  const jobsOf = (name: string) => parse(readFileSync(`templates/workflows/transdrift-${name}.yml`, "utf8")).jobs;
  const asked = Object.values(jobsOf(called)).flatMap((job) =>
    Object.keys((job as { permissions: object }).permissions),
  );
  const granted = jobsOf(caller)[caller].permissions;
  expect(Object.keys(granted).sort()).toEqual([...new Set(asked)].sort());
  expect(Object.keys(granted).filter((name) => granted[name] !== "write")).toEqual(
    caller === "sweep" ? ["checks"] : [],
  );
});

test.each(NAMES)("%s checks out only the default branch, and this repository runs it too", (name) => {
  const template = readFileSync(`templates/workflows/${name}`, "utf8");
  const refs = template.match(/ref: \$\{\{ github.event.repository.default_branch \}\}\n/g);
  expect(refs?.length).toBe(template.match(/actions\/checkout@/g)?.length);
  expect(template).not.toMatch(/\bnp[mx] /);
  // GitHub disables all of a file that has a schedule.
  const { on } = parse(template);
  expect(Object.keys(on)).toEqual(/daily|sweep/.test(name) ? ["schedule"] : expect.not.arrayContaining(["schedule"]));

  const fit = {
    branch: "main",
    folder: "",
    checks: ["CI"],
    optionalJobs: { dashboard: false, sync: false, draft: false },
  };
  // Building needs the whole checkout.
  const expected = fitWorkflow(template, fit).replace(/ +sparse-checkout: .*\n/, "");
  expect(readFileSync(`.github/workflows/${name}`, "utf8")).toBe(expected);
});
