import { describe, expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { statesOf } from "../support/report.js";
import { runUpdate, translated } from "../support/update.js";

const EN = "# Kettle\n\nFill the `tank` with cold water before you switch it on.\n";
const KO = "# 주전자\n\n전원을 켜기 전에 `tank`에 찬물을 채우세요.\n";
const CARE = [
  "\n## Care\n\nWipe the `lid` with a damp cloth once a week.\n",
  "\n## 관리\n\n일주일에 한 번 젖은 천으로 `lid`를 닦으세요.\n",
];
const NEW = "Every kettle is tested twice, and the result is printed on the box.";
const code = (line: string) => `\n\`\`\`js\n${line}\n\`\`\`\n`;

test("a new heading goes above the sections that moved under it", async () => {
  const section = (marks: string, title: string, name: string) => `\n${marks} ${title}\n${code(`${name}();`)}`;
  const page = (top: string, ...parts: string[]) => top + parts.join("");
  const [fill, wait, pour, rest] = ["fill", "wait", "pour", "rest"].map(
    (name) => (marks: string) => section(marks, `\`${name}\``, name),
  );
  const old = [fill("##"), wait("###"), pour("##"), rest("##")];
  const later = page(EN, fill("##"), pour("##"), `\n## Timing\n\n${NEW}\n`, wait("###"), rest("##"));
  const { text } = await runUpdate(translated(page(EN, ...old), page(KO, ...old), later));
  expect(text.match(/^##.*/gm)).toEqual(["## `fill`", "## `pour`", "## Timing", "### `wait`", "## `rest`"]);
});

describe("update leaves alone", () => {
  test("a page's version number, while its text is behind", async () => {
    const head = (version: number) => `---\nversion: ${version}\n---\n\n`;
    const { text } = await runUpdate(
      translated(head(1) + EN, head(1) + KO, head(2) + EN.replace("cold", "boiling hot")),
    );
    expect(text).toBe(head(1) + KO);
  });

  test("a page whose source was replaced, and says why", async () => {
    const other = `# Toaster\n\n## Slots\n\n${NEW}\n${code("toast(2);")}\n## Crumbs\n\n- Pull the tray out.\n- Empty it.\n`;
    const repo = translated(EN, KO, other);
    expect((await cli(repo.root, ["update", "ko/a.md"])).stdout).toMatch(/Left alone, because most of it/);
    expect(repo.read("ko/a.md")).toBe(KO);
  });

  test("a page that became one section of its source", async () => {
    const { text, declined } = await runUpdate(translated(EN, KO, `# Kitchen\n\n${NEW}\n\n#${EN}`));
    expect([text, declined]).toEqual([KO, "part"]);
  });

  test("a section beside one that may be its translation", async () => {
    const own = `${KO + CARE[1]}\n## 시험\n\n- 하나\n- 둘\n- 셋\n${code("check();")}`;
    const later = `${EN + CARE[0]}\n## Tests\n\n${NEW}\n`;
    const { text } = await runUpdate(translated(EN + CARE[0], own, later));
    expect(text).toBe(own);
  });

  test("a section that took over a passage whose translation is still in its old place", async () => {
    const ko = `${KO}\n모든 주전자는 두 번 시험하며, 그 결과는 상자에 인쇄됩니다.\n`;
    const later = `${EN + CARE[0]}\n## Tests\n\n${NEW}\n`;
    expect((await runUpdate(translated(`${EN}\n${NEW}\n${CARE[0]}`, ko + CARE[1], later))).text).toBe(ko + CARE[1]);
  });

  test("a target that would make two frames the same", async () => {
    const frames = (...names: string[]) => names.map((name) => `\n<iframe src="/${name}.html"></iframe>\n`).join("");
    const ko = KO + frames("old", "new");
    expect((await runUpdate(translated(EN + frames("old"), ko, EN + frames("new")))).text).toBe(ko);
  });

  test("a row beside one that may be its translation", async () => {
    const table = (head: string, row: string) => `\n| ${head} | ID |\n| - | - |\n| \`a\` | 1 |\n| ${row} |\n`;
    const ko = KO + table("이름", "`old` | 낡은 것");
    const later = EN + table("Name", `\`fresh\` | ${NEW}`);
    expect((await runUpdate(translated(EN + table("Name", "`old` | Worn out"), ko, later))).text).toBe(ko);
  });

  test("code that translated text still describes", async () => {
    const en = `${EN}\nTo heat it on a stove, call this instead:\n${code("stove.heat();")}`;
    const ko = `${KO}\n가스레인지에서 데우려면 대신 이것을 호출하세요:\n${code("stove.heat();")}`;
    const { text, holds } = await runUpdate(translated(en, ko, EN));
    expect([text, holds]).toEqual([ko, ["described"]]);
    // With its text unchanged, the source itself shows that the sample can go.
    const without = (page: string) => page.replace(code("stove.heat();"), "");
    expect((await runUpdate(translated(en, ko, without(en)))).text).toBe(without(ko));
  });

  test("a line of code under its translated comment", async () => {
    const ko = KO + code("boil();\n\n// 차를 따릅니다\npour();");
    const repo = translated(EN + code("boil();\n\n// Pour the tea\npour();"), ko, EN + code("boil();"));
    expect((await runUpdate(repo)).text).toBe(ko);
  });

  test("the end of a condition that the source dropped", async () => {
    const page = (start: string, text: string, other: string) =>
      `${start}\n{#if gas}\n\n${other}\n\n{:else}\n\n${text}\n\n{/if}\n`;
    const text = "Light the `burner` first, and keep the flame low.";
    const ko = page(KO, "먼저 `burner`에 불을 붙이고 약한 불을 유지하세요.", "`plug`를 꽂으세요.");
    const repo = translated(page(EN, text, "Push the `plug` in."), ko, `${EN}\n${text}\n\n${NEW}\n`, "a.mdx", {
      "en/_toctree.yml": "",
    });
    expect((await runUpdate(repo)).text).toContain("{/if}");
  });

  test("a link whose label now names something else", async () => {
    const ko = `${KO}\n- [구리 주전자](https://example.com/copper)\n`;
    const [en, later] = ["[Copper pots](https://example.com/copper)", "[Glass jugs](https://example.com/glass)"];
    expect((await runUpdate(translated(`${EN}\n- ${en}\n`, ko, `${EN}\n- ${later}\n`))).text).toBe(ko);
  });
});

describe("a new section", () => {
  const section = `\n### Tests\n\n${NEW}\n`;

  test("goes under its own parent, and not under a section that only the translation has", async () => {
    const own = "\n## 옮긴이\n\n- 가람\n- 나래\n";
    const repo = translated(EN + CARE[0], KO + CARE[1] + own, EN + CARE[0]);
    repo.commit({ "en/a.md": EN + CARE[0] + section });
    expect((await runUpdate(repo)).text).toBe(KO + CARE[1] + section + own);
  });

  test("is not current where it is only a heading", async () => {
    const repo = translated(EN, KO, `${EN}\n## Double-walled kettles\n${section}`);
    await runUpdate(repo);
    expect(await statesOf(repo)).toEqual(["current", "untranslated", "untranslated"]);
  });

  test("names one language in a link", async () => {
    const link = (path: string) => `\n[\`more\`](${path})\n`;
    const added = (path: string) => `\n## Tests\n\n${NEW} See [the list](${path}).\n`;
    const en = EN + link("/book/lids");
    const ko = KO + link("/book/ko/lids");
    const { text } = await runUpdate(translated(en, ko, en + added("/book/en/list")));
    expect(text).toBe(ko + added("/book/ko/list"));
  });
});
