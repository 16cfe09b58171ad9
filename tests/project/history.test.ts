import { expect, test } from "vitest";
import { BlobReader } from "../../src/storage/git/blobs.js";
import { CONFIG, Repo } from "../support/repo.js";
import { page, plan, translatedRepo } from "./support.js";

test("lists each version with the blob that git has, and the English that it saw", async () => {
  const repo = translatedRepo();
  const second = repo.commit({ "en/a.md": page("tea", 2) }, "Second");
  repo.commit({ "ko/a.md": page("차", 2) });
  repo.commit({ "en/a.md": page("tea") }, "Revert");
  const { english, sees, pages, translation } = await plan(repo);
  expect([english, sees, translation?.gap]).toEqual([["Start", "Second", "Revert"], [0, 1], undefined]);
  const blob = repo.git("rev-parse", `${second}:en/a.md`);
  expect(pages[0]?.source.versions[1]).toMatchObject({ blob, commit: { id: second } });

  const reader = new BlobReader(repo.root);
  expect(await reader.read(["0".repeat(40), blob])).toEqual([null, Buffer.from(page("tea", 2))]);
  expect(await reader.resolve(second, "en/a.md")).toBe(blob);
  reader.close();
  expect((await plan(repo, { commit: second })).english).toEqual(["Start", "Second"]);
});

test("follows renames, edited or not, in a project below the repository's top", async () => {
  const repo = new Repo();
  repo.commit({ "s/transdrift.config.json": CONFIG, "s/en/a.md": page("tea"), "s/ko/a.md": page("차") }, "Start");
  repo.commit({ "s/en/a.md": null, "s/en/b.md": page("tea", 2) }, "Move and edit");
  repo.commit({ "s/en/b.md": null, "s/en/차 c.md": page("tea", 2) }, "Move");
  const cwd = `${repo.root}/s`;
  expect(await plan(repo, { cwd })).toMatchObject({
    english: ["Start", "Move and edit"],
    translation: { path: "ko/a.md", moveTo: "ko/차 c.md" },
    orphans: [],
  });
  repo.commit({ "s/ko/a.md": null, "s/ko/차 c.md": page("차") });
  expect((await plan(repo, { cwd })).sees).toEqual([0]);
});

test("says where an orphan's English went", async () => {
  const repo = translatedRepo({ "en/b.md": page("pots"), "ko/b.md": "b", "ko/c.md": "c" });
  repo.commit({ "en/a.md": null, "en/b.md": null, "en/c.md": page("pots") }, "Tidy");
  expect((await plan(repo)).orphans).toMatchObject([
    { path: "ko/a.md", sourceDeletedBy: { subject: "Tidy" } },
    { path: "ko/b.md", sourceMovedTo: "en/c.md" },
  ]);
});

test("a merged branch saw only the English that it contained", async () => {
  const repo = translatedRepo();
  repo.git("branch", "work");
  repo.commit({ "en/a.md": page("tea", 2) }, "Second");
  repo.git("switch", "work");
  repo.commit({ "ko/a.md": page("차", 2) });
  repo.git("switch", "main");
  repo.commit({ "ko/a.md": `첫 줄\n${page("차")}` });
  repo.git("merge", "--no-edit", "work");
  expect(await plan(repo)).toMatchObject({ english: ["Start", "Second"], sees: [0, 1, 0, 1] });
});

test("a change that a merge discarded is no version", async () => {
  const repo = translatedRepo();
  repo.git("switch", "--create", "work");
  repo.commit({ "en/a.md": page("tea", 2) });
  repo.git("switch", "main");
  repo.git("merge", "--no-edit", "--strategy=ours", "work");
  expect((await plan(repo)).english).toEqual(["Start"]);
});

test("uncommitted edits are the newest versions, and line ends are no edit", async () => {
  const repo = translatedRepo().write({ "en/a.md": page("tea", 2), "ko/a.md": page("차").replaceAll("\n", "\r\n") });
  expect(await plan(repo)).toMatchObject({ english: ["Start", null], sees: [0] });
  const { sees, translation } = await plan(repo.write({ "ko/a.md": page("차", 2) }));
  expect(sees).toEqual([0, 1]);
  expect(translation?.file?.versions[1]?.blob).toBe(repo.git("hash-object", "ko/a.md"));
});

test.each([true, false])("follows an uncommitted move (staged: %s)", async (staged) => {
  const repo = translatedRepo().write({ "en/a.md": null, "en/b.md": page("tea", 2) });
  if (staged) repo.git("add", "--all");
  expect(await plan(repo)).toMatchObject({ english: ["Start", null], translation: { moveTo: "ko/b.md" } });
  expect((await plan(repo.write({ "ko/a.md": null, "ko/b.md": page("차") }))).sees).toEqual([0]);
});

test.each([1, 2])("a clone of depth %i has a gap until it is deepened", async (depth) => {
  const repo = translatedRepo();
  for (const edition of [2, 3]) repo.commit({ "en/a.md": page("tea", edition) });
  const clone = repo.clone(`--depth=${depth}`);
  expect((await plan(clone)).translation?.gap).toBe("shallow");
  clone.git("fetch", "--unshallow");
  const { translation, english } = await plan(clone);
  expect([translation?.gap, english?.length]).toEqual([undefined, 3]);
});

test("names the gap with no git, no commit, ignored English or a translation older than its English", async () => {
  const files = { "transdrift.config.json": CONFIG, "en/a.md": "a", "ko/a.md": "가" };
  const gapOf = async (repo: Repo) => (await plan(repo)).translation?.gap;
  expect(await gapOf(new Repo({ git: false }).write(files))).toBe("no-git");
  expect(await gapOf(new Repo().write(files))).toBe("no-git");
  const repo = translatedRepo({ ".gitignore": "en/\n" });
  expect(await gapOf(repo)).toBe("untracked-source");
  repo.commit({ ".gitignore": null });
  expect(await gapOf(repo)).toBe("older-than-source");
});
