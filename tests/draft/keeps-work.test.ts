import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CHANGED, completion, drafting, ENGLISH, KOREAN, statesOf } from "./support.js";

const flat = (text: string) => text.replace(/\s+/g, " ");

test.each([
  ["only shortens a block", KOREAN.replace("마세요.", "마세요"), CHANGED],
  [
    "is in a block whose link has changed",
    KOREAN.replace("서두르지", "서둘르지"),
    CHANGED.replace("/manual", "/handbook"),
  ],
])("an uncommitted edit that %s is kept", async (_, own, source) => {
  const { repo, service, run } = await drafting({ engine: true });
  repo.commit({ "en/guide.md": source });
  repo.write({ "ko/guide.md": own });
  expect((await run("draft", "ko")).stdout).toContain("not committed");
  expect([repo.read("ko/guide.md").replace("handbook", "manual"), service.requests]).toEqual([own, []]);
});

test("an uncommitted edit to a block that is not translated yet is kept, and the copies beside it are drafted", async () => {
  const { repo, run } = await drafting({ engine: true, files: { "en/b.md": ENGLISH, "ko/b.md": ENGLISH } });
  const own = "The kettle is the fastest way to boil water";
  repo.write({ "ko/b.md": ENGLISH.replace(" for your tea.", "") });
  await run("draft", "ko/b.md");
  expect(repo.read("ko/b.md")).toContain(`\n${own}\n`);
  expect(repo.read("ko/b.md")).not.toContain("Fill the kettle");
});

test("an uncommitted edit elsewhere in the page does not stop a draft", async () => {
  const { repo, run } = await drafting({ engine: true });
  repo.commit({ "en/guide.md": CHANGED.replace("/manual", "/handbook") });
  repo.write({ "ko/guide.md": KOREAN.replace("가장 빠른", "제일 빠른") });
  expect((await run("draft", "ko")).stdout).toContain("1 block drafted");
  expect(repo.read("ko/guide.md")).toContain("제일 빠른");
});

test("an accept that is made while the provider works is kept", async () => {
  const { repo, service, run } = await drafting();
  const { answer } = service;
  service.answer = async (html) => (await run("accept", "ko/guide.md"), answer(html));
  const { code, stdout, stderr } = await run("draft", "ko");
  expect([code, flat(stderr)]).toEqual([2, expect.stringContaining("The record of ko/guide.md changed")]);
  expect(stdout).toMatch(/^1 page could not be saved\./);
  expect([repo.read("ko/guide.md"), await statesOf(repo)]).toEqual([KOREAN, ["current", "current"]]);
});

test.each(["ko/guide.md", "ko/later.md"])("an edit to %s while the provider works is kept", async (path) => {
  const { repo, service, run } = await drafting({ files: { "en/later.md": ENGLISH, "ko/later.md": KOREAN } });
  repo.commit({ "en/later.md": CHANGED.replace("top mark", "highest line") });
  const [{ answer }, own] = [
    service,
    KOREAN.replace("가장 빠른", "제일 빠르고 좋은").replace("서두르지", "급하게 하지"),
  ];
  service.answer = (html) => (repo.write({ [path]: own }), answer(html));
  await run("draft", "ko/guide.md", "ko/later.md");
  expect([repo.read(path), existsSync(join(repo.root, `.transdrift/${path}.json`))]).toEqual([own, false]);
});

test.each([
  ["no translation", () => completion("Hello!")],
  ["another API's answer", () => ({ body: { result: "ok" } })],
])("a run whose replies are all %s fails", async (_, answer) => {
  const { service, run } = await drafting();
  service.answer = answer;
  expect((await run("draft", "ko")).code).toBe(2);
});

test("a run in which a model refuses one block among others does not fail", async () => {
  const { service, run } = await drafting({ files: { "en/tea.md": "# Making some tea\n" } });
  const { answer } = service;
  service.answer = (html) => (html.includes("kettle") ? completion(null, { refusal: "No." }) : answer(html));
  expect((await run("draft", "ko")).code).toBe(0);
});

test("a page that was renamed has no uncommitted edit", async () => {
  const { repo, run } = await drafting({ engine: true });
  repo.commit({ "en/guide.md": null, "ko/guide.md": null, "en/tea.md": ENGLISH, "ko/tea.md": KOREAN });
  repo.commit({ "en/tea.md": CHANGED });
  const { stdout } = await run("draft", "ko");
  expect([stdout.includes("not committed"), stdout.includes("1 block drafted")]).toEqual([false, true]);
});
