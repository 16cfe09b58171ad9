import { expect, test } from "vitest";
import { CONFIG, Repo } from "../support/repo.js";
import { pageOf, statesOf } from "../support/report.js";

function translated(en: string, ko: string) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": `# Set up\n\n${en}\n`, "ko/a.md": `# 설정\n\n${ko}\n` });
  return repo;
}

const STEPS = "1. Open the lid.\n2. Remove the old filter.\n3. Close the lid.";
const TABLE = "| Key | Use |\n| - | - |\n| `a` | Adds a line |\n| `d` | Deletes a line |";

test.each([
  ["a step", STEPS, "1. 뚜껑을 여세요.\n2. 뚜껑을 닫으세요.", "stale"],
  ["no step", STEPS, "1. 뚜껑을 여세요.\n2. 낡은 필터를 빼세요.\n3. 뚜껑을 닫으세요.", "current"],
  ["a row", TABLE, "| 키 | 용도 |\n| - | - |\n| `a` | 줄 추가 |", "stale"],
  ["an included file", "Run this:\n\n<<< @/demo/start.js", "실행하세요:", "stale"],
  ["only a paragraph break", "Open the lid.\n\nThen wait.", "뚜껑을 열고 나서 기다리세요.", "current"],
])("a first translation that leaves out %s", async (_, en, ko, state) => {
  expect(await statesOf(translated(en, ko))).toEqual([state]);
});

test("a new item is the one that lacks a translation", async () => {
  const repo = translated(STEPS, "1. 뚜껑을 여세요.\n2. 낡은 필터를 빼세요.\n3. 뚜껑을 닫으세요.");
  repo.commit({ "en/a.md": repo.read("en/a.md").replace("1. Open", "1. Pull the plug.\n1. Open") });
  const [{ state, changes }] = (await pageOf(repo)).sections;
  expect([state, changes.map(({ before, after }) => [before, after])]).toEqual(["stale", [["", "Pull the plug."]]]);
  repo.commit({ "ko/a.md": repo.read("ko/a.md").replace("1. 뚜껑을 여", "1. 플러그를 뽑으세요.\n1. 뚜껑을 여") });
  expect(await statesOf(repo)).toEqual(["current"]);
});

test("a row that the English lacks is not taken for one that the translation lacks", async () => {
  const repo = translated(
    `${TABLE}\n| \`p\` | Prints a line to \`out\` |\n| \`q\` | Quits the editor |`,
    "| 키 | 용도 |\n| - | - |\n| `a` | 줄 추가 |\n| `d` | 줄 삭제 |\n| `z` | 줄을 접어서 숨김 |",
  );
  expect(await pageOf(repo)).toMatchObject({ sections: [{ state: "stale" }], findings: [] });
});
