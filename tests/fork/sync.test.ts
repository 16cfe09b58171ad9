import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cli, startCli } from "../support/cli.js";
import { forked, FRENCH, GUIDE, REWORDED, SAFETY } from "../support/fork.js";
import { tempFolder } from "../support/repo.js";

const STORING = "\n## Storing\n\nEmpty the kettle before you put it away for the night.\n";
const carry = (text: string) => text.replace("fill(1)", "fill(2)").replace("/manual", "/handbook") + STORING;
const CHANGED = carry(REWORDED);
const AFTER = { "Kettle guide": "current", Filling: "stale", Cleaning: "current", Storing: "untranslated" };

describe.each([true, false])("shared ancestry: %s", (shared) => {
  test("carries code, links and new sections, keeps the prose, and says what is left", async () => {
    const { upstream, fork, folder, guide, run, states } = forked({ shared });
    const safety = SAFETY.replace("dry", "clean and dry");
    const source = upstream.commit({
      "docs/guide.md": CHANGED,
      "docs/safety.md": safety,
      "docs/tea.md": `# Tea\n${STORING}`,
      "docs/tea.png": "png",
    });
    const head = fork.git("rev-parse", "HEAD");
    expect((await run("sync", "--dry-run")).stdout).toContain("Would take in");
    expect([fork.git("rev-parse", "HEAD"), fork.git("status", "--porcelain")]).toEqual([head, ""]);

    expect(await run("sync")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/Left for people[^]*guide.md +1 stale, 1 to translate[^]*tea.md +new page/),
    });
    expect(fork.git("log", "-1", "--format=%P")).toBe(shared ? `${head} ${source}` : head);
    expect(fork.git("status", "--porcelain")).toBe("");
    expect(["guide.md", "safety.md", "tea.md", "tea.png"].map((path) => fork.read(folder + path))).toEqual([
      carry(FRENCH),
      safety,
      `# Tea\n${STORING}`,
      "png",
    ]);
    expect(await states("guide.md")).toEqual(AFTER);
    expect((await run("diff", guide)).stdout).toContain("synced, and waits for a translator");
    expect((await run("sync")).stdout).toContain("has all that the upstream has");

    // What is still the source's text follows it again.
    upstream.commit({ "docs/guide.md": CHANGED.replace("for the night", "for a week or longer") });
    await run("sync");
    expect(fork.read(guide)).toBe(carry(FRENCH).replace("for the night", "for a week or longer"));
  });

  test("follows renames and deletions, and keeps a translation that the upstream deleted", async () => {
    const tea = "# Tea\n\nLet the leaves steep in the pot for three minutes before you pour.\n";
    const { upstream, fork, folder, guide, run, states } = forked({ shared, files: { "tea.md": tea } });
    fork.commit({
      [`${folder}tea.md`]:
        "# Thé\n\nLaissez infuser les feuilles dans la théière pendant trois minutes avant de servir.\n",
    });
    upstream.commit({
      "docs/guide.md": null,
      "docs/basics/guide.md": REWORDED,
      "docs/tea.md": null,
      "docs/safety.md": null,
      "docs/index.md": `# Start\n${STORING}`,
    });
    fork.write({
      "transdrift.config.json": JSON.stringify({
        locales: ["fr"],
        sourceRepository: { url: upstream.root },
        collections: [{ source: "docs/{path}.md", translation: `${folder}{path}.md` }],
      }),
    });
    expect((await run("sync")).stdout).toMatch(/Kept, though the upstream deleted them.*\n.*tea.md/);
    expect(fork.read(`${folder}basics/guide.md`)).toBe(FRENCH);
    expect([guide, `${folder}safety.md`].filter((path) => existsSync(join(fork.root, path)))).toEqual([]);
    expect(await states()).toEqual({ "basics/guide.md": "stale", "index.md": "untranslated", "tea.md": "orphaned" });
    expect((await run("check")).code).toBe(0);
  });
});

test("a squashed sync answers nothing and brings no conflict back, and a person's work in it counts", async () => {
  const { upstream, fork, guide, run, states } = forked({ files: { "nav.txt": "one\n" } });
  const grammar = (text: string) => text.replace("is the fastest", "is a fastest");
  upstream.commit({ "docs/guide.md": grammar(CHANGED), "docs/nav.txt": "two\n" });
  const head = fork.git("rev-parse", "HEAD");
  await run("sync");
  fork.git("reset", "--soft", head);
  fork.commit({}, "Squashed");
  expect(await states("guide.md")).toEqual({ ...AFTER, "Kettle guide": "stale" });

  fork.git("reset", "--soft", head);
  fork.commit({
    [guide]: carry(FRENCH).replace(
      "d'eau froide jusqu'au trait",
      "avec de l'eau filtrée, sans jamais dépasser le repère",
    ),
  });
  expect((await states("guide.md")).Filling).toBe("current");
  upstream.commit({ "docs/nav.txt": "three\n" });
  expect([(await run("sync")).code, fork.read("docs/nav.txt")]).toEqual([0, "three\n"]);
});

test("new text does not answer a removal beside it", async () => {
  const { upstream, run, states } = forked();
  upstream.commit({ "docs/guide.md": GUIDE.replace(/^Fill the kettle.*\n\n/m, "") });
  upstream.commit({
    "docs/guide.md": upstream
      .read("docs/guide.md")
      .replace("\n## Cleaning", "\nThe light turns blue as soon as there is enough in the tank.\n\n## Cleaning"),
  });
  await run("sync");
  expect((await states("guide.md")).Filling).toMatch(/stale|untranslated/);
});

test("a conflict in another file stops as git does, with no marker in a page", async () => {
  const { upstream, fork, guide, run, states } = forked({ files: { "nav.txt": "Guide\n" } });
  fork.commit({ "docs/nav.txt": "Le guide\n" });
  const source = upstream.commit({ "docs/guide.md": CHANGED, "docs/nav.txt": "Handbook\n" });
  expect(await run("sync")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/docs\/nav.txt[^]*git merge --abort/),
  });
  expect(fork.git("diff", "--name-only", "--diff-filter=U")).toBe("docs/nav.txt");
  expect([fork.read(guide), fork.read("docs/nav.txt")]).toEqual([
    carry(FRENCH),
    expect.stringMatching(/^<{7}.*\nLe guide\n={7}\nHandbook/),
  ]);
  expect((await run("sync")).stderr).toContain("A merge is under way");
  fork.git("merge", "--abort");
  expect([fork.read(guide), fork.git("status", "--porcelain")]).toEqual([FRENCH, ""]);

  await run("sync");
  fork.write({ "docs/nav.txt": "Le manuel\n" }).git("commit", "--all", "--no-edit");
  expect(fork.git("rev-parse", "HEAD^2")).toBe(source);
  expect(await states("guide.md")).toEqual(AFTER);
});

test("with no shared ancestry, code follows the upstream all together or not at all", async () => {
  const { upstream, fork, run } = forked({ shared: false, files: { "config.js": "en", "theme.js": "1" } });
  fork.commit({ "config.js": "fr" });
  upstream.commit({ "docs/config.js": "en, dark", "docs/theme.js": "2", "docs/Badge.vue": "new" });
  expect((await run("sync")).stdout).toMatch(/left as this fork has them:\n +config.js\n +theme.js/);
  expect(["config.js", "theme.js", "Badge.vue"].map((path) => fork.read(path))).toEqual(["fr", "1", "new"]);
  upstream.commit({ "docs/theme.js": "3" });
  await run("sync");
  expect(fork.read("theme.js")).toBe("3");
});

test("a page or a section that the fork dropped stays dropped", async () => {
  const { upstream, fork, guide, run } = forked();
  const short = FRENCH.replace(/\n## Nettoyage[^]*/, "");
  fork.commit({ [guide]: short, "docs/safety.md": null });
  upstream.commit({ "docs/guide.md": GUIDE.replace("fill(1)", "fill(2)"), "docs/safety.md": SAFETY + STORING });
  expect((await run("sync")).code).toBe(0);
  expect([fork.read(guide), existsSync(join(fork.root, "docs/safety.md"))]).toEqual([
    short.replace("fill(1)", "fill(2)"),
    false,
  ]);
});

test("keeps the source's line numbers only where the fork does", async () => {
  const wrapped = GUIDE.replace("line, and", "line,\nand").replace("\n## Cleaning", "\n\n## Cleaning");
  const keeping = forked();
  keeping.upstream.commit({ "docs/guide.md": wrapped });
  await keeping.run("sync");
  const lineOf = (text: string, heading: string) => text.split("\n").indexOf(heading);
  expect(lineOf(keeping.fork.read(keeping.guide), "## Nettoyage")).toBe(lineOf(wrapped, "## Cleaning"));

  const free = forked();
  const own = FRENCH.replace("rapide de", "rapide\nde");
  free.fork.commit({ [free.guide]: own });
  free.upstream.commit({ "docs/guide.md": wrapped });
  await free.run("sync");
  expect(free.fork.read(free.guide)).toBe(own);
});

test("refuses uncommitted work, and an untracked file in its way", async () => {
  const { upstream, fork, guide, run } = forked();
  upstream.commit({ "docs/guide.md": CHANGED, "docs/tea.md": SAFETY });
  const head = fork.git("rev-parse", "HEAD");
  fork.write({ [guide]: `${FRENCH}\nBrouillon.\n` });
  expect(await run("sync")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("docs/guide.md has changes that are not committed"),
  });
  fork.write({ [guide]: FRENCH, "docs/tea.md": "Mon brouillon\n" });
  expect(await run("sync")).toMatchObject({ code: 2, stderr: expect.stringContaining("they are as they were") });
  expect([fork.git("rev-parse", "HEAD"), fork.read(guide), fork.read("docs/tea.md")]).toEqual([
    head,
    FRENCH,
    "Mon brouillon\n",
  ]);
});

test("a run that is killed leaves the tree as it was", async () => {
  const { upstream, fork, guide } = forked();
  upstream.commit({ "docs/guide.md": CHANGED });
  // Signing is the last step before the files change, so a signer that waits holds the run there.
  const signer = join(tempFolder(), "sign");
  writeFileSync(signer, `#!/bin/sh\ntouch "$0.started"\nsleep 2\nexit 1\n`, { mode: 0o755 });
  fork.git("config", "gpg.program", signer);
  fork.git("config", "commit.gpgSign", "true");
  const child = startCli(fork.root, ["sync"]);
  await vi.waitUntil(() => existsSync(`${signer}.started`), { timeout: 60_000 });
  child.kill("SIGKILL");
  await once(child, "exit");
  expect([fork.read(guide), fork.git("status", "--porcelain"), existsSync(join(fork.root, ".git/MERGE_HEAD"))]).toEqual(
    [FRENCH, "", false],
  );
});

test("threads give the same commit as one", async () => {
  const { upstream, fork } = forked();
  upstream.commit({ "docs/guide.md": CHANGED });
  const trees = [];
  for (const threads of ["1", "2"]) {
    await cli(fork.root, ["sync"], { TRANSDRIFT_THREADS: threads });
    trees.push(fork.git("rev-parse", "HEAD^{tree}", "HEAD^2"));
    fork.git("reset", "--hard", "HEAD^");
  }
  expect(trees[0]).toBe(trees[1]);
});

test("a damaged record stops a sync, and is left as it is", async () => {
  const { upstream, fork, run } = forked();
  upstream.commit({ "docs/guide.md": CHANGED });
  fork.commit({ ".transdrift/sync.json": "{" });
  expect(await run("sync")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(".transdrift/sync.json is damaged"),
  });
  expect((await run("status")).code).toBe(0);
});
