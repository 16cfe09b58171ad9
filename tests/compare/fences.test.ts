import { describe, expect, it } from "vitest";
import { damageFence } from "../../scripts/evaluate/damage-fence.js";
import { type FenceFault, findFenceFaults } from "../../src/document/fences/find-faults.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";

const F = "```";
const page = (...parts: string[]): string => `${parts.join("\n\n")}\n`;
const fence = (info: string, ...code: string[]): string => [F + info, ...code, F].join("\n");

const english = page(
  "---\ntitle: Kettles\n---",
  "Install the package first.",
  fence("sh", "npm install kettle"),
  "## Boiling",
  "Call the function with a volume.",
  fence('ts title="boil.ts"', "// Boil one litre", 'import { boil } from "kettle";', "", "boil(1);"),
  "It prints this:",
  fence("", "100 C"),
  "1. Then let it cool.",
  "   ```ts\n   cool();\n   ```",
  "That is all there is to it.",
);
const korean = english
  .replace("Kettles", "주전자")
  .replace("Install the package first.", "먼저 패키지를 설치합니다.")
  .replace("Boiling", "끓이기")
  .replace("Call the function with a volume.", "부피를 넣어 함수를 호출합니다.")
  .replace("Boil one litre", "1리터 끓이기")
  .replace("It prints this:", "다음이 출력됩니다:")
  .replace("Then let it cool.", "그런 다음 식힙니다.")
  .replace("That is all there is to it.", "이것이 전부입니다.");

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;
const repair = (text: string, faults: FenceFault[]): string =>
  faults
    .flatMap((fault) => fault.repairs)
    .reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
const filledLines = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.trimEnd())
    .filter(Boolean);

describe("a broken fence", () => {
  it.each([
    ["last block left open", "cool();\n   ```", "cool();", 30, /never closed/],
    ["left open before a language", "kettle\n```", "kettle", 7, /never closed/],
    ["left open before a bare fence", "boil(1);\n```", "boil(1);", 15, /never closed/],
    ["never opened", "```sh\n", "", 7, /no opening/],
    ["two backticks", "```sh", "``sh", 7, /mistyped/],
    ["full-width backticks", "```sh", "｀｀｀sh", 7, /mistyped/],
    ["quotes at both ends", "```sh\nnpm install kettle\n```", "'''sh\nnpm install kettle\n'''", 7, /mistyped/],
    ["escaped closer", "kettle\n```", "kettle\n\\`\\`\\`", 9, /does not close/],
    ["tildes closing backticks", "kettle\n```", "kettle\n~~~", 9, /does not close/],
    ["closer with a language", "kettle\n```", "kettle\n```sh", 9, /carries a language/],
    ["opener after prose", "\n\n```sh", " ```sh", 5, /follows text/],
    ["opener before code", "```sh\n", "```sh ", 7, /same line/],
    ["opener before code, with no space", "```sh\n", "```sh", 7, /same line/],
    ["closer after code", "kettle\n```", "kettle```", 8, /shares its line/],
    ["closer before prose", "```\n\n다음이", "``` 다음이", 20, /shares its line/],
    ["late closer", "```\n\n## 끓이기", "\n## 끓이기\n```", 8, /too late/],
    ["late closer with no blank line", "```\n\n다음이 출력됩니다:", "다음이 출력됩니다:\n```", 19, /too late/],
    ["blocks run together", "```\n\n다음이 출력됩니다:\n\n```\n", "\n다음이 출력됩니다:\n\n", 19, /between two/],
  ])("%s is reported once and repaired", (_name, sound, broken, line, message) => {
    const text = korean.replace(sound, broken);
    const faults = findFenceFaults(text, english);
    expect(faults.map((fault) => lineAt(text, fault.start))).toEqual([line]);
    expect(faults[0]?.message).toMatch(message);
    expect(filledLines(repair(text, faults))).toEqual(filledLines(korean));
    expect(findFenceFaults(repair(text, faults), english)).toEqual([]);
  });

  it.each([
    ["with its front matter", `${F}markdown\n${korean}${F}\n`],
    ["below its front matter", `${korean.replace("먼저", `${F}markdown\n먼저`)}${F}\n`],
    ["with no closing fence", `${F}markdown\n${korean}`],
  ])("a page wrapped %s is unwrapped", (_name, text) => {
    const faults = findFenceFaults(text, english);
    expect(faults.map((fault) => fault.message)).toEqual([expect.stringMatching(/whole page/)]);
    expect(repair(text, faults)).toBe(korean);
  });

  it("that holds its only line of code is reported, whatever the English says", () => {
    const text = korean.replace("```sh\nnpm install kettle", "```sh ./setup --all");
    expect(repair(text, findFenceFaults(text, english))).toContain("```sh \n./setup --all\n```");
  });

  it("that swallows a quote is reported", () => {
    const text = page(fence("js", "pour();", "", "> 뜨거우니 조심하세요."));
    const faults = findFenceFaults(text, page(fence("js", "pour();"), "> Mind the heat."));
    expect(repair(text, faults)).toBe(page(fence("js", "pour();"), "> 뜨거우니 조심하세요."));
  });

  it("is reported when drift leaves the block as long as the English", () => {
    const text = page(fence("js", "fill();", "", "## `pour`"), "차를 따릅니다.");
    const source = page(fence("js", "rinse();", "fill();", "wait();"), "## `pour`", "Pour it.");
    expect(findFenceFaults(text, source).map(({ message }) => message)).toEqual([expect.stringMatching(/too late/)]);
  });

  it.each([
    ["a wrapper", `${F}markdown\n${korean}${F}\n`],
    ["a fence left open", korean.replace("kettle\n```", "kettle")],
    ["a fence glued to a heading", korean.replace("끓이기\n\n부피를 넣어 함수를 호출합니다.\n\n", "끓이기 ")],
  ])("hides no section when it is %s", async (_name, text) => {
    const repairs = findFenceFaults(text, english).flatMap((fault) => fault.repairs);
    const { sections } = readDocument("page.md", text, await loadParser(), { repairs });
    expect(sections.filter(({ kind }) => kind === "heading").map(({ title }) => title)).toEqual(["끓이기"]);
  });

  it("is reported for each damaged block", () => {
    const text = korean.replace("```sh", "``sh").replace("boil(1);\n```", "boil(1);");
    const faults = findFenceFaults(text, english);
    expect(faults).toHaveLength(2);
    expect(repair(text, faults)).toBe(korean);
  });

  it("has a certain end only where the English shows it", () => {
    const text = korean.replace("kettle\n```", "kettle");
    expect(findFenceFaults(text, english)).toMatchObject([{ certain: true }]);
    expect(findFenceFaults(text, english.replace("npm install", "yarn add"))).toMatchObject([{ certain: false }]);
  });

  it("is found wherever random damage puts it", () => {
    let seed = 7;
    const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
    for (let round = 0; round < 300; round++) {
      const damage = damageFence(korean, random);
      if (!damage) throw new Error("The page has no fence to damage.");
      const { text, line, endLine } = damage;
      const faults = findFenceFaults(text, english);
      expect(faults, text).toHaveLength(1);
      expect(lineAt(text, faults[0]?.start ?? Infinity), text).toBeLessThanOrEqual(endLine);
      expect(lineAt(text, faults[0]?.end ?? 0), text).toBeGreaterThanOrEqual(line);
      expect(findFenceFaults(repair(text, faults), english), text).toEqual([]);
    }
  });
});

describe("stays quiet about", () => {
  it.each([
    ["inline triple backticks", "```x``` is inline.", "```x```는 인라인입니다."],
    ["a longer fence holding a shorter", "Text.", `\`${F}md\n${fence("js", "a();")}\n\`${F}`],
    ["tildes holding backticks", "Text.", `~~~md\n${fence("js", "a();")}\n~~~`],
    ["a Markdown sample", fence("md", "## Tea", "", "Pour it."), fence("md", "## 차", "", "차를 따릅니다.")],
    [
      "a translated text block",
      fence("text", "Wait.", "", "Pour it."),
      fence("text", "Attendez.", "", "Versez le thé."),
    ],
    ["a translated block comment", fence("js", "a();"), fence("js", "/*", "", "차를 따릅니다.", "*/", "a();")],
    ["a prompt in a shell sample", fence("sh", "brew", "", "> Ready."), fence("sh", "brew", "", "> 준비되었습니다.")],
    ["a text block wrapped anew", fence("text", "Wait, then pour."), fence("text", "기다린 다음", "차를 따릅니다.")],
    ["an empty block with a translated title", fence('sh title="Empty"'), fence('sh title="빈 파일"')],
    ["a docstring", fence("py", "pass"), fence("py", "'''", "차", "'''", "pass")],
    ["keyword commands that the English lacks", "Text.", fence("docker", "FROM tea", "", "COPY . .", "", "RUN brew")],
    ["a fence in a comment", "Text.", "<!--\n```js\na();\n-->"],
    ["a fence in an MDX comment", "Text.", "{/*\n```js\na();\n*/}"],
    ["a fence in a quote", "Text.", "> ```js\n> a();\n> ```"],
    ["a fence that starts a list item", "Text.", "1. ```js\n   a();\n   ```"],
    ["indented code that the English fences", fence("js", "a();", "b();", "c();"), "    a();\n    b();\n    c();"],
    ["a fence that the English leaves open", "```js\na();\n\nPour it.", "```js\na();\n\n차를 따릅니다."],
    ["a fence that the English glues", "Run: ```js\na();\n```", "실행: ```js\na();\n```"],
  ])("%s", (_name, source, translation) => {
    const sourceText = `${english}\n${source}\n`;
    expect(findFenceFaults(`${korean}\n${translation}\n`, sourceText)).toEqual([]);
    // Damage elsewhere has the whole page read closely.
    expect(findFenceFaults(`${korean.replace("```sh", "``sh")}\n${translation}\n`, sourceText)).toHaveLength(1);
  });

  it("an empty page", () => {
    expect(findFenceFaults("", english)).toEqual([]);
  });
});
