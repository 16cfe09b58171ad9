import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { pageOfRecord } from "../../src/project/records.js";
import { planWaivers, waiverFor } from "../../src/tasks/waive.js";
import { cli } from "../support/cli.js";
import type { Repo } from "../support/repo.js";
import { statesOf } from "../support/report.js";
import { translated } from "../support/update.js";

const EN = "# Kettle\n\nFill the tank with 20 cups of water. See [the guide](/guide).\n\nWipe the lid with a cloth.\n";
const KO = "# 주전자\n\n탱크에 물 20컵을 채우세요. [안내서](/guide)를 보세요.\n\n천으로 뚜껑을 닦으세요.\n";
const REWORDED = EN.replace("Fill the tank", "Load the reservoir");
const AGAIN = EN.replace("Fill the tank", "Top off the container");
const FOLDER = ".transdrift/waivers";

const waive = (repo: Repo, ...args: string[]) => cli(repo.root, ["waive", ...args]);
const waiveLast = (repo: Repo, ...args: string[]) => waive(repo, "--commit", "HEAD", ...args);
const filesOf = (repo: Repo) => (existsSync(join(repo.root, FOLDER)) ? readdirSync(join(repo.root, FOLDER)) : []);
const open = (repo: Repo) => openProject({ cwd: repo.root, cache: false });

test("waives an uncommitted change in one readable file, and touches no page", async () => {
  const repo = translated(EN, KO, EN);
  repo.write({ "en/a.md": REWORDED });
  expect(await statesOf(repo)).toEqual(["stale"]);
  expect((await waive(repo)).stdout).toMatch(/Waived 1 change:\n.*en\/a\.md: .*\{\+Load/);
  expect(await statesOf(repo)).toEqual(["current"]);
  const path = `${FOLDER}/${filesOf(repo).join()}`;
  expect(JSON.parse(repo.read(path))).toEqual({
    version: 1,
    sourcePath: "en/a.md",
    oldSource: EN.split("\n")[2],
    newSource: REWORDED.split("\n")[2],
  });
  expect(pageOfRecord(path)).toBeUndefined();
  expect([repo.read("en/a.md"), repo.read("ko/a.md")]).toEqual([REWORDED, KO]);
  expect((await waive(repo)).stdout).toContain("Already waived 1 change");
  expect((await cli(repo.root, ["diff", "ko/a.md", "--explain"])).stdout).toContain("a waiver");
});

test("an older open change stays open", async () => {
  const repo = translated(EN, KO, EN.replace("20", "40"));
  repo.commit({ "en/a.md": REWORDED.replace("20", "40") });
  expect((await waiveLast(repo)).stdout).toContain("Waived 1 change");
  expect(await statesOf(repo)).toEqual(["stale"]);
});

test("a later change reopens the block, and a chain of waivers holds", async () => {
  const repo = translated(EN, KO, REWORDED);
  await waiveLast(repo);
  repo.commit({ "en/a.md": AGAIN });
  expect(await statesOf(repo)).toEqual(["stale"]);
  await waiveLast(repo);
  expect(await statesOf(repo)).toEqual(["current"]);
});

test("a link stays minor", async () => {
  const repo = translated(EN, KO, REWORDED.replace("/guide", "/manual"));
  await waiveLast(repo);
  expect(await statesOf(repo)).toEqual(["minor"]);
});

const FACTS = [
  ["a number", EN.replace("20", "40")],
  ["a negation", EN.replace("Wipe", "Do not wipe")],
  ["code", EN.replace("a cloth", "`rag()`")],
];

test.each(FACTS)("refuses %s unless forced, and says which", async (name, later) => {
  const repo = translated(EN, KO, later);
  const { code, stderr } = await waiveLast(repo);
  expect([code, filesOf(repo)]).toEqual([2, []]);
  expect(stderr).toContain(`It changes ${name}.`);
  await waiveLast(repo, "--force");
  expect(await statesOf(repo)).toEqual(["current"]);
});

test.each([["rewording", REWORDED], ...FACTS])("an open change is weighed as its commit is: %s", async (_, later) => {
  const repo = translated(EN, KO, later);
  const { pages } = JSON.parse((await cli(repo.root, ["diff", "ko/a.md", "--format", "json"])).stdout);
  const { files, refused } = await planWaivers(await open(repo), { commit: "HEAD" });
  const change = { ...pages[0].sections[0].changes[0], sourcePath: "en/a.md" };
  expect([await waiverFor(change, await open(repo))]).toEqual([...files, ...refused]);
});

test("the trailer waives with no file", async () => {
  const repo = translated(EN, KO, EN);
  repo.commit({ "en/a.md": REWORDED }, "Edit\n\nTranslations: unaffected");
  expect(await statesOf(repo)).toEqual(["current"]);
  expect((await cli(repo.root, ["diff", "ko/a.md", "--explain"])).stdout).toMatch(/message of its commit/);
});
