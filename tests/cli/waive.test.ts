import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { pageOfRecord } from "../../src/project/records.js";
import { planWaivers, waiverFor } from "../../src/tasks/waive.js";
import { cli } from "../support/cli.js";
import { Repo, tempFolder } from "../support/repo.js";
import { reportOf, statesOf } from "../support/report.js";
import { CONFIG, runUpdate, translated } from "../support/update.js";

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

test("a link stays minor, and update carries it over", async () => {
  const repo = translated(EN, KO, REWORDED.replace("/guide", "/manual"));
  await waiveLast(repo);
  expect(await statesOf(repo)).toEqual(["minor"]);
  expect((await runUpdate(repo)).text).toBe(KO.replace("/guide", "/manual"));
  expect(await statesOf(repo)).toEqual(["current"]);
});

const FACTS = [
  ["a number", EN.replace("20", "40")],
  ["a number", EN.replace("a cloth", "two cloths")],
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

test.each(FACTS)("the trailer never covers %s", async (_, later) => {
  const repo = translated(EN, KO, EN);
  repo.commit({ "en/a.md": later }, "Edit\n\nTranslations: unaffected");
  expect(await statesOf(repo)).toEqual(["stale"]);
});

test("the trailer leaves an older change open, and joins a chain of waivers", async () => {
  const repo = translated(EN, KO, REWORDED);
  repo.commit({ "en/a.md": AGAIN }, "Edit\n\nTranslations: unaffected");
  expect(await statesOf(repo)).toEqual(["stale"]);
  await waive(repo, "--commit", "HEAD^");
  expect(await statesOf(repo)).toEqual(["current"]);
});

test.each([
  ["Edit [EN-only]", "current"],
  ["Edit\n\nThis is en-only.", "current"],
  ["Edit\n\nTranslations: affected", "stale"],
  ["Edit (#1)\n\n* Reword\n\nTranslations: unaffected\n\n* Correct the guide", "stale"],
  ["Edit (#1)\n\n* Reword\n\nTranslations: unaffected\n\n* More, en-only", "current"],
])("after the message %j the section is %s", async (message, state) => {
  const config = JSON.stringify({ ...JSON.parse(CONFIG), ignoredKeywords: ["en-only"] });
  const repo = translated(EN, KO, EN, "a.md", { "transdrift.config.json": config });
  repo.commit({ "en/a.md": REWORDED }, message);
  expect(await statesOf(repo)).toEqual([state]);
});

test("a cached result follows the waivers and the keywords", async () => {
  const repo = translated(EN, KO, EN);
  repo.commit({ "en/a.md": REWORDED }, "Edit, en-only");
  const env = { TRANSDRIFT_CACHE_DIR: tempFolder() };
  const state = async () =>
    JSON.parse((await cli(repo.root, ["status", "--format", "json"], env)).stdout).pages[0].state;
  expect(await state()).toBe("stale");
  await waiveLast(repo);
  expect(await state()).toBe("current");
  repo.write({ [`${FOLDER}/${filesOf(repo).join()}`]: null });
  expect(await state()).toBe("stale");
  repo.write({ "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), ignoredKeywords: ["en-only"] }) });
  expect(await state()).toBe("current");
});

test.each([{ ignoreKeywords: ["en-only"] }, { tracking: { ignoredKeywords: ["en-only"] } }])(
  "init imports Lunaria's keywords from %j",
  async (keywords) => {
    const files = [{ location: "en/*.md", pattern: "@lang/@path" }];
    const lunaria = { defaultLocale: { lang: "en" }, locales: [{ lang: "ko" }], files, ...keywords };
    const repo = new Repo().write({ "en/a.md": EN, "lunaria.config.json": JSON.stringify(lunaria) });
    await cli(repo.root, ["init"]);
    expect(JSON.parse(repo.read("transdrift.config.json")).ignoredKeywords).toEqual(["en-only"]);
  },
);

test("holds for a locale that arrives later, from a branch that had the old text", async () => {
  const repo = translated(EN, KO, EN);
  repo.git("switch", "--create", "ja");
  const config = JSON.stringify({ ...JSON.parse(CONFIG), locales: ["ko", "ja"] });
  const JA = "# ケトル\n\nタンクに水を20カップ入れます。[ガイド](/guide)を見てください。\n\n布でふたを拭きます。\n";
  repo.commit({ "transdrift.config.json": config, "ja/a.md": JA });
  repo.git("switch", "-");
  repo.write({ "en/a.md": REWORDED });
  await waive(repo);
  repo.commit();
  repo.git("merge", "--no-edit", "ja");
  expect((await reportOf(repo)).pages.map(({ state }) => state)).toEqual(["current", "current"]);
});

test("two branches' waivers do not conflict, outlast a squash, and are read from a commit", async () => {
  const repo = translated(EN, KO, EN);
  const branch = async (name: string, ...texts: string[]) => {
    repo.git("switch", "--create", name);
    for (const text of texts) {
      repo.write({ "en/a.md": text });
      await waive(repo);
      repo.commit();
    }
    repo.git("switch", "-");
  };
  await branch("one", REWORDED, AGAIN);
  await branch("two", EN.replace("Wipe the lid", "Polish the cover"));
  for (const name of ["one", "two"]) {
    repo.git("merge", "--squash", name);
    repo.commit();
  }
  expect(await statesOf(repo, { commit: "HEAD" })).toEqual(["current"]);
  repo.git("rm", "-r", FOLDER);
  expect([await statesOf(repo), await statesOf(repo, { commit: "HEAD" })]).toEqual([["stale"], ["current"]]);
});

test.each([
  ["a rewording", [REWORDED], "current"],
  ["a link", [REWORDED.replace("/guide", "/manual")], "minor"],
  ["an older open change", [EN.replace("20", "40"), REWORDED.replace("20", "40")], "stale"],
  ["an older removal", [EN, REWORDED].map((text) => text.replace(/\nWipe.*\n/, "")), "stale"],
])("a shallow clone with a record judges %s as a full one does", async (_, texts, state) => {
  const repo = translated(EN, KO, EN);
  await cli(repo.root, ["accept", "ko"]);
  repo.commit();
  const record = repo.read(".transdrift/ko/a.md.json");
  for (const text of texts) repo.commit({ "en/a.md": text });
  await waiveLast(repo);
  repo.commit();
  expect([await statesOf(repo), await statesOf(repo.clone("--depth", "1"))]).toEqual([[state], [state]]);
  expect(repo.read(".transdrift/ko/a.md.json")).toBe(record);
});

test("an older minor change stays minor", async () => {
  const repo = translated(EN, KO, EN.replace("of water", "of the water"));
  repo.commit({ "en/a.md": REWORDED.replace("of water", "of the water") });
  await waiveLast(repo);
  expect(await statesOf(repo)).toEqual(["minor"]);
});

const SAMPLE = "\n```js\n// Start it\nboil();\n```\n";
const LONG = "\nMany people find that the tea tastes much better when the kettle is clean and dry.\n";

test.each([
  ["an added paragraph", "a.md", EN, KO, EN + LONG, "current"],
  ["an added sentence", "a.md", EN, KO, `${EN.trimEnd()} ${LONG.trimStart()}`, "current"],
  ["a removed paragraph", "a.md", EN, KO, EN.replace(/\nWipe.*\n/, ""), "current"],
  ["a heading", "a.md", EN, KO, EN.replace("Kettle", "Water boiler"), "current"],
  [
    "a title",
    "a.md",
    "---\ntitle: Fill the tank\n---\n",
    "---\ntitle: 탱크 채우기\n---\n",
    "---\ntitle: Load the reservoir\n---\n",
    "current",
  ],
  [
    "a row",
    "a.md",
    "| Part | Care |\n|-|-|\n| Lid | Wipe it |\n",
    "| 부품 | 관리 |\n|-|-|\n| 뚜껑 | 닦기 |\n",
    "| Part | Care |\n|-|-|\n| Lid | Polish it |\n",
    "current",
  ],
  [
    "a list item",
    "a.md",
    "- Fill the\n  tank.\n- Wait.\n",
    "- 탱크를 채우세요.\n- 기다리세요.\n",
    "- Load the\n  reservoir.\n- Wait.\n",
    "current",
  ],
  [
    "a string",
    "a.json",
    '{"fill": "Fill the tank"}',
    '{"fill": "탱크 채우기"}',
    '{"fill": "Load the reservoir"}',
    "current",
  ],
  ["a comment", "a.md", EN + SAMPLE, KO + SAMPLE, EN + SAMPLE.replace("Start it", "Begin heating"), "current"],
  [
    "a fence's options",
    "a.md",
    EN + SAMPLE,
    KO + SAMPLE,
    EN + SAMPLE.replace("js\n// Start it", "js twoslash\n// Begin heating"),
    "minor",
  ],
  ["a heading's id", "a.md", EN, KO, EN.replace("Kettle", "Water boiler {#boiler}"), "minor"],
])("waives %s", async (_, name, en, ko, later, state) => {
  const repo = translated(en, ko, later, name);
  expect(await statesOf(repo)).toEqual(["stale"]);
  expect((await waiveLast(repo)).code).toBe(0);
  expect(await statesOf(repo)).toEqual([state]);
});

test("outlasts a new wrapping and a move of the page, and covers no other page", async () => {
  const repo = translated(EN, KO, EN, "a.md", { "en/z.md": `${EN}\nZ.\n`, "ko/z.md": `${KO}\n지.\n` });
  repo.commit({ "en/a.md": REWORDED, "en/z.md": `${REWORDED}\nZ.\n` });
  await waiveLast(repo, "en/a.md");
  repo.commit({ "en/a.md": REWORDED.replace("water. ", "water.\n") });
  for (const folder of ["en", "ko"]) repo.git("mv", `${folder}/a.md`, `${folder}/b.md`);
  repo.commit();
  expect((await reportOf(repo)).pages.map(({ state }) => state)).toEqual(["current", "stale"]);
});

test("--base takes a branch's changes as one, and --dry-run writes nothing", async () => {
  const repo = translated(EN, KO, REWORDED);
  repo.commit({ "en/a.md": AGAIN, "ko/a.md": `${KO}\n덧붙임.\n` });
  expect((await waive(repo, "--base", "HEAD~2", "--dry-run")).stdout).toMatch(/Would waive 1 change:\n.*Fill.*Top off/);
  expect(filesOf(repo)).toEqual([]);
});

test("refuses a new section even when forced, and waives the rest", async () => {
  const repo = translated(EN, KO, `${REWORDED}\n## Care\n\nKeep it dry.\n`);
  expect((await waiveLast(repo, "--force")).stderr).toContain("a whole section");
  expect(await statesOf(repo)).toEqual(["current", "missing"]);
});

test.each([
  [["--commit", "nothing"], 'has no commit "nothing"'],
  [["--commit", "HEAD^"], "no earlier commit"],
  [["ko/a.md"], "Name a source page or"],
  [["--locale", "ko"], "holds for every locale"],
])("%j is an error", async (args, message) => {
  const { code, stderr } = await waive(translated(EN, KO, REWORDED), ...args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test.each([
  ["{", "is damaged"],
  ['{"version": 2}', "newer transdrift"],
])("the file %s warns and waives nothing", async (text, message) => {
  const repo = translated(EN, KO, REWORDED);
  await waiveLast(repo);
  repo.write({ [`${FOLDER}/${filesOf(repo).join()}`]: text });
  const { pages, warnings } = await reportOf(repo);
  expect([pages[0].state, warnings]).toEqual(["stale", [expect.stringContaining(message)]]);
});

test("writes nothing through a link out of its folder", async () => {
  const repo = translated(EN, KO, REWORDED).write({ ".transdrift/keep": "" });
  symlinkSync("../ko", join(repo.root, FOLDER), "junction");
  expect((await waiveLast(repo)).code).toBe(2);
  expect(readdirSync(join(repo.root, "ko"))).toEqual(["a.md"]);
});

test("after a long waived rewording, a short change needs only a short update", async () => {
  const long = "Take any soft piece of fabric that happens to lie around, and gently polish every part of the lid.";
  const reworded = EN.replace("Wipe the lid with a cloth.", long);
  const repo = translated(EN, KO, EN);
  repo.commit({ "en/a.md": reworded }, "Edit\n\nTranslations: unaffected");
  repo.commit({ "en/a.md": reworded.replace("lid", "handle") });
  expect(await statesOf(repo)).toEqual(["stale"]);
  repo.commit({ "ko/a.md": KO.replace("뚜껑을", "손잡이를") });
  expect(await statesOf(repo)).toEqual(["current"]);
});

test("update carries a setting over, though the translation shares a word that the waived change dropped", async () => {
  const tip = (kind: string, text: string) => `# A\n\n<Tip kind="${kind}">${text}</Tip> ok.\n`;
  const own = "note 를 꼭 읽어 보세요";
  const repo = translated(tip("info", "Read the note"), tip("info", own), tip("warning", "Read the remark"));
  await waiveLast(repo);
  expect(await statesOf(repo)).toEqual(["minor"]);
  expect((await runUpdate(repo)).text).toBe(tip("warning", own));
});
