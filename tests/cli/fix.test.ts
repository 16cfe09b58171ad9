import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { PageReport } from "../../src/analyze/types.js";
import type { Finding } from "../../src/rules/types.js";
import { mendPage } from "../../src/tasks/fix/mend.js";
import { cli } from "../support/cli.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";

const EN = "# Lids\n\nWipe the lid with a damp cloth after every use.\n\nLet it dry before you put it back.\n";
const KO = "# 뚜껑\n\n사용할 때마다 젖은 천으로 뚜껑을 닦으세요.\n\n다시 덮기 전에 말리세요.\n";
const en = (url: string) => `# Kettles\n\nBefore you boil any water, read about [the lid](${url}).\n`;
const ko = (url: string) => `# 주전자\n\n물을 끓이기 전에 [뚜껑](${url})에 대해 읽으세요.\n`;

/** The English `lid.md` has moved to `parts/cover.md`. */
function moved(before: Files, after: Files = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/lid.md": EN, "ko/lid.md": KO, ...before });
  repo.commit({ "en/lid.md": null, "en/parts/cover.md": repo.read("en/lid.md"), ...after });
  return repo;
}

describe("a move", () => {
  test.each([
    ["./lid.md#top", "./parts/cover.md#top"],
    ["lid", "parts/cover"],
    ["lid.html", "parts/cover.html"],
  ])("takes along the link %s", async (from, to) => {
    const repo = moved({ "en/a.md": en(from), "ko/a.md": ko(from) }, { "en/a.md": en(to) });
    expect((await cli(repo.root, ["check", "--fix"])).stdout).toContain("No findings");
    expect([repo.read("ko/a.md"), repo.read("ko/parts/cover.md")]).toEqual([ko(to), KO]);
  });

  test("renames its navigation entry, and keeps its own links working", async () => {
    const image = (path: string) => `\n![](${path})\n`;
    const repo = moved({
      "en/_toctree.yml": "- local: lid\n",
      "ko/_toctree.yml": "- local: lid # 뚜껑\n",
      "en/lid.md": EN + image("../lid.png"),
      "ko/lid.md": KO + image("../lid.png"),
      "lid.png": "",
    });
    await cli(repo.root, ["check", "--fix"]);
    expect(repo.read("ko/_toctree.yml")).toBe("- local: parts/cover # 뚜껑\n");
    expect(repo.read("ko/parts/cover.md")).toBe(KO + image("../../lid.png"));
  });

  test("keeps its imports working, and leaves those of its samples", async () => {
    const head = (path: string) =>
      `import Dial from "${path}dial";\nimport raw from "!!raw-loader!${path}dial.jsx";\n\n`;
    const sample = '\n```js\nimport Dial from "./dial";\n```\n';
    const repo = moved({
      "docusaurus.config.js": "",
      "en/lid.md": head("./") + EN + sample,
      "ko/lid.md": head("./") + KO + sample,
      "ko/dial.jsx": "",
    });
    await cli(repo.root, ["check", "--fix"]);
    expect(repo.read("ko/parts/cover.md")).toBe(head("../") + KO + sample);
  });

  test.each([
    ["ko/a.md links to it as /ko/lid/", { "en/a.md": en("/parts/cover/"), "ko/a.md": ko("/ko/lid/") }],
    ["ko/_meta.json lists it", { "next.config.js": "", "ko/_meta.json": '{\n  "lid": "뚜껑"\n}\n' }],
  ])("is declined, and not promised, when %s", async (reason, files) => {
    const repo = moved(files);
    const { stdout } = await cli(repo.root, ["check"]);
    expect([stdout.includes("--fix mends"), stdout.includes("--fix leaves 1")]).toEqual([false, true]);
    expect((await cli(repo.root, ["check", "--fix"])).stderr).toContain(`ko/lid.md was not moved, because ${reason}`);
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("is promised once the link in its way is changed, though the forecast is cached", async () => {
    const repo = moved({ "en/a.md": en("/parts/cover/"), "ko/a.md": ko("/ko/lid/") });
    const env = { TRANSDRIFT_CACHE_DIR: tempFolder() };
    expect((await cli(repo.root, ["check"], env)).stdout).toContain("--fix leaves 1");
    repo.write({ "ko/a.md": ko("/ko/parts/cover/") });
    expect((await cli(repo.root, ["check"], env)).stdout).toContain("--fix mends 1");
  });

  test("is made when the source still uses the old address", async () => {
    const repo = moved({ "en/a.md": en("/lid/"), "ko/a.md": ko("/ko/lid/") });
    await cli(repo.root, ["check", "--fix"]);
    expect(existsSync(join(repo.root, "ko/parts/cover.md"))).toBe(true);
  });

  test("is declined when its name now means another page", async () => {
    const repo = moved({ "en/a.md": en("lid.md"), "ko/a.md": ko("lid.md") });
    repo.commit({ "en/lid.md": "# Prices\n\nEach spare part costs less than a new kettle does.\n" });
    expect((await cli(repo.root, ["check", "--fix"])).stderr).toContain("another English page has that name now");
    expect(repo.git("status", "--porcelain")).toBe("");
  });
});

test("check promises only the mends that --fix makes, from the cache too", async () => {
  const garbled = (text: string) => Buffer.from(text).toString("latin1");
  const repo = new Repo();
  const sentence = "사용할 때마다 젖은 천으로 뚜껑을 닦으세요.";
  repo.commit({
    "transdrift.config.json": CONFIG,
    "en/a.md": EN,
    "ko/a.md": KO.replace(sentence, garbled(sentence)),
    "en/b.md": EN,
    "ko/b.md": KO.replace(sentence, garbled(sentence)),
  });
  repo.commit({ "en/a.md": EN.replace("a damp cloth", "a dry brush") });
  const env = { TRANSDRIFT_CACHE_DIR: tempFolder() };
  const { stdout } = await cli(repo.root, ["check"], env);
  expect(stdout).toContain("--fix mends 6 of them");
  expect(stdout).toMatch(/--fix leaves 6 to you, because the mend would pass for the update/);
  expect((await cli(repo.root, ["check"], env)).stdout).toBe(stdout);
  const { stderr } = await cli(repo.root, ["check", "--fix"], env);
  expect(stderr).toMatch(/ko\/a\.md:3 was not mended, because.*\nMended 6 findings in 1 file/);
});

describe("a mend", () => {
  /** Each letter is a finding, mended by the text that `mends` gives for it. A dot is sound. */
  async function mended(text: string, mends: Record<string, string>) {
    const recheck = async (bytes: Uint8Array) => {
      const findings = [...Buffer.from(bytes).toString().matchAll(/\w/g)].map(({ 0: letter, index }) => ({
        rule: letter,
        severity: "warning",
        message: letter,
        line: 1,
        column: index + 1,
        ...(mends[letter] && { fix: [{ start: index, end: index + 1, text: mends[letter] }] }),
      }));
      return { sections: [], findings: findings as Finding[] } as unknown as PageReport;
    };
    const bytes = Buffer.from(text);
    const { after, held } = await mendPage({ bytes, report: await recheck(bytes) }, recheck);
    return [Buffer.from(after).toString(), ...held.map(({ hold }) => hold)];
  }

  test("that would bring a new finding is withheld, and the others are made", async () => {
    expect(await mended("a b c", { a: ".", b: "x", c: "." })).toEqual([". b .", "new-finding"]);
  });

  test("may uncover a finding only if that is mended too", async () => {
    expect(await mended("a", { a: "b", b: "." })).toEqual(["."]);
    expect(await mended("a", { a: "b", b: "x" })).toEqual(["a", "new-finding"]);
  });
});
