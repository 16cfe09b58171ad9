import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startGitHub } from "../support/github/index.js";
import { CONFIG, Repo } from "../support/repo.js";
import { runnerFor } from "./act.js";

const SOURCES = [
  "action.yml",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "LICENSE",
  "scripts",
  "src",
  "templates",
];
const WORKFLOW = `on: push
jobs:
  use:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: ./tool
        with:
          args: issues --locale ko
          working-directory: site
`;

test("the action builds itself, and runs a command with the token", async () => {
  const repo = new Repo();
  for (const path of SOURCES) cpSync(path, join(repo.root, "tool", path), { recursive: true });
  repo.commit({
    ".github/workflows/use.yml": WORKFLOW,
    "site/transdrift.config.json": CONFIG,
    "site/en/kettle.md": "# Kettle\n\nFill it with water.\n",
  });
  const github = await startGitHub(repo);
  const { jobs, log } = await runnerFor(github).run("use", "push");
  expect(jobs, log).toEqual({ use: "success" });
  expect(github.issues).toMatchObject([{ body: expect.stringContaining("kettle.md") }]);
});
