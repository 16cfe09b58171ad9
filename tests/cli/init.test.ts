import { Ajv } from "ajv";
import { expect, test } from "vitest";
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
    merge: { scope: "translations" },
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
