import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { questionBefore } from "../../src/report/accepted.js";
import { planAcceptance } from "../../src/tasks/accept.js";
import { cli } from "../support/cli.js";
import { statesOf } from "../support/report.js";
import { hasTerminal, inTerminal } from "../support/terminal.js";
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

const FACTS = "# Kettle\n\nIt holds 20 cups of `water`.\n\n## Care\n\nWipe teh `lid` with a damp cloth.\n";
const FACTS_KO = "# 주전자\n\n`water` 20컵이 들어갑니다.\n\n## 관리\n\n젖은 천으로 `lid`를 닦으세요.\n";
const numberAndTypo = () => translated(FACTS, FACTS_KO, FACTS.replace("20", "40").replace("teh", "the"));

test("--minor leaves every section with another change open", async () => {
  const repo = numberAndTypo();
  const { stdout } = await cli(repo.root, ["accept", "ko", "--minor"]);
  expect(stdout).toContain("accepted 1 section\n  minor: Care\n    Wipe [-teh-]{+the+}");
  expect(await statesOf(repo)).toEqual(["stale", "current"]);
  expect((await cli(repo.root, ["accept", "ko", "--minor"])).stdout).toBe("No section there has only minor changes.\n");
});

test("a script clears a changed number, and is told so", async () => {
  const repo = numberAndTypo();
  const { code, stdout } = await cli(repo.root, ["accept", "ko"]);
  expect([code, await statesOf(repo)]).toEqual([0, ["current", "current"]]);
  expect(stdout).toContain("This is a changed number:\n    It holds [-20-]{+40+} cups");
});

test.skipIf(!hasTerminal)("a person is asked before a changed number is cleared, even on one page", async () => {
  const repo = numberAndTypo();
  for (const [answer, state] of [
    ["n", "stale"],
    ["y", "current"],
  ]) {
    const terminal = inTerminal(repo.root, ["accept", "ko/a.md"]);
    expect(await terminal.question(/y\/N/)).toMatch(/\[-20-\]\{\+40\+\}[^]*including a changed number/);
    await terminal.end(`${answer}\n`);
    expect((await statesOf(repo))[0]).toBe(state);
  }
});
