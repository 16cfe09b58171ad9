import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { questionBefore } from "../../src/report/accepted.js";
import { planAcceptance } from "../../src/tasks/accept.js";
import { cli } from "../support/cli.js";
import { statesOf } from "../support/report.js";
import { translated } from "../support/update.js";

const EN = "# Kettle\n\nFill the `tank` with cold water.\n\n## Care\n\nWipe the `lid` with a damp cloth.\n";
const KO = "# 주전자\n\n`tank`에 찬물을 채우세요.\n\n## 관리\n\n젖은 천으로 `lid`를 닦으세요.\n";
const LATER = `${EN}\n\`\`\`js\nwipe(lid);\n\`\`\`\n`;

test("a dry run lists what would be cleared, and writes nothing", async () => {
  const repo = translated(EN, KO, LATER);
  const { stdout } = await cli(repo.root, ["accept", "ko", "--dry-run"]);
  expect(stdout).toContain("would accept 1 section\n  stale, lacks 1 code block: Care");
  expect(existsSync(join(repo.root, ".transdrift"))).toBe(false);
});

test("counts only what it changed, and says how to undo it", async () => {
  const repo = translated(EN, KO, LATER);
  expect((await cli(repo.root, ["accept", "ko"])).stdout).toMatch(/accepted 1 section\n[^]*undo.*\n.*a\.md\.json/);
  expect((await cli(repo.root, ["accept", "ko"])).stdout).toMatch(/No section there is behind[^]*Nothing was recorded/);
});

test("--section takes the translated heading", async () => {
  const repo = translated(EN, KO, LATER);
  await cli(repo.root, ["accept", "ko", "--section", "관리"]);
  expect(await statesOf(repo)).toEqual(["current", "current"]);
});

test("asks only before clearing more than minor changes on several pages, and never without a terminal", async () => {
  const repo = translated(EN, KO, LATER, "a.md", { "en/b.md": EN, "ko/b.md": KO });
  const question = async () =>
    questionBefore(await planAcceptance(await openProject({ cwd: repo.root, cache: false }), { paths: ["ko"] }));
  expect(await question()).toBeUndefined();
  repo.commit({ "en/b.md": LATER });
  expect(await question()).toMatch(/2 sections.*2 pages/);
  expect((await cli(repo.root, ["accept", "ko"])).stdout).not.toContain("[y/N]");
  expect(await question()).toBeUndefined();
});
