import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DOCS_SYNC } from "../support/cli.js";
import { startGitHub } from "../support/github/index.js";
import { Repo, tempFolder } from "../support/repo.js";
import { runWarm } from "../support/warm-process.js";

const localize = (root = {}) =>
  JSON.stringify({
    app: "example/site#v2",
    issues: { ko: 1, fr: 2 },
    docsRoots: [{ name: "Docs", from: "copy/", to: "docs", ...root }],
    validate: { ignoreFiles: ["docs/ko/ko.ts"] },
  });

/** Two repositories, which git finds in place of those on the server. */
function setUp() {
  const site = new Repo();
  site.commit({ "copy/en/a b.md": "# Start\n\nOld words.\n", "copy/ja/a b.md": "# 開始\n" });
  site.git("switch", "--quiet", "--create", "v2");
  site.commit({ "copy/en/a b.md": "# Start\n\nNew words.\n" });
  site.git("switch", "--quiet", "main");
  const docs = new Repo();
  docs.commit({
    "localize.json": localize(),
    "docs/loose.md": "Loose",
    "docs/ko/a b.md": "# 시작\n\n새 낱말.\n",
    "docs/ko/ko.ts": "export {};\n",
    "docs/ko/deep/README.md": "읽기",
  });
  const settings = {
    PATH: process.env.PATH,
    GITHUB_SERVER_URL: "https://github.invalid",
    GITHUB_API_URL: "http://127.0.0.1:9",
    GIT_ALLOW_PROTOCOL: "file",
    GIT_CONFIG_COUNT: "2",
    GIT_CONFIG_KEY_0: `url.${site.root}.insteadOf`,
    GIT_CONFIG_VALUE_0: "https://github.invalid/example/site.git",
    GIT_CONFIG_KEY_1: `url.${docs.root}.insteadOf`,
    GIT_CONFIG_VALUE_1: "https://github.invalid/example/docs.git",
    TRANSDRIFT_CACHE_DIR: tempFolder(),
  };
  const run = ({ root }: Repo, args: string[], env = {}) =>
    runWarm({ main: DOCS_SYNC, args, cwd: root, env: { ...settings, ...env } });
  return { site, docs, run };
}

test("get-en copies the named branch, or the default one, and with --all only the other locales", async () => {
  const { docs, run } = setUp();
  await run(docs, ["get-en", "example/site#v2", "--all"]);
  expect(readdirSync(join(docs.root, "docs"))).toEqual(["ja", "ko", "loose.md"]);
  await run(docs, ["get-en", "example/site#v2"]);
  expect(docs.read("docs/en/a b.md")).toContain("New");
  await run(docs, ["get-en", "example/site"]);
  expect(docs.read("docs/en/a b.md")).toContain("Old");
  expect(await run(docs, ["get-en", "example/site#gone"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("at gone"),
  });
});

test("a root with no English fails get-en, and does not stop the others", async () => {
  const { docs, run } = setUp();
  const docsRoots = ["gone", "copy"].map((from) => ({ from, to: from }));
  docs.write({ "localize.json": JSON.stringify({ docsRoots }) });
  const result = await run(docs, ["get-en", "example/site#v2"]);
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining("No en folder found at gone") });
  expect(docs.read("copy/en/a b.md")).toContain("New");
});

test("pull copies translations, and delete-translations removes only those", async () => {
  const { site, docs, run } = setUp();
  site.commit({ "copy/ko/own.md": "Ours" });
  expect((await run(site, ["pull", "example/docs#main", "1"])).stdout).toBe("copy: copied 3 of 3 files.\n");
  expect(site.read("copy/ko/a b.md")).toBe(docs.read("docs/ko/a b.md"));
  expect((await run(site, ["delete-translations", "example/docs", "--dry-run"])).stdout).toContain("would remove 3");
  expect((await run(site, ["delete-translations", "example/docs"])).stdout).toContain("removed 3");
  expect(site.git("status", "--porcelain")).toBe("");
  expect(readdirSync(join(site.root, "copy/ko"))).toEqual(["own.md"]);
});

test("pull from a folder leaves out its English and its links", async () => {
  const { site, docs, run } = setUp();
  docs.write({ "docs/en/a b.md": "Not ours" });
  symlinkSync(join(docs.root, "localize.json"), join(docs.root, "docs/ko/link.md"));
  expect((await run(docs, ["pull", "example/site", "1", "--from-cwd", ".", "--to-cwd", site.root])).code).toBe(0);
  expect(site.git("status", "--porcelain")).toBe("?? copy/ko/");
  expect(existsSync(join(site.root, "copy/ko/link.md"))).toBe(false);
});

test.each(["../out", ".git", "linked", "copy"])("nothing changes outside the site's pages through %s", async (from) => {
  const { docs, run } = setUp();
  const outer = new Repo({ git: false }).write({ "out/ko/a b.md": "Mine" });
  const site = new Repo({ root: join(outer.root, "site"), git: false });
  mkdirSync(join(site.root, "copy"), { recursive: true });
  symlinkSync(join(outer.root, "out"), join(site.root, "linked"));
  symlinkSync(join(outer.root, "out/ko"), join(site.root, "copy/ko"));
  docs.write({ "localize.json": localize({ from }) });
  for (const command of ["pull", "delete-translations"]) {
    expect((await run(site, [command, "--from-cwd", docs.root])).code).toBe(2);
    expect(readdirSync(join(outer.root, "out/ko"))).toEqual(["a b.md"]);
    expect(outer.read("out/ko/a b.md")).toBe("Mine");
  }
});

test("delete-translations refuses to remove the originals", async () => {
  const { docs, run } = setUp();
  docs.commit({ "localize.json": localize({ from: "docs" }) });
  expect((await run(docs, ["delete-translations", "--from-cwd", "."])).code).toBe(2);
  expect(docs.git("status", "--porcelain")).toBe("");
});

test("validate-against-en fails on a file with no English", async () => {
  const { site, docs, run } = setUp();
  expect(await run(docs, ["validate-against-en"])).toEqual({ code: 0, stdout: "", stderr: "docs: ko ✓\n" });
  docs.write({ "docs/fr/gone.md": "Parti" });
  const { code, stderr } = await run(site, ["validate-against-en", "--to-cwd", docs.root, "--from-cwd", "."]);
  expect(code).toBe(1);
  expect(stderr).toContain("docs: fr ⤫ ko ✓\n");
  expect(stderr).toContain("docs/fr/gone.md\n> Expected copy/en/gone.md\n");
});

test("update-github-issues prints with no token, and counts each locale apart", async () => {
  const { docs, run } = setUp();
  const github = await startGitHub(docs);
  const [korean, french] = [github.openIssue({ labels: ["own"] }), github.openIssue()];
  const args = ["update-github-issues", "example/docs"];
  const printed = await run(docs, args, github.env);
  expect(printed.stderr).toContain("GITHUB_ACCESS_TOKEN is not set");
  expect(printed.stdout).toContain("- [ ] docs/fr/a b.md");
  expect(github.requests).toEqual([]);

  const env = { GITHUB_API_URL: github.url, GITHUB_ACCESS_TOKEN: github.token };
  expect((await run(docs, args, env)).code).toBe(0);
  expect(korean).toMatchObject({ labels: ["own"], body: expect.stringContaining("Translated: 1 of 1 page.") });
  expect(french.body).toContain("Translated: 0 of 1 page.");
  expect(french.body).toContain('"https://github.invalid/example/site/blob/v2/copy/en/a%20b.md"');
});
