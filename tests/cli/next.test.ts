import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { CONFIG, Repo } from "../support/repo.js";

const page = (text: string) => `# Title\n\n${text}\n`;
const EN = "The server keeps your files for 30 days after you upload them.";
const KO = "# 제목\n\n서버는 업로드한 파일을 30일 동안 보관합니다.\n";
const CHANGES = {
  added: `${EN}\n\nYou can ask for a copy of them at any time.`,
  broken: EN,
  negated: EN.replace("keeps", "never keeps"),
  number: `${EN.replace("30", "14")}`,
  reworded: EN.replace("keeps your files", "stores all documents"),
  typo: EN.replace(".", "!"),
};

function site() {
  const repo = new Repo();
  for (const name of Object.keys(CHANGES)) repo.write({ [`en/${name}.md`]: page(EN), [`ko/${name}.md`]: KO });
  repo.commit({ "transdrift.config.json": CONFIG, "ko/broken.md": `${KO}\n\u202E\n` });
  for (const [name, text] of Object.entries(CHANGES)) repo.write({ [`en/${name}.md`]: page(text) });
  repo.commit({
    "en/lonely.md": page("See [this](/popular/), [that](./popular.md#title) and [it](https://example.com/lonely)."),
    "en/popular.md": page(`${EN} ${EN} See the [numbers](number.md).`),
  });
  return repo;
}

test("ranks errors, misleading changes, additions, linked pages and minor changes", async () => {
  const { stdout } = await cli(site().root, ["next", "--format", "json"]);
  const { items } = JSON.parse(stdout) as { items: { reason: string; command: string }[] };
  expect(items.map(({ reason, command }) => `${reason}: ${command}`)).toEqual([
    "error: transdrift check ko/broken.md",
    "misleading: transdrift diff ko/number.md",
    "misleading: transdrift diff ko/negated.md",
    "misleading: transdrift diff ko/reworded.md",
    "incomplete: transdrift update ko/added.md",
    "missing: transdrift new en/popular.md --locale ko",
    "missing: transdrift new en/lonely.md --locale ko",
    "minor: transdrift diff ko/typo.md",
  ]);
  expect(items[1]).toMatchObject({ causes: ["number"], words: 12 });
  expect(items[2]).toMatchObject({ causes: ["negation"] });
  expect(items[5]).toMatchObject({ links: 1 });
});

test("prints as many as asked, and counts the rest", async () => {
  const { stdout, code } = await cli(site().root, ["next", "--limit", "2"]);
  expect(code).toBe(0);
  expect(stdout).toContain('May mislead: the English changed a number in "Title".\n   12 words. Linked from 1 page.');
  expect(stdout).toContain("6 more. Add --limit 8");
});

test("asks for one locale and a real limit", async () => {
  const repo = site().write({ "transdrift.config.json": CONFIG.replace('"ko"', '"ko","fr"') });
  expect(await cli(repo.root, ["next"])).toMatchObject({ code: 2, stderr: expect.stringContaining("--locale ko") });
  expect(await cli(repo.root, ["next", "--limit", "0"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--limit 0"),
  });
});

test("a changed front matter setting is minor", async () => {
  const repo = new Repo();
  const weight = (value: number) => `---\nweight: ${value}\n---\n\n`;
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": weight(1) + page(EN), "ko/a.md": weight(1) + KO });
  repo.commit({ "en/a.md": weight(2) + page(EN) });
  const { stdout } = await cli(repo.root, ["next", "--format", "json"]);
  expect(JSON.parse(stdout)).toMatchObject({ items: [{ reason: "minor" }] });
});
