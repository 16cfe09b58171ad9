import { describe, expect, test } from "vitest";
import { fingerprintsOfSection } from "../../src/compare/record.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import { openProject } from "../../src/project/project.js";
import { CONFIG, Repo, resetClock } from "../support/repo.js";
import { accept, pageOf, reportOf, statesOf } from "../support/report.js";

const EN = `# Install

You must run the installer once, and you will receive a [key](https://example.com/key) by mail.

## Configure

Open the settings file and choose a colour for the toolbar.

\`\`\`yaml
toolbar:
  colour: red
\`\`\`

## Remove

Delete the folder that holds \`tool.exe\` when you are done.
`;
const KO = `# 설치

설치 프로그램을 한 번 실행해야 하며, 메일로 [키](https://example.com/key)를 받게 됩니다.

## 구성

설정 파일을 열고 도구 모음의 색상을 선택하세요.

\`\`\`yaml
toolbar:
  colour: red
\`\`\`

## 제거

작업을 마치면 \`tool.exe\`가 들어 있는 폴더를 삭제하세요.
`;
const REWRITE = [
  "Open the settings file and choose a colour for the toolbar.",
  "Every team member picks a theme from the preferences window after signing in.",
];
const ANSWER = [
  "설정 파일을 열고 도구 모음의 색상을 선택하세요.",
  "모든 팀원은 로그인한 뒤 환경 설정 창에서 테마를 고릅니다.",
];
const NEW_SECTION = "## Update\n\nFetch the newest release from the website every month.\n\n";
const CURRENT = ["current", "current", "current"];
const SECOND_STALE = ["current", "stale", "current"];

function translated(files = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN, "ko/a.md": KO, ...files });
  return repo;
}

function edit(repo: Repo, path: string, [from, to]: string[]) {
  expect(repo.read(path)).toContain(from);
  return repo.write({ [path]: repo.read(path).replace(from, to) });
}

const english = (repo: Repo, change: string[]) => edit(repo, "en/a.md", change).commit();
const korean = (repo: Repo, change: string[]) => edit(repo, "ko/a.md", change).commit();
const acceptAll = async (repo: Repo) => accept(await openProject({ cwd: repo.root, cache: false }), { paths: ["ko"] });

function stale() {
  const repo = translated();
  english(repo, REWRITE);
  return repo;
}

describe("an English change", () => {
  test("makes its section stale, and names the commit and both places", async () => {
    const repo = translated();
    const id = english(repo, REWRITE);
    const { state, sections } = await pageOf(repo);
    expect(state).toBe("stale");
    expect(sections.map((section) => section.state)).toEqual(SECOND_STALE);
    expect(sections[1].changes).toMatchObject([
      { before: REWRITE[0], after: REWRITE[1], source: { line: 7 }, translation: { line: 7 }, commits: [{ id }] },
    ]);
  });

  test.each([
    ["spelling", ["receive", "recieve"], "minor"],
    ["a link target", ["example.com/key", "example.com/keys"], "minor"],
    ["a negation", ["must run", "must not run"], "stale"],
    ["one word", ["once", "twice"], "stale"],
    ["a new paragraph", ["by mail.", "by mail.\n\nKeep it safe."], "stale"],
    ["a comment", ["by mail.", "by mail. <!-- check this -->"], "current"],
  ])("of %s", async (_, change, state) => {
    const repo = translated();
    english(repo, change);
    expect(await statesOf(repo)).toEqual([state, "current", "current"]);
  });

  test("of formatting alone changes nothing, but indentation in code does", async () => {
    const repo = translated();
    const formatted = EN.replace("# Install", "Install\n=======").replace("once, and", "once,\nand");
    repo.commit({ "en/a.md": formatted.replaceAll("\n", "\r\n") });
    expect(await statesOf(repo)).toEqual(CURRENT);
    english(repo, ["  colour: red", "colour: red"]);
    expect(await statesOf(repo)).toEqual(SECOND_STALE);
  });

  test("that is reverted leaves the section current, unless the translation followed it", async () => {
    const repo = stale();
    english(repo, REWRITE.toReversed());
    expect(await statesOf(repo)).toEqual(CURRENT);
    english(repo, REWRITE);
    korean(repo, ANSWER);
    english(repo, REWRITE.toReversed());
    expect(await statesOf(repo)).toEqual(SECOND_STALE);
  });

  test("that the translation had first is not stale", async () => {
    const repo = translated();
    korean(repo, ["example.com/key", "example.com/keys"]);
    english(repo, ["example.com/key", "example.com/keys"]);
    expect(await statesOf(repo)).toEqual(CURRENT);
  });

  test.each([
    ["quotes in code", "colour: 'dark red'", 'colour: "dark red"', "colour: '진한 빨강'", 'colour: "진한 빨강"'],
    ["words marked as code", 'holds "tool.exe"', "holds `tool.exe`", '"tool.exe"가', "`tool.exe`가"],
  ])("of %s is stale only while the translation has the old form", async (_, older, newer, behind, ahead) => {
    for (const [written, isStale] of [
      [behind, true],
      [ahead, false],
    ]) {
      const [inEnglish, inKorean] = older.startsWith("colour")
        ? ["colour: red", "colour: red"]
        : ["holds `tool.exe`", "`tool.exe`가"];
      const repo = translated({ "en/a.md": EN.replace(inEnglish, older), "ko/a.md": KO.replace(inKorean, written) });
      english(repo, [older, newer]);
      expect((await statesOf(repo)).some((state) => state !== "current")).toBe(isStale);
    }
  });

  test("to a block that moved is shown against that block, and not the one in its old place", async () => {
    const item = (name: string, text: string) => `- [${name}](/errors/${name}/): ${text}\n`;
    const [font, image] = [item("font", "Cannot load the font provider"), item("image", "Cannot shrink this image")];
    const [ownFont, ownImage] = [
      item("font", "글꼴 제공자를 불러올 수 없습니다"),
      item("image", "이미지를 줄일 수 없습니다"),
    ];
    const repo = translated({
      "en/a.md": `${EN}\n${font}\n## More\n\n${image}`,
      "ko/a.md": `${KO}\n${ownImage}\n## 더 보기\n\n${ownFont}`,
    });
    repo.commit({ "en/a.md": `${EN}\n${image}\n## More\n\n${font}` });
    english(repo, ["shrink this image", "enlarge this image\n\nAsk for help when none of these fits."]);
    expect((await pageOf(repo)).sections[2].changes[0].before).toContain("shrink");
  });

  test("is answered by translating an old copy with the new names in it", async () => {
    const copy = "Move your whole blog over to the new site today.";
    const repo = translated({ "en/a.md": `${EN}\n${copy}\n`, "ko/a.md": `${KO}\n${copy}\n` });
    english(repo, [copy, "Move your whole blog over to the new site with Importer for Ghost."]);
    korean(repo, [copy, "Ghost용 Importer로 블로그 전체를 새 사이트로 옮기세요."]);
    expect(await statesOf(repo)).toEqual(CURRENT);
  });

  test("that adds a section leaves its neighbours current", async () => {
    const repo = translated();
    english(repo, ["## Configure", `${NEW_SECTION}## Configure`]);
    expect(await statesOf(repo)).toEqual(["current", "missing", "current", "current"]);
  });

  test("that puts one section in the place of another does not pair them", async () => {
    const repo = translated();
    repo.commit({ "en/a.md": EN.slice(0, EN.indexOf("## Remove")) + NEW_SECTION });
    expect(await statesOf(repo)).toEqual(["current", "current", "removed", "missing"]);
  });

  test("that drops a paragraph is stale until the translation drops it", async () => {
    const repo = translated();
    english(repo, [`${REWRITE[0]}\n\n`, ""]);
    expect(await statesOf(repo)).toEqual(SECOND_STALE);
    korean(repo, [`${ANSWER[0]}\n\n`, ""]);
    expect(await statesOf(repo)).toEqual(CURRENT);
  });

  test("is seen in the text right under the front matter", async () => {
    const header = "---\nweight: 1\n---\n";
    const repo = translated({ "en/a.md": `${header}${REWRITE[0]}\n`, "ko/a.md": `${header}${ANSWER[0]}\n` });
    english(repo, REWRITE);
    expect(await statesOf(repo)).toEqual(["current", "stale"]);
  });

  test("counts before it is committed", async () => {
    expect(await statesOf(edit(translated(), "en/a.md", REWRITE))).toEqual(SECOND_STALE);
  });
});

describe("an edit to the translation", () => {
  test("that answers the change makes it current, committed or not, until it is undone", async () => {
    const repo = edit(stale(), "ko/a.md", ANSWER);
    expect(await statesOf(repo)).toEqual(CURRENT);
    repo.commit();
    expect(await statesOf(repo)).toEqual(CURRENT);
    korean(repo, ANSWER.toReversed());
    expect(await statesOf(repo)).toEqual(SECOND_STALE);
  });

  test.each([
    ["a typo fix elsewhere", ["받게 됩니다", "받게 됨니다"]],
    ["a typo fix in the block", ["선택하세요", "선택하새요"]],
    ["one new word in the block", ["색상을", "색깔만"]],
    ["a re-wrap", ["열고 도구", "열고\n도구"]],
    ["a rewrite of another section", ["작업을 마치면", "모든 일이 다 끝나고 더는 필요하지 않으면"]],
  ])("that is %s answers nothing", async (_, change) => {
    const repo = stale();
    korean(repo, change);
    expect(await statesOf(repo)).toEqual(SECOND_STALE);
  });

  test("of one word answers one word in that block, and no other", async () => {
    const repo = translated();
    repo.commit({ "en/a.md": EN.replace("once", "twice").replace("Delete", "Archive") });
    korean(repo, ["한 번", "두 번"]);
    expect(await statesOf(repo)).toEqual(["current", "current", "stale"]);
  });

  test("of one Chinese character is a typo fix", async () => {
    const repo = translated({ "ko/a.md": KO.replace(ANSWER[0], "打开设置文件并为工具栏选择一种颜色。") });
    english(repo, REWRITE);
    korean(repo, ["打开设置", "请打开设置"]);
    expect(await statesOf(repo)).toEqual(SECOND_STALE);
  });

  test("that catches up passes over English grammar fixes", async () => {
    const repo = stale();
    english(repo, ["the folder that", "the folder which"]);
    korean(repo, ANSWER);
    expect(await statesOf(repo)).toEqual(CURRENT);
  });

  test("on a branch that had not seen the change answers nothing", async () => {
    const repo = translated();
    repo.git("branch", "work");
    english(repo, REWRITE);
    repo.git("checkout", "--quiet", "work");
    korean(repo, [ANSWER[0], "환경 파일을 연 다음 막대에 쓸 빛깔을 하나 고르십시오."]);
    repo.git("checkout", "--quiet", "main");
    repo.git("merge", "--quiet", "--no-edit", "work");
    expect(await statesOf(repo)).toEqual(SECOND_STALE);
  });

  test("that adds the translator's own section keeps the page current", async () => {
    const repo = translated();
    korean(repo, ["## 제거", "## 옮긴이의 말\n\n이 문서는 자원봉사자가 옮겼습니다.\n\n## 제거"]);
    expect(await statesOf(repo)).toEqual(["current", "current", "extra", "current"]);
    expect((await pageOf(repo)).state).toBe("current");
  });
});

test("a late import is judged by the English that its code shows", async () => {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN });
  english(repo, ["tool.exe", "setup.exe"]);
  english(repo, REWRITE);
  repo.commit({ "ko/a.md": KO });
  expect(await statesOf(repo)).toEqual(["current", "stale", "stale"]);
});

test("a moved English page gives one finding, and keeps its staleness", async () => {
  const repo = stale();
  repo.commit({ "en/a.md": null, "en/guide/b.md": repo.read("en/a.md") });
  const { pages } = await reportOf(repo);
  expect(pages).toMatchObject([{ path: "ko/a.md", findings: [{ rule: "orphan" }] }]);
  expect(pages[0].findings[0].message).toContain("ko/guide/b.md");
  expect(await statesOf(repo)).toEqual(SECOND_STALE);
  repo.commit({ "ko/a.md": null, "ko/guide/b.md": KO });
  expect(await statesOf(repo)).toEqual(SECOND_STALE);
});

test("a broken fence is one finding, and no section goes missing", async () => {
  const repo = translated({ "ko/a.md": KO.replace("red\n```", "red") });
  expect((await pageOf(repo)).findings).toMatchObject([{ rule: "fence-broken", line: 9 }]);
  expect(await statesOf(repo)).toEqual(CURRENT);
});

describe("without history", () => {
  test.each([1, 2])("a clone of depth %i is unverified or stale, never current", async (depth) => {
    const repo = stale();
    repo.commit({ "other.txt": "x" });
    const page = await pageOf(repo.clone("--depth", String(depth)));
    expect(page).toMatchObject({ state: "unverified", gap: "shallow" });
    expect(page.sections.map(({ state }) => state)).not.toContain("current");
  });

  test("a record gives the verdict", async () => {
    const repo = new Repo({ git: false }).write({ "transdrift.config.json": CONFIG, "en/a.md": EN, "ko/a.md": KO });
    expect(await statesOf(repo)).toEqual(["unverified", "unverified", "unverified"]);
    await acceptAll(repo);
    expect(await statesOf(repo)).toEqual(CURRENT);
    expect(await statesOf(edit(repo, "en/a.md", REWRITE))).toEqual(SECOND_STALE);
    expect(await statesOf(edit(repo, "ko/a.md", ["선택하세요", "선택하새요"]))).toEqual([
      "current",
      "unverified",
      "current",
    ]);
  });
});

describe("a record", () => {
  test("is a floor that later history moves on from", async () => {
    const repo = translated();
    english(repo, ["receive", "recieve"]);
    await acceptAll(repo);
    repo.commit();
    english(repo, REWRITE);
    expect(await statesOf(repo)).toEqual(SECOND_STALE);
    korean(repo, ANSWER);
    expect(await statesOf(repo)).toEqual(CURRENT);
  });

  test("survives a squash merge and a shallow clone", async () => {
    const repo = new Repo();
    repo.commit({ "transdrift.config.json": CONFIG });
    repo.git("checkout", "--quiet", "-b", "work");
    repo.commit({ "en/a.md": EN, "ko/a.md": KO });
    await acceptAll(repo);
    repo.commit();
    repo.git("checkout", "--quiet", "main");
    repo.git("merge", "--quiet", "--squash", "work");
    repo.commit();
    expect(await statesOf(repo.clone("--depth", "1"))).toEqual(CURRENT);
  });

  test("holds fingerprints that never change", async () => {
    const page = readDocument("a.md", EN, await loadParser());
    expect(page.sections.map((section) => fingerprintsOfSection([page, section]).join(" "))).toMatchInlineSnapshot(`
      [
        "569ca49f4aaf 0f6f705e9e7b",
        "6defafa2caa6 f357b56817ae 93ed46441531",
        "c3812fc4acb8 c6fd8133c8b4",
      ]
    `);
  });
});

describe("a pin", () => {
  const pinned = (id: string) => `---\ndefault_lang_commit: ${id}\n---\n\n${KO}`;

  test("names the English that was translated", async () => {
    const repo = new Repo();
    const first = repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN });
    const second = english(repo, REWRITE);
    repo.commit({ "ko/a.md": pinned(first) });
    expect(await statesOf(repo)).toEqual(["extra", ...SECOND_STALE]);
    repo.commit({ "ko/a.md": pinned(second) });
    expect(await statesOf(repo)).toEqual(["extra", ...CURRENT]);
  });

  test("that git does not know leaves that page unverified, and no other", async () => {
    const repo = translated({ "ko/a.md": pinned("abcdef1234567"), "en/b.md": EN, "ko/b.md": KO });
    expect((await reportOf(repo)).pages).toMatchObject([
      { state: "unverified", gap: "unknown-pin" },
      { state: "current" },
    ]);
  });
});

test("the cache gives the same report, and follows edits", async () => {
  const repo = stale();
  const uncached = await reportOf(repo);
  await reportOf(repo, { cache: true });
  expect(JSON.stringify(await reportOf(repo, { cache: true }))).toBe(JSON.stringify(uncached));
  expect(await statesOf(edit(repo, "ko/a.md", ANSWER), { cache: true })).toEqual(CURRENT);
});

test.each([
  ["Generated on 3-May-2021.", "Generated on 1-Jan-2024.", "minor"],
  ["Last updated: May 3, 2021", "Last updated: December 30th, 2023", "minor"],
  ["Last updated: 2021-05-03", "Last updated: 2024-01-01", "minor"],
  ["Support ends on 2021-05-03.", "Support ends on 2024-03-01.", "stale"],
  ["Support ended on 2021-05-03.", "Support ended on 2023-05-03.", "stale"],
  ["Version 2 came out on 2021-05-03.", "Version 3 came out on 2024-01-01.", "stale"],
])("on 1 January 2024, %s becomes %s, which is %s", async (before, after, state) => {
  resetClock();
  const repo = translated({ "en/a.md": `${EN}\n${before}\n`, "ko/a.md": `${KO}\n날짜는 2021년 5월 3일입니다.\n` });
  english(repo, [before, after]);
  expect(await statesOf(repo)).toEqual(["current", "current", state]);
});
