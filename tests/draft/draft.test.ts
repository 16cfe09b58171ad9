import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { startCli } from "../support/cli.js";
import { CHANGED, drafting, ENGLISH, hangul, KOREAN, statesOf } from "./support.js";

const DRAFTED = KOREAN.replace(
  "주전자에 찬물을 채우세요.",
  hangul("Fill the kettle with filtered water up to the top mark."),
);
const TEA = "# Making tea\n\nLet the leaves steep in the pot for three minutes.\n";

test("an engine gets only the changed sentence, and every other byte stays", async () => {
  const { repo, service, run } = await drafting({ engine: true });
  repo.commit({ "ko/guide.md": `\uFEFF${KOREAN.replaceAll("\n", "\r\n")}` });
  expect((await run("draft", "ko", "--dry-run")).stdout).toMatch(/Fill the kettle[^]*would send 55 characters/);
  expect([service.requests, repo.git("status", "--porcelain")]).toEqual([[], ""]);

  expect(await run("draft", "ko")).toMatchObject({ code: 0, stdout: expect.stringContaining("1 block drafted") });
  expect(repo.read("ko/guide.md")).toBe(`\uFEFF${DRAFTED.replaceAll("\n", "\r\n")}`);
  await run("draft", "ko", "--no-cache");
  expect(service.requests.map(({ texts }) => texts)).toEqual([
    ["Fill the kettle with filtered water up to the top mark."],
  ]);
});

test("a draft is unverified after a squash and in a shallow clone, until a person edits or accepts it", async () => {
  const { repo, run } = await drafting({ engine: true });
  repo.git("checkout", "--quiet", "-b", "drafts");
  await run("draft", "ko");
  repo.commit();
  repo.git("checkout", "--quiet", "main");
  repo.git("merge", "--squash", "drafts");
  repo.commit();
  expect(await statesOf(repo)).toEqual(["current", "draft"]);
  const shallow = repo.clone("--depth=1");
  expect(await statesOf(shallow)).toEqual(["unverified", "draft"]);
  const again = { "en/guide.md": CHANGED.replace("Do not rush", "Never leave it alone") };
  expect((await statesOf(shallow.write(again)))[1]).toBe("stale");

  // Carrying a link over is no person's edit.
  repo.commit({ "en/guide.md": CHANGED.replace("/manual", "/handbook") });
  await run("update", "ko");
  expect([repo.read("ko/guide.md").includes("handbook"), await statesOf(repo)]).toEqual([true, ["current", "draft"]]);
  const updated = repo.read("ko/guide.md");
  expect(await statesOf(repo.write({ "ko/guide.md": updated.replace("마세요", "마십시오") }))).toEqual([
    "current",
    "current",
  ]);
  repo.write({ "ko/guide.md": updated });
  await run("accept", "ko/guide.md", "--section", "Filling");
  expect(await statesOf(repo)).toEqual(["current", "current"]);
  expect(repo.read(".transdrift/ko/guide.md.json")).not.toContain("drafts");
});

test("a record with no marks keeps all that it held", async () => {
  const record = { version: 1, note: "kept", sections: [{ title: "Gone", source: ["a"], translation: ["b"] }] };
  const { repo, run } = await drafting({
    engine: true,
    files: { ".transdrift/ko/guide.md.json": JSON.stringify(record) },
  });
  await run("draft", "ko");
  expect(JSON.parse(repo.read(".transdrift/ko/guide.md.json"))).toMatchObject({ ...record, drafts: [{}] });
});

test("a model gets the block's past, its terms, the style notes and examples, and no code or link", async () => {
  const { repo, service, run } = await drafting({
    files: {
      "ko/.glossary.yml": "terms:\n  kettle: 주전자\n  teapot: 찻주전자\n",
      "ko/.style.txt": "Use the polite form.",
      "en/other.md": "# Other\n\nFill the kettle with filtered water.\n",
      "ko/other.md": "# 기타\n\n주전자에 정수된 물을 채우세요.\n",
    },
  });
  service.answer = () => {
    const current = /Current translation: (.*)/.exec(service.requests.at(-1)!.user)![1]!;
    const content = `Here you are:\n<p id="0">${current.replace("찬물을", "정수된 물을 맨 위 표시까지")}</p>`;
    return { body: { choices: [{ finish_reason: "stop", message: { content } }] } };
  };
  await run("draft", "ko/guide.md");
  expect(repo.read("ko/guide.md")).toBe(KOREAN.replace("찬물을", "정수된 물을 맨 위 표시까지"));
  const [{ system, user }] = service.requests;
  expect(system).toMatch(/smallest edit[^]*kettle: 주전자[^]*polite form[^]*주전자에 정수된 물을 채우세요/);
  expect(user).toMatch(/Old source: .*cold water[^]*Current translation: .*찬물[^]*top mark/);
  expect(system + user).not.toMatch(/close\(\)|\/manual|teapot/);
});

test("a missing page is drafted whole, with its markup as it was", async () => {
  const page = `---
title: Making good tea
weight: 3
---

## Steeping the leaves {#steeping}

Let the **green leaves** steep in {{< pot size="big" >}} for
three minutes, as [the first part](#steeping) says.

> - Pour it with \`pour()\`
>   when it is ready.

| Kind of tea | Time |
| --- | --- |
| ![A green leaf](/leaf.png) | \`3\` |

\`\`\`js
pour(); // the code stays
\`\`\`
`;
  const { repo, service, run } = await drafting({ engine: true, files: { "en/tea.md": page, "hugo.toml": "" } });
  await run("draft", "en/tea.md");
  const words = [
    "Steeping the leaves",
    "green leaves",
    "Let the",
    "steep in",
    "the first part",
    "Kind of tea",
    "Time",
    "A green leaf",
    "Pour it with",
    "says",
  ];
  const expected = words.reduce((text, each) => text.replace(each, hangul(each)), page);
  expect(repo.read("ko/tea.md")).toBe(
    expected
      .replace("Making good tea", JSON.stringify(hangul("Making good tea")))
      .replace("for\nthree minutes, as", hangul("for three minutes, as"))
      .replace("\n>   when it is ready.", hangul(" when it is ready.")),
  );
  expect(JSON.stringify(service.requests)).not.toMatch(/pour\(|#steeping|leaf\.png|size=|code stays/);
  expect(await statesOf(repo, "ko/tea.md")).toEqual(["draft", "draft"]);
});

test("what people translated elsewhere is reused, with no provider", async () => {
  const theirs = KOREAN.replace("찬물을", "정수된 물을 맨 위 표시까지");
  const { repo, config, run } = await drafting();
  repo.commit({
    "transdrift.config.json": JSON.stringify({ ...config, drafts: undefined }),
    "en/v2.md": CHANGED + TEA.replace("#", "\n##"),
  });
  repo.commit({ "ko/v2.md": theirs });
  expect((await run("draft", "ko")).stdout).toMatch(/1 block reused[^]*There is no provider/);
  expect([repo.read("ko/guide.md"), await statesOf(repo)]).toEqual([theirs, ["current", "draft"]]);
});

test("a minor change, and work that is not committed, are not replaced", async () => {
  const { repo, service, run } = await drafting({ engine: true });
  repo.commit({ "en/guide.md": CHANGED.replace("is the fastest", "is a fastest") });
  const own = KOREAN.replace("서두르지", "서둘르지");
  repo.write({ "ko/guide.md": own });
  expect((await run("draft", "ko")).stdout).toContain("not committed");
  expect([repo.read("ko/guide.md"), service.requests]).toEqual([own, []]);
  expect((await run("draft", "ko", "--force")).stderr).toContain("Replacing edits to ko/guide.md");
  repo.commit();
  expect(await statesOf(repo)).toEqual(["stale", "draft"]);
});

test("the cap stops a run, and the next one does the rest", async () => {
  const { repo, service, run } = await drafting({
    engine: true,
    settings: { maxCharacters: 70 },
    files: { "en/tea.md": TEA, "en/z.md": ENGLISH },
  });
  expect((await run("draft", "ko/guide.md", "ko/tea.md")).stdout).toContain("cap on characters");
  expect(existsSync(join(repo.root, "ko/tea.md"))).toBe(false);
  await run("draft", "ko/guide.md", "ko/tea.md");
  expect(repo.read("ko/tea.md")).toBe(hangul(TEA));
  const sent = service.requests.flatMap(({ texts }) => texts);
  expect(sent).toEqual([...new Set(sent)]);
});

test("Ctrl-C keeps the finished pages, and a second run pays only for the rest", async () => {
  const { repo, service, env, run } = await drafting({ files: { "en/tea.md": TEA } });
  const { answer } = service;
  service.answer = (html) => (html.includes("steep") ? new Promise(() => undefined) : answer(html));
  const child = startCli(repo.root, ["draft", "ko"], env);
  await vi.waitUntil(() => service.requests.length === 3, { timeout: 60_000 });
  child.kill("SIGINT");
  await once(child, "exit");
  expect(repo.git("status", "--porcelain", "ko")).toBe("M ko/guide.md");
  service.answer = answer;
  await run("draft", "ko");
  expect([service.requests.length, repo.read("ko/tea.md")]).toEqual([4, hangul(TEA)]);
});
