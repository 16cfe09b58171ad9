import { expect, test } from "vitest";
import * as library from "../src/index.js";
import { CONFIG, Repo } from "./support/repo.js";

test("the library exports only what is promised", () => {
  expect(Object.keys(library).sort()).toEqual(["isApproval", "reviewPullRequest", "status"]);
});

test("status returns the JSON report", async () => {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": "# Hello there\n" });
  expect(await library.status({ cwd: repo.root })).toMatchObject({
    version: 1,
    locales: [{ locale: "ko", words: { total: 2, current: 0 } }],
    pages: [{ path: "ko/a.md", sourcePath: "en/a.md", state: "missing" }],
  });
});
