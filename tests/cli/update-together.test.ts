import { describe, expect, test } from "vitest";
import { mergeCode, outdatesComment } from "../../src/update/merge-code.js";
import { testCases } from "../support/cases.js";
import { cli } from "../support/cli.js";
import { runUpdate, translated } from "../support/update.js";

const EN = "# Kettle\n\nFill the `tank` with cold water before you switch it on.\n";
const KO = "# 주전자\n\n전원을 켜기 전에 `tank`에 찬물을 채우세요.\n";
const NEW = "Every kettle is tested twice, and the result is printed on the box.";
const code = (line: string) => `\n\`\`\`js\n${line}\n\`\`\`\n`;

testCases("edits.jsonl");

describe("update declines with one reason", () => {
  test.each([
    [
      "label",
      "\n- [Care of model 14](https://example.com/14)\n",
      "\n- [모델 14 관리](https://example.com/14)\n",
      "\n- [Care of model 20](https://example.com/20)\n",
    ],
    [
      "old-name",
      `\nCall \`boil\` and wait for the click.\n${code("kettle.boil(water);")}`,
      `\n\`boil\`을 호출하고 딸깍 소리를 기다리세요.\n${code("kettle.boil(water);")}`,
      `\nCall \`heat\` and wait for the bell.\n${code("kettle.heat(water);")}`,
    ],
    [
      "lead-in",
      `\nTo keep the water warm, write this:\n${code("kettle.warm = true;")}`,
      `\n물을 따뜻하게 유지하려면 이렇게 쓰세요:\n${code("kettle.warm = true;")}`,
      `\nTo let the water cool, write this:\n${code("kettle.warm = false;")}`,
    ],
    [
      "lead-in",
      "\nThe kettle has two parts:\n\n- The `lid` on top\n- The `base` below\n",
      "\n주전자에는 두 부분이 있습니다:\n\n- 위쪽의 `lid`\n- 아래쪽의 `base`\n",
      "\nThe kettle has three parts:\n\n- The `lid` on top\n- The `base` below\n- The `spout` at the side\n",
    ],
    [
      "comment",
      code("// Wait one minute\nkettle.wait(60);"),
      code("// 1분 기다립니다\nkettle.wait(60);"),
      code("// Wait two minutes\nkettle.wait(120);"),
    ],
    [
      "address",
      "\n![A kettle](kettle.png)\n",
      "\n![주전자](../en/kettle.png)\n",
      `\n![A kettle](kettle.png)\n\n## Tests\n\n${NEW}\n\n![The box](box.png)\n`,
    ],
  ])("%s", async (reason, en, ko, later) => {
    const { text, holds } = await runUpdate(translated(EN + en, KO + ko, EN + later));
    expect([text, holds]).toEqual([KO + ko, [reason]]);
  });

  test("and prints only that", async () => {
    const repo = translated(EN, KO, `---\ndescription: ${NEW}\ntitle: Kettles: a guide\n---\n\n${EN}`);
    const { stdout } = await cli(repo.root, ["update", "ko/a.md"]);
    expect(stdout.replace(/\s+/g, " ")).toContain("The page or its front matter would no longer parse.");
    expect(repo.read("ko/a.md")).toBe(KO);
  });
});

describe("update carries", () => {
  test("a new name into both the sentence and its code", async () => {
    const part = (sentence: string) => `\n${sentence}\n${code("kettle.boil(water);")}`;
    const [en, ko] = [EN + part("Call `boil` like this:"), KO + part("`boil`을 이렇게 호출하세요:")];
    const { text } = await runUpdate(translated(en, ko, en.replaceAll("boil", "heat")));
    expect(text).toBe(ko.replaceAll("boil", "heat"));
  });

  test("a new item with the indent of the items that are there", async () => {
    const list = (indent: string, ...names: string[]) =>
      `\n${names.map((name) => `${indent}- \`${name}\`\n`).join("")}`;
    const repo = translated(
      EN + list("", "lid", "base"),
      KO + list("  ", "lid", "base"),
      EN + list("", "cord", "lid", "base"),
    );
    expect((await runUpdate(repo)).text).toBe(KO + list("  ", "cord", "lid", "base"));
  });

  test("every target in a paragraph of many links", async () => {
    const links = (label: string, host: string) =>
      `\n${Array.from({ length: 1500 }, (_, n) => `[${label} ${n}](https://${host}.example/${n})`).join(", ")}\n`;
    const repo = translated(EN + links("part", "old"), KO + links("부품", "old"), EN + links("part", "new"));
    expect((await runUpdate(repo)).text).toBe(KO + links("부품", "new"));
  });
});

test("a string that the translator replaced does not come back beside theirs", () => {
  const line = (header: string) => [`send -H${header} -X PUT`];
  expect(mergeCode(line("'Key: abc'"), line(' "Key: $mine"'), line("'Key: yours'"))).toBeUndefined();
});

test("a comment in the reader's language stays when the source translates its own copy", () => {
  const old = ["// 물을 끓입니다", "boil();"];
  expect(mergeCode(old, old, ["// Boil the water", "boil();"])).toBeUndefined();
});

test("a section is not added where the translation has its links under no heading", async () => {
  const list = "\n- [Lids](https://example.com/lids)\n- [Cords](https://example.com/cords)\n";
  const ko = `${KO}\n참고 링크:\n${list}`;
  const repo = translated(EN, ko, `${EN}\n## Further reading\n\n${NEW}\n${list}`);
  expect((await runUpdate(repo)).text).toBe(ko);
});

test("a changed comment does not hold back code that it does not speak of", () => {
  const sample = (comment: string, amount: number) => [`// ${comment}`, "boil();", "", `pour(${amount});`];
  expect(outdatesComment(sample("Boil it", 1), sample("끓입니다", 1), sample("Heat it", 2))).toBe(false);
});

test("next starts with diff where update would do nothing", async () => {
  const page = (top: string, comment: string) => top + code(`// ${comment}\nkettle.wait(60);`);
  const [en, ko] = [page(EN, "Wait one minute"), page(KO, "1분 기다립니다")];
  const repo = translated(en, ko, en.replace("60", "120"), "a.md", { "en/b.md": en, "ko/b.md": ko });
  repo.commit({ "en/b.md": en.replace("60", "120").replace("one minute", "two minutes") });
  const { items } = JSON.parse((await cli(repo.root, ["next", "--format", "json"])).stdout);
  expect(items.map(({ command }) => command).sort()).toEqual(["transdrift diff ko/b.md", "transdrift update ko/a.md"]);
});

test.each([
  [
    "is much too long for its own source",
    "Let it cool down first, and never put it under the cold tap while it is still hot.",
    "사용한 뒤에는 매번 주전자를 비우세요. 먼저 충분히 식혀야 하며, 아직 뜨거울 때에는 절대로 찬물 아래에 두면 안 됩니다. 꼭 기억해 주세요.",
  ],
  ["has its code in another form", "Then set `kettle.rest` to finish.", "매번 비운 뒤 `kettle.rest=` 설정."],
])("a new paragraph is not put beside a translation that %s", async (_, added, own) => {
  const [source, ko] = ["# Care\n\nEmpty the kettle after each use.\n", `# 관리\n\n${own}\n`];
  const { text } = await runUpdate(translated(source, ko, `${source}\n${added}\n`));
  expect(text).toBe(ko);
});
