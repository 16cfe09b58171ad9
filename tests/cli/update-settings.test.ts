import { describe, expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { statesOf } from "../support/report.js";
import { runUpdate, translated } from "../support/update.js";

const EN = "# Kettle\n\nFill the `tank` with cold water before you switch it on.\n";
const KO = "# 주전자\n\n전원을 켜기 전에 `tank`에 찬물을 채우세요.\n";

describe("update clears a change with no words", () => {
  const card = '<Card title="TITLE" icon="cup" size={1} />';
  test.each([
    ["a changed prop", "a.mdx", card, 'icon="cup"', 'icon="mug"'],
    ["a new prop after a title", "a.mdx", card, " icon=", ' tone="warm" icon='],
    ["a dropped prop", "a.mdx", card, " size={1}", ""],
    ["a dropped tag", "a.mdx", `${card}\n\n<Video id="x1" />`, '\n\n<Video id="x1" />', ""],
    ["an argument", "a.md", '{{< figure src="/a.png" caption="TITLE" width="20" >}}', '"20"', '"40"'],
    ["a callout's type", "a.md", ":::note[TITLE]\n`boil()`\n:::", "note", "tip"],
    ["an attribute in a sentence", "a.md", 'TITLE <img src="/a.png" width="20"> TITLE', '"20"', '"40"'],
    ["a fence's option", "a.md", '```js title="TITLE" {1}\nboil();\npour();\n```', "{1}", "{2}"],
    ["a link target", "a.md", "[TITLE](/old/) `a`", "/old/", "/new/"],
  ])("%s", async (_, name, block, from, to) => {
    const en = `${EN}\n${block.replaceAll("TITLE", "Mind the hot steam")}\n`;
    const ko = `${KO}\n${block.replaceAll("TITLE", "뜨거운 김을 조심하세요")}\n`;
    const repo = translated(en, ko, en.replace(from, to), name);
    expect((await runUpdate(repo)).text).toBe(ko.replace(from, to));
    expect(await statesOf(repo)).toEqual(["current"]);
  });

  test("an item of a list that the locale copies", async () => {
    const header = (path: string) => `---\naliases:\n  - /pots\n  - ${path}\n---\n\n`;
    const repo = translated(header("/old") + EN, header("/old") + KO, header("/new") + EN);
    expect((await runUpdate(repo)).text).toBe(header("/new") + KO);
  });

  test("a value that the translator took from a version between their first and last", async () => {
    const header = (weight: number) => `---\nweight: ${weight}\n---\n\n`;
    const repo = translated(header(1) + EN, header(1) + KO, header(2) + EN);
    repo.commit({ "ko/a.md": header(2) + KO });
    repo.commit({ "en/a.md": header(3) + EN });
    repo.commit({ "ko/a.md": `${header(2) + KO}\n` });
    expect((await runUpdate(repo)).text).toBe(`${header(3) + KO}\n`);
  });

  test("but keeps a value that the translator chose", async () => {
    const tag = (icon: string) => `\n<Arrow icon="${icon}" />\n`;
    const repo = translated(EN + tag("left"), KO + tag("right"), EN + tag("back"), "a.mdx");
    expect((await runUpdate(repo)).text).toBe(KO + tag("right"));
  });
});

describe("heading ids", () => {
  const en = (id = "") => `${EN}\n## Daily care${id}\n\nWipe the \`lid\` with a damp cloth once a week.\n`;
  const ko = (id = "") => `${KO}\n## 관리${id}\n\n일주일에 한 번 젖은 천으로 \`lid\`를 닦으세요.\n`;
  const habit = (source: string, own: string) =>
    Object.fromEntries(
      ["b", "c", "d"].flatMap((name) => [
        [`en/${name}.md`, source],
        [`ko/${name}.md`, own],
      ]),
    );

  test("are added where the locale keeps them, in its own form", async () => {
    const repo = translated(en(), ko(), en(" {#care}"), "a.md", habit(en(" {#x}"), ko(" { #x }")));
    expect((await runUpdate(repo)).text).toBe(ko(" { #care }"));
  });

  test("are not added where it does not", async () => {
    const repo = translated(en(), ko(), en(" {#care}"), "a.md", habit(en(" {#x}"), ko()));
    expect((await runUpdate(repo)).text).toBe(ko());
  });

  test("follow one that the source changed", async () => {
    expect((await runUpdate(translated(en(" {#old}"), ko(" {#old}"), en(" {#new}")))).text).toBe(ko(" {#new}"));
  });

  test("are pinned by new and update where the locale pins the source's slugs", async () => {
    const repo = translated(en(), ko(), en(), "a.md", { ...habit(en(), ko(" {#daily-care}")), "en/e.md": en() });
    expect((await runUpdate(repo)).text).toBe(ko(" {#daily-care}"));
    await cli(repo.root, ["new", "en/e.md", "--locale", "ko"]);
    expect(repo.read("ko/e.md")).toBe(en(" {#daily-care}"));
  });
});
