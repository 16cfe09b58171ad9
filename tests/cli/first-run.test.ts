import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { cli, freshCli } from "../support/cli.js";
import { CONFIG, Repo, tempFolder } from "../support/repo.js";

const source = (times: string) => `# Care\n\nWipe the kettle ${times} before you leave.\n`;

function site() {
  const repo = new Repo();
  const config = CONFIG.replace('"ko"', '"ar","ko"');
  repo.commit({ "transdrift.config.json": config, "en/a.md": source("once"), "en/b.md": source("well") });
  repo.commit({ "ko/a.md": "# 관리\n\n떠나기 전에 주전자를 한 번 닦으세요.\n" });
  for (const times of ["daily", "gently", "twice"]) repo.commit({ "en/a.md": source(times) });
  return repo;
}

test("the hint names the reader's locale, or the one with most to mend", async () => {
  const { root } = site();
  expect((await cli(root, ["status"])).stdout).toContain("status --locale ko");
  expect((await cli(root, ["status"], { TRANSDRIFT_LOCALE: "ar" })).stdout).toContain("status --locale ar");
});

test("a translator need not repeat --locale", async () => {
  const { root } = site();
  const env = { TRANSDRIFT_CACHE_DIR: tempFolder() };
  await cli(root, ["next", "--locale", "ko", "--no-cache"], env);
  expect((await cli(root, ["next"], env)).code).toBe(2);
  await cli(root, ["next", "--locale", "ko"], env);
  expect(await cli(root, ["next"], env)).toMatchObject({ code: 0, stderr: "Using --locale ko, as last time.\n" });
  expect((await cli(root, ["next", "--no-cache"], env)).code).toBe(2);
  expect((await cli(root, ["status"], env)).stdout).toMatch(/^ar /m);
  expect((await cli(root, ["new", "en/b.md"], env)).stdout).toContain("ko/b.md");
  expect((await cli(root, ["new", "en/b.md"], { ...env, TRANSDRIFT_LOCALE: "ar" })).stdout).toContain("ar/b.md");
});

test("under --cwd, a command has the path as it is shown", async () => {
  const { root } = site();
  const name = basename(root);
  const { stdout } = await cli(dirname(root), ["status", "--cwd", name, "--locale", "ko"]);
  expect(stdout).toContain(`\n${name}/ko/a.md\n`);
  expect(stdout).toContain(`diff ${name}/ko/a.md --cwd ${name}`);
});

test("a warning appears once under --fix", async () => {
  const repo = new Repo();
  const config = CONFIG.replace("}]", '},{"source":"gone/{path}.md","translation":"gone-{locale}/{path}.md"}]');
  repo.commit({
    "transdrift.config.json": config,
    "en/a.md": source("once"),
    "ko/a.md": "# 관리\n\n주전자를 닦으세요.\n",
  });
  repo.commit({ "en/a.md": null, "en/b.md": source("once") });
  const { stderr } = await cli(repo.root, ["check", "--fix"]);
  expect(stderr).toContain("Mended 1");
  expect(stderr.match(/Warning:/g)).toHaveLength(1);
});

test.each([
  ["is missing", () => ({ PATH: tempFolder() }), "Git is not installed"],
  [
    "refuses the folder",
    () => ({ GIT_TEST_ASSUME_DIFFERENT_OWNER: "1", GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" }),
    "safe.directory",
  ],
])("the remedy fits when git %s", async (_, env, remedy) => {
  const { stdout } = await freshCli(site().root, ["status"], env());
  expect(stdout).toContain(remedy);
  expect(stdout).not.toContain("git clone");
});

test("a partial clone whose remote is gone is fetched once", async () => {
  const origin = site();
  origin.git("config", "uploadpack.allowFilter", "true");
  const clone = origin.clone("--filter=blob:none");
  clone.git("remote", "set-url", "origin", `file://${join(tempFolder(), "gone")}`);
  const trace = join(tempFolder(), "trace");
  const { stdout, code } = await freshCli(clone.root, ["status"], { GIT_TRACE: trace, TRANSDRIFT_THREADS: "2" });
  expect(code).toBe(0);
  expect(stdout).toContain("--filter");
  expect(stdout).not.toContain("unshallow");
  expect(readFileSync(trace, "utf8").match(/built-in: git fetch/g)).toHaveLength(1);
  expect(readFileSync(trace, "utf8").match(/built-in: git cat-file --batch$/gm)!.length).toBeLessThan(3);
});
