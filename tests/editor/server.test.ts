import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { CHANGED, drafting, ENGLISH, hangul, KOREAN } from "../draft/support.js";
import { forked, GUIDE, REWORDED } from "../support/fork.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";
import { startEditor } from "./client.js";

const ANSWERED = KOREAN.replace("찬물을", "정수된 물을 맨 위 표시까지");
const STORING = "\n## Storing\n\nEmpty the kettle before you put it away for the night.\n";

function site(later: Files = { "en/guide.md": CHANGED }, files: Files = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/guide.md": ENGLISH, "ko/guide.md": KOREAN, ...files });
  repo.commit(later, "Ask for filtered water");
  return repo;
}

test("shows what is behind in the unsaved text, and clears a block as it is answered", async () => {
  const repo = site({ "en/guide.md": CHANGED.replace("is the fastest", "is a fastest") + STORING });
  const page = (await startEditor()).open(repo, "ko/guide.md");
  await page.shows("minor 2", "stale 6", "missing 7");
  expect((await page.diagnostics()).map(({ severity }) => severity)).toEqual([4, 2, 2]);
  page.type(ANSWERED);
  await page.shows("minor 2", "missing 7");
  await page.run(7, "Insert the missing section");
  expect(page.text).toBe(ANSWERED + STORING);
  await page.shows("minor 2", "untranslated 8", "untranslated 10");
  expect(repo.read("ko/guide.md")).toBe(KOREAN);
});

test("hover gives the source, the change with its commit, and the agreed terms, all as text", async () => {
  const repo = site(
    { "en/guide.md": CHANGED.replace("Do not rush.", "Do not ```rush```.") },
    { "ko/.glossary.yml": "terms:\n  kettle: 주전자\n" },
  );
  const page = (await startEditor()).open(repo, "ko/guide.md");
  expect(await page.hover(2)).toMatch(/^\*\*English\*\*\n```markdown\nThe kettle is the fastest[^]*kettle: 주전자/);
  expect(await page.hover(6)).toMatch(/\[-cold[^]*\{\+filtered[^]*Ask for filtered water\n[^]*\n````markdown\nFill/);
  expect(await page.hover(1)).toBeUndefined();
});

test("where something is missing, hover shows it and the definition goes to it", async () => {
  const passage = "It is also the safest one that we know of.";
  const source = ENGLISH.replace("\n## Filling", `\n${passage}\n\n## Filling`) + STORING;
  const page = (await startEditor()).open(site({ "en/guide.md": source }), "ko/guide.md");
  await page.shows("missing 3", "missing 7");
  expect([await page.hover(3), await page.hover(7)]).toEqual(
    [passage, STORING.trim()].map((text) => `**Missing here**\n\`\`\`markdown\n${text}\n\`\`\``),
  );
  const reached = async (line: number) => source.split("\n")[(await page.definition(line)).range.start.line];
  expect([await reached(3), await reached(7)]).toEqual([passage, "## Storing"]);
});

test("says that a page's source is gone, until it is back", async () => {
  const repo = site({ "en/guide.md": null }, { "en/index.md": "# Start\n" });
  const page = (await startEditor()).open(repo, "ko/guide.md");
  expect(await page.diagnostics()).toMatchObject([{ code: "orphan", message: expect.stringContaining("was deleted") }]);
  repo.commit({ "en/guide.md": ENGLISH });
  await page.shows();
});

test("goes to the source's block, also in a fork's upstream and in another repository", async () => {
  const editor = await startEditor();
  const repo = site({
    "en/guide.md": ENGLISH.replace("\n## Filling", "\nIt is also the safest one that we know of.\n\n## Filling"),
  });
  const page = editor.open(repo, "ko/guide.md");
  expect(await page.definition(6)).toMatchObject({
    uri: pathToFileURL(join(repo.root, "en/guide.md")).href,
    range: { start: { line: 8 } },
  });
  expect((await editor.connection.sendRequest("transdrift/alignment", { uri: page.uri })).blocks).toContainEqual({
    line: 4,
    sourceLine: 6,
  });

  const { upstream, fork, guide } = forked();
  upstream.commit({ "docs/guide.md": REWORDED });
  const own = editor.open(fork, guide);
  expect(readFileSync(fileURLToPath((await own.definition(6)).uri), "utf8")).toBe(GUIDE);
  fork.git("fetch", "--quiet", "upstream");
  await own.shows("stale 6");

  const apart = new Repo();
  apart.commit({
    "transdrift.config.json": JSON.stringify({ ...JSON.parse(CONFIG), sourceRepository: { url: repo.root } }),
    "ko/guide.md": KOREAN,
  });
  expect((await editor.open(apart, "ko/guide.md").definition(0)).uri).toBe(
    pathToFileURL(join(repo.root, "en/guide.md")).href,
  );
});

test("positions and edits are right with CRLF, a BOM, emoji and decomposed Korean", async () => {
  const saved = (text: string) =>
    `\uFEFF${text.replace("차를", "🍵👩‍🍳 차를").normalize("NFD").replaceAll("\n", "\r\n")}`;
  const page = (await startEditor()).open(site({}), "ko/guide.md", saved(KOREAN.replace("빠른 ", "빠른 \u202E")));
  const [{ range, code }] = await page.diagnostics();
  expect([code, page.textAt(range)]).toEqual(["bad-character", "\u202E"]);
  page.type(saved(KOREAN.replace("](/ko", "] (/ko")));
  await page.run(6, "Mend");
  expect(page.text.normalize("NFC")).toBe(saved(KOREAN).normalize("NFC"));
  expect(page.text.split("\r\n").slice(0, 6)).toEqual(saved(KOREAN).split("\r\n").slice(0, 6));
  await page.shows();
});

test("carries a change over, accepts a section and ignores a finding", async () => {
  const repo = site({ "en/guide.md": CHANGED.replace("/manual", "/handbook") });
  const page = (await startEditor()).open(repo, "ko/guide.md");
  await page.run(6, "Carry");
  expect(page.text).toBe(KOREAN.replace("manual", "handbook"));
  await page.run(6, "Accept");
  await page.shows();
  page.type(page.text.replace("`close()`", "`shut()`"));
  await page.shows("inline-code-changed 6");
  await page.run(6, "Ignore");
  expect(page.text).toContain("<!-- transdrift-ignore inline-code-changed -->\n\n주전자에");
  await page.shows();
});

test("finds a broken link into another page, as check does", async () => {
  const link = (text: string) => `# ${text}\n\n[${text}](guide.md#filling)\n`;
  const repo = site({}, { "en/index.md": link("Start"), "ko/index.md": link("시작") });
  await expect((await startEditor()).open(repo, "ko/index.md").shows("anchor-broken 2")).resolves.toHaveLength(1);
});

test("drafts a block only when the user allows it", async () => {
  const { repo, service } = await drafting({ engine: true });
  const distrusting = await startEditor({ trusted: false });
  await distrusting.open(repo, "ko/guide.md").run(6, "Draft");
  const editor = await startEditor();
  const page = editor.open(repo, "ko/guide.md");
  await page.run(6, "Draft");
  expect([distrusting.messages, editor.messages, service.requests]).toEqual([
    [expect.stringContaining("Trust this workspace")],
    [expect.stringContaining("127.0.0.1")],
    [],
  ]);

  editor.answer = "Allow";
  await page.run(6, "Draft");
  expect([page.text, repo.read("ko/guide.md")]).toEqual([expect.stringContaining(hangul("filtered water")), KOREAN]);
  await page.shows("draft 6");
  page.type(KOREAN);
  await page.shows("stale 6");
});

test("downloads a source repository only when the user asks", async () => {
  const source = site();
  const repo = new Repo();
  const config = { ...JSON.parse(CONFIG), sourceRepository: { url: pathToFileURL(source.root).href } };
  repo.commit({ "transdrift.config.json": JSON.stringify(config), "ko/guide.md": KOREAN.split("\n## ")[0]! });
  const cache = tempFolder();
  const editor = await startEditor({ trusted: true }, { TRANSDRIFT_CACHE_DIR: cache });
  const page = editor.open(repo, "ko/guide.md");
  await page.shows();
  expect([editor.messages, existsSync(join(cache, "sources"))]).toEqual([
    [expect.stringContaining("has not been downloaded")],
    false,
  ]);
  await editor.connection.sendRequest("workspace/executeCommand", {
    command: "transdrift.fetchSource",
    arguments: [page.uri],
  });
  await page.shows("missing 3");
});

test("a source page shows the locales that an edit leaves behind", async () => {
  const page = (await startEditor()).open(site({}), "en/guide.md");
  await page.shows();
  page.type(CHANGED);
  expect(await page.diagnostics()).toMatchObject([
    { code: "stales", range: { start: { line: 4 } }, message: expect.stringContaining("ko") },
  ]);
});

test("follows commits, branches and the config", async () => {
  const repo = site({});
  const editor = await startEditor();
  const page = editor.open(repo, "ko/guide.md");
  await page.shows();
  repo.git("checkout", "--quiet", "-b", "next");
  repo.commit({ "en/guide.md": CHANGED });
  await page.shows("stale 6");
  repo.write({ "transdrift.config.json": "{" });
  await page.shows();
  page.type(`${KOREAN}\n`);
  await page.shows();
  expect(editor.messages).toEqual([expect.stringContaining("is not valid JSON")]);
  repo.write({ "transdrift.config.json": CONFIG });
  await page.shows("stale 6");
  repo.git("checkout", "--quiet", "main");
  await page.shows();
});

test("gives a locale's progress and work, and starts a page", async () => {
  const repo = site(undefined, { "en/deep/tea.md": `# Tea\n${STORING}` });
  const editor = await startEditor();
  const { locale, reliable, next } = await editor.connection.sendRequest("transdrift/overview", {
    uri: pathToFileURL(repo.root).href,
  });
  expect([locale, reliable, next.map(({ path, isMissing }) => [path, isMissing])]).toEqual([
    "ko",
    expect.stringMatching(/^\d+%$/),
    [
      ["ko/guide.md", false],
      ["ko/deep/tea.md", true],
    ],
  ]);
  await editor.connection.sendRequest("workspace/executeCommand", {
    command: "transdrift.start",
    arguments: [next[1].uri],
  });
  await editor.open(repo, "ko/deep/tea.md").shows("untranslated 0", "untranslated 2", "untranslated 4");
});

test("is silent outside a collection, refuses a huge page, and ends cleanly", async () => {
  const editor = await startEditor();
  const repo = site(undefined, { "README.md": "# Read me\n" });
  await editor.open(repo, "README.md").shows();
  await editor.open(new Repo({ git: false }), "notes.md", "# Notes\n").shows();
  await editor.connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri: "untitled:a.md", languageId: "markdown", version: 1, text: "#" },
  });
  const page = editor.open(repo, "ko/guide.md", "가 ".repeat(2_000_000));
  expect(await page.diagnostics()).toMatchObject([
    { code: "unreadable", message: expect.stringContaining("over 5 MB") },
  ]);
  expect([await page.hover(0), await page.actions(0), editor.messages]).toEqual([undefined, null, []]);
  await editor.connection.sendRequest("shutdown");
  await editor.connection.sendNotification("exit");
  expect((await vi.waitFor(() => once(editor.child, "exit"), { timeout: 60_000 }))[0]).toBe(0);
});

test("a draft that the page has outrun leaves no mark", async () => {
  const { repo, service } = await drafting();
  const editor = await startEditor({ trusted: true }, { OPENAI_API_KEY: "" });
  const page = editor.open(repo, "ko/guide.md");
  const { answer } = service;
  service.answer = async (html) => (page.type(`${KOREAN}\n`), await page.diagnostics(), answer(html));
  await page.run(6, "Draft");
  expect([page.text, repo.git("status", "--porcelain")]).toEqual([`${KOREAN}\n`, ""]);
  expect(editor.messages.join()).toContain("The page changed meanwhile");
});
