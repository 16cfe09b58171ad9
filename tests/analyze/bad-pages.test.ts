import { expect, test } from "vitest";
import { CONFIG, Repo } from "../support/repo.js";
import { pageOf, reportOf } from "../support/report.js";

const english = "# Saving\n\nSave the file, and then run it again.\n";
const korean = "# 저장\n\n파일을 저장한 다음 다시 실행합니다.\n";
const inEucKr = Buffer.from(
  "2320c0fac0e50a0ac6c4c0cfc0bb20c0fac0e5c7d120b4d9c0bd20b4d9bdc320bdc7c7e0c7d5b4cfb4d92e0a",
  "hex",
);
const deep = `${">".repeat(50_000)} a\n`;

function project(files) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": english, "ko/a.md": korean, ...files });
  return repo;
}

test.each([
  ["en/b.md", deep, /English page en\/b.md .*nested over 100/],
  ["ko/b.md", deep, /nested over 100/],
  ["ko/b.md", inEucKr, /EUC-KR/],
  ["en/b.md", Buffer.alloc(64), /binary/],
])("a bad %s stops no other page %#", async (path, content, message) => {
  const { pages } = await reportOf(project({ "en/b.md": english, "ko/b.md": korean, [path]: content }));
  expect(pages).toMatchObject([
    { state: "current", findings: [] },
    { state: "unverified", findings: [{ rule: "unreadable", message: expect.stringMatching(message) }] },
  ]);
});

test("an old version past the limits stops nothing", async () => {
  const repo = project({ "en/a.md": english + deep, "ko/a.md": korean + deep });
  repo.commit({ "en/a.md": english, "ko/a.md": korean });
  expect(await pageOf(repo)).toMatchObject({ state: "current", findings: [] });
});

test("converting a page to UTF-8 does not make it current", async () => {
  const repo = project({ "ko/a.md": inEucKr });
  repo.commit({ "en/a.md": english.replace("run it again", "restart the whole server by hand") });
  repo.commit({ "ko/a.md": korean });
  expect((await pageOf(repo)).state).toBe("stale");
});

test("a record in another encoding gets a warning that names it", async () => {
  const { warnings } = await reportOf(project({ ".transdrift/ko/a.md.json": inEucKr }));
  expect(warnings).toEqual([expect.stringMatching(/a\.md\.json: .*EUC-KR/)]);
});
