import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { readManifest } from "../../src/cli/manifest.js";
import { cli } from "../support/cli.js";
import { Repo } from "../support/repo.js";

const PAGES = { "docs/en/a.md": "# Start\n", "docs/ko/a.md": "# 시작\n" };
const json = (repo: Repo, path: string) => JSON.parse(repo.read(path)) as Record<string, unknown>;

test("writes a minimal config that its schema accepts, and replaces it only with --force", async () => {
  const repo = new Repo().write(PAGES);
  const { code, stdout, stderr } = await cli(repo.root, ["init"]);
  expect([code, stderr]).toEqual([0, expect.stringContaining("Detected locale folders")]);
  expect(stdout).toContain("transdrift status");
  const config = json(repo, "transdrift.config.json");
  expect(config).toEqual({
    $schema: "./transdrift.schema.json",
    locales: ["ko"],
    collections: [{ source: "docs/en/{path}.md", translation: "docs/{locale}/{path}.md" }],
  });
  const isValid = new Ajv({ validateFormats: false }).compile(json(repo, "transdrift.schema.json"));
  expect([isValid(config), isValid({ ...config, slug: "x" })]).toEqual([true, false]);

  repo.write({ "transdrift.config.json": "mine" });
  expect((await cli(repo.root, ["init"])).code).toBe(2);
  expect(repo.read("transdrift.config.json")).toBe("mine");
  await cli(repo.root, ["init", "--force"]);
  expect(json(repo, "transdrift.config.json")).toEqual(config);
});

test("imports lunaria.config.json", async () => {
  const lunaria = {
    defaultLocale: { label: "English", lang: "en" },
    locales: [{ label: "Deutsch", lang: "de" }],
    files: [
      { location: "site/**/*.mdx", pattern: "site/@lang/@path", ignore: ["site/old/**"] },
      { location: "help/*/a.md", pattern: "help/@lang/@path" },
      { location: "ui/*.json", pattern: "ui/@lang.json" },
    ],
  };
  const files = ["site/a.mdx", "site/b.md", "help/en/a.md", "help/en/b.md"].map((path) => [path, "# A\n"] as const);
  const repo = new Repo().write({ ...Object.fromEntries(files), "lunaria.config.json": JSON.stringify(lunaria) });
  expect((await cli(repo.root, ["init"])).stderr).toContain("Left out ui/@lang.json");
  expect(json(repo, "transdrift.config.json").collections).toEqual([
    { source: "site/{path}.mdx", translation: "site/{locale}/{path}.mdx", exclude: ["site/old/**"] },
    { source: "help/en/{path}.md", translation: "help/{locale}/{path}.md", exclude: ["help/en/b.md"] },
  ]);
});

test("fits the workflows to the branch, the folder and the repository's checks", async () => {
  const repo = new Repo();
  repo.commit({
    "my site/docs/en/a.md": "# Start\n",
    "my site/docs/ko/a.md": "# 시작\n",
    ".github/workflows/a.yml": "name: 'Build, test'\non: [push, pull_request]\n",
    ".github/workflows/b.yaml": "on:\n  pull_request:\n",
    ".github/workflows/c.yml": "name: Deploy\non: push\n",
    "dangerfile.mjs": "mine",
  });
  repo.git("branch", "--move", "trunk");
  const folder = join(repo.root, "my site");
  expect((await cli(folder, ["init", "--workflows"])).stdout).toContain("Kept ../dangerfile.mjs");
  expect(repo.read("dangerfile.mjs")).toBe("mine");
  const workflow = (name: string) => repo.read(`.github/workflows/transdrift-${name}.yml`);
  const own = ["transdrift wake", "transdrift approve", "transdrift review"];
  expect(parse(workflow("merge"))).toMatchObject({
    on: { workflow_run: { workflows: [...own, ".github/workflows/b.yaml", "Build, test"] } },
  });
  expect(parse(workflow("cache"))).toMatchObject({ on: { push: { branches: ["trunk"] } } });
  expect(workflow("merge")).toContain("transdrift --config my\\ site/transdrift.config.json merge");
  expect(workflow("review")).toContain("transdrift --cwd my\\ site danger");
  expect(workflow("issues")).toContain("transdrift --cwd my\\ site issues");
  expect(workflow("review")).toContain(`transdrift@${readManifest().version} `);
  expect(readdirSync(join(repo.root, ".github/workflows"))).toEqual(
    expect.arrayContaining(readdirSync("templates/workflows").filter((name) => !name.includes("sync"))),
  );

  repo.write({ "my site/transdrift.config.json": "mine" });
  expect((await cli(folder, ["init", "--workflows", "--force"])).stdout).toContain("not on the npm registry yet");
  expect(repo.read("my site/transdrift.config.json")).toBe("mine");
  expect(repo.read("dangerfile.mjs")).toContain('{ cwd: "my site" }');
});
