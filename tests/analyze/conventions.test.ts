import { describe, expect, test, vi } from "vitest";
import { saysGenerated } from "../../src/analyze/conventions/generated.js";
import { startEditor } from "../editor/client.js";
import { testCases } from "../support/cases.js";
import { cli } from "../support/cli.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";

testCases("conventions.jsonl");

const en = (body: string) => `# Kettles\n\nFill the kettle with cold water before you switch it on.\n\n${body}\n`;
const ko = (body: string) => `# 주전자\n\n전원을 켜기 전에 주전자에 찬물을 채우세요.\n\n${body}\n`;
const NAMES = ["a", "b", "c", "d", "e"];
const pages = (names: string[], source: string, translation: string): Files =>
  Object.fromEntries(
    names.flatMap((name) => [
      [`en/${name}.md`, en(source)],
      [`ko/${name}.md`, ko(translation)],
    ]),
  );
const linking = (names: string[], to = "lid.md") => ({
  "en/lid.md": "# Lid\n",
  ...pages(names, "Read about [the lid](lid.md).", `[뚜껑](${to})에 대해 읽으세요.`),
});
const configWith = (keys: object) => ({ "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), ...keys }) });

function repoWith(files: Files) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, ...files });
  return repo;
}

async function check(repo: Repo, args: string[] = [], env = {}) {
  const report = JSON.parse((await cli(repo.root, ["check", "--format", "json", ...args], env)).stdout);
  const findings = report.pages.flatMap(({ path, findings }) => findings.map(({ rule }) => `${path} ${rule}`));
  return { findings, patterns: report.patterns };
}

describe("links to untranslated pages", () => {
  test("are said once, with a setting that hides the note", async () => {
    const repo = repoWith(linking(NAMES));
    const { findings, patterns } = await check(repo);
    expect(findings).toEqual([]);
    expect(patterns).toMatchObject([{ kind: "convention", count: 5, pages: 5, example: { path: "ko/a.md", line: 5 } }]);
    for (const command of ["check", "status"]) {
      const { stdout } = await cli(repo.root, [command]);
      expect(stdout.match(/Convention: .*/g)).toEqual(["Convention: 5 links to pages that are not translated yet"]);
      expect(stdout).toContain('"conventions": { "links-to-untranslated-pages": "hide" }');
    }
    expect(await check(repo.write(configWith(patterns[0].silence)))).toEqual({ findings: [], patterns: undefined });
    repo.write(configWith({ conventions: { "links-to-untranslated-pages": "list" } }));
    expect((await check(repo)).findings).toHaveLength(5);
  });

  test("are judged alike for one page, and afresh when it is cached", async () => {
    const [repo, env] = [repoWith(linking(NAMES)), { TRANSDRIFT_CACHE_DIR: tempFolder() }];
    expect((await check(repo, ["ko/a.md"], env)).findings).toEqual([]);
    repo.write(linking(["e"], "../en/lid.md"));
    expect((await check(repo, ["ko/a.md"], env)).findings).toEqual(["ko/a.md link-changed"]);
  });

  test("are judged alike in the editor, by the unsaved text", async () => {
    const page = (await startEditor()).open(repoWith(linking(NAMES)), "ko/a.md");
    expect(await page.diagnostics()).toEqual([]);
    page.type(ko("[뚜껑](lid.md)에 대해 읽으세요. [하나](../en/b.md) [둘](../en/c.md)"));
    await vi.waitFor(async () => expect(await page.diagnostics()).toMatchObject([{ code: "link-changed" }]), 10_000);
  });

  test("are findings where the locale often links to the source instead", async () => {
    const repo = repoWith({ ...linking(NAMES), ...linking(["f", "g"], "../en/lid.md") });
    expect((await check(repo)).findings).toHaveLength(5);
  });

  test("stay errors where the build stops at them", async () => {
    const repo = repoWith({ ...linking(NAMES), ".vitepress/config.js": "" });
    expect((await cli(repo.root, ["check"])).stdout.match(/ error link-changed/g)).toHaveLength(5);
  });

  test.each([
    ["follows the convention gets no finding", NAMES, ["f"], []],
    ["starts it gets its own findings", ["a", "b", "c"], ["d", "e"], ["ko/d.md", "ko/e.md"]],
  ])("a branch that %s", async (_, before, added, faulty) => {
    const repo = repoWith(linking(before));
    repo.git("switch", "--quiet", "--create", "work");
    repo.commit(linking(added));
    const findings = faulty.map((path) => `${path} link-changed`);
    expect(await check(repo, ["--since", "main"])).toEqual({ findings, patterns: undefined });
    const { stdout } = await cli(repo.root, ["review", "--base", "main", "--head", "work"]);
    expect(stdout.match(/link-changed/g) ?? []).toHaveLength(faulty.length);
  });

  test("do not become a branch's when it ends the convention", async () => {
    const repo = repoWith(linking(NAMES)).write(linking(["e"], "../en/lid.md"));
    expect((await check(repo, ["--since", "main"])).findings).toEqual([]);
  });
});

test("links that many pages send to an archive are a convention, and another wrong link is not", async () => {
  const source = "Meet [Cleo](/stories/one/).\n\nMeet [Dov](/stories/two/).";
  const moved = (names: string[]) =>
    pages(names, source, "[아나](/old/#ana)를 만나세요.\n\n[보](/old/#bo)를 만나세요.");
  const slip = pages(["f"], source, "[클레오](/stories/one/)를 만나세요.\n\n[도브](/shop/#dov)를 만나세요.");
  const repo = repoWith({ ...moved(NAMES), ...slip });
  expect(await check(repo)).toMatchObject({
    findings: ["ko/f.md link-changed"],
    patterns: [{ name: "links-to-another-page", count: 10 }],
  });
  expect((await check(repo, ["ko/a.md"])).findings).toEqual([]);
  expect((await check(repoWith(moved(["a"])))).findings).toHaveLength(2);
});

describe("a generated page", () => {
  test.each([
    ["---\ngenerated: true\n---\n", true],
    ["+++\nauto_generated = true\n+++\n", true],
    ["<!-- This file is automatically generated. Do not edit. -->\n", true],
    ["---\ngenerated: false\n---\n", false],
    ["This file is generated when you build.\n\n```yaml\ngenerated: true\n```\n", false],
    ["<!-- This table of contents is generated -->\n", false],
  ])("is told by %j: %s", (text, expected) => expect(saysGenerated(text)).toBe(expected));

  test("that people translate keeps its findings", async () => {
    const [mark, left] = ["---\ngenerated: true\n---\n\n", "## Lid\n\nWipe the lid after you use it."];
    const repo = repoWith({ "en/a.md": mark + en(left), "ko/a.md": mark + ko(left) });
    expect((await check(repo)).findings).toEqual(["ko/a.md untranslated"]);
  });
});

describe("a problem that a locale repeats", () => {
  const files = pages(NAMES, "Wipe the lid.", "뚜껑을\u200B 닦으세요.");

  test("is shown as one job, which its setting silences", async () => {
    const repo = repoWith(files);
    const { findings, patterns } = await check(repo);
    expect(findings).toHaveLength(5);
    expect(patterns).toMatchObject([{ kind: "job", name: "bad-character", count: 5 }]);
    for (const args of [["check"], ["status", "--locale", "ko"]]) {
      const { stdout } = await cli(repo.root, args);
      expect(stdout.match(/zero-width/g)).toHaveLength(1);
      expect(stdout).toContain("ko/e.md:5");
    }
    expect((await check(repo.write(configWith(patterns[0].silence)))).findings).toEqual([]);
  });

  test("is still fixed", async () => {
    expect((await check(repoWith(files), ["--fix"])).findings).toEqual([]);
  });

  test("is grouped in its page, where each changed number stands alone", async () => {
    const thrice = (text: string) => Array(3).fill(text).join("\n\n");
    const repo = repoWith(pages(["a"], thrice("It holds 250 cups."), thrice("350컵이\u200B 들어갑니다.")));
    const { stdout } = await cli(repo.root, ["check"]);
    expect(stdout.match(/zero-width/g)).toHaveLength(1);
    expect(stdout).toContain("Repeated 2 times, on lines 7, 9.");
    expect(stdout.match(/Check the number/g)).toHaveLength(3);
  });
});
