import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readlinkSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { forked, FRENCH, GUIDE, SAFETY } from "../support/fork.js";
import { tempFolder, type Repo } from "../support/repo.js";

/** Names are written with one character for each byte. These two are Korean in EUC-KR, and read the same as UTF-8. */
const [GA, NA] = ["\xb0\xa1", "\xb3\xaa"];
const [NFC, NFD] = ["caf\xc3\xa9", "cafe\xcc\x81"];
const TEA = "# Tea\n\nLet the leaves steep in the pot for three minutes before you pour.\n";
const refill = (text: string) => text.replace("fill(1)", "fill(2)");

/** With a config, as a fork whose only translation has moved cannot be detected. */
function configured(shared: boolean) {
  const made = forked({ shared });
  const collections = [{ source: "docs/{path}.md", translation: `${made.folder}{path}.md` }];
  const config = { locales: ["fr"], sourceRepository: { url: made.upstream.root }, collections };
  made.fork.commit({ "transdrift.config.json": JSON.stringify(config) });
  return made;
}

function commit(repo: Repo, folder: string, files: Record<string, string | null>) {
  const onDisk = (name: string) => Buffer.concat([Buffer.from(`${repo.root}/`), Buffer.from(name, "latin1")]);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(onDisk(dirname(folder + name)), { recursive: true });
    if (content === null) rmSync(onDisk(folder + name));
    else writeFileSync(onDisk(folder + name), content);
  }
  repo.commit();
}

/** The committed files whose names are not ASCII. */
function oddFiles(repo: Repo, folder: string) {
  const listed = execFileSync("git", ["ls-tree", "-rz", "HEAD"], { cwd: join(repo.root, folder), encoding: "latin1" });
  const entries = [...listed.matchAll(/(\w+)\t([^\0]*)/g)].filter(([, , name]) => /[\x80-\xff]/.test(name!));
  return Object.fromEntries(entries.map(([, blob, name]) => [name, `${repo.git("cat-file", "blob", blob!)}\n`]));
}

// Other systems refuse these names, or take two of them for one.
describe.runIf(process.platform === "linux").each([true, false])("shared ancestry: %s", (shared) => {
  test("keeps the name of every file, byte for byte", async () => {
    const { upstream, fork, folder, run } = configured(shared);
    const four = (under: string, end: string) =>
      Object.fromEntries([GA, NA, NFC, NFD].map((name, index) => [under + name + end, `# ${under}${index}\n`]));
    const own = { ...four("own/", ".png"), ...four("own/", ".md") };
    const theirs = { ...four("new/", ".png"), ...four("new/", ".md"), [`${NFD}/${NFD}.md`]: TEA };
    commit(fork, folder, own);
    commit(upstream, "docs/", theirs);
    expect(await run("sync")).toMatchObject({ code: 0 });
    expect(oddFiles(fork, folder)).toEqual({ ...own, ...theirs });
    expect(fork.git("status", "--porcelain")).toBe("");
  });

  test("updates a page under the fork's spelling, and moves one to the upstream's", async () => {
    const { upstream, fork, folder, run } = configured(shared);
    commit(upstream, "docs/", { "guide.md": null, [`${NFD}.md`]: GUIDE });
    await run("sync");
    expect(oddFiles(fork, folder)).toEqual({ [`${NFD}.md`]: FRENCH });
    commit(fork, folder, { [`${NFD}.md`]: null, [`${NFC}.md`]: FRENCH });
    commit(upstream, "docs/", { [`${NFD}.md`]: refill(GUIDE) });
    await run("sync");
    expect(oddFiles(fork, folder)).toEqual({ [`${NFC}.md`]: refill(FRENCH) });
  });

  test("keeps a translation and an image when the upstream respells their names", async () => {
    const { upstream, fork, folder, run } = configured(shared);
    commit(upstream, "docs/", { [`${NFD}.md`]: TEA, [`${NFD}.png`]: "png\n" });
    await run("sync");
    const own = "# Thé\n\nLaissez infuser les feuilles dans la théière pendant trois minutes avant de servir.\n";
    commit(fork, folder, { [`${NFD}.md`]: own });
    commit(upstream, "docs/", {
      [`${NFD}.md`]: null,
      [`${NFD}.png`]: null,
      [`${NFC}.md`]: TEA,
      [`${NFC}.png`]: "png\n",
    });
    expect((await run("sync")).code).toBe(0);
    expect(oddFiles(fork, folder)).toMatchObject({ [`${NFD}.md`]: own, [`${NFC}.png`]: "png\n" });
  });

  test.each([
    [GA, NA],
    [NFC, NFD],
  ])("never takes one page for another whose name reads the same (%#)", async (one, other) => {
    const { upstream, fork, folder, run } = configured(shared);
    const [first, second] = [`${one}.md`, `${other}.md`];
    commit(upstream, "docs/", { [first]: GUIDE, [second]: TEA });
    await run("sync");
    commit(fork, folder, { [first]: FRENCH });
    commit(upstream, "docs/", { [first]: refill(GUIDE), [second]: `${TEA}\nEnjoy it.\n` });
    expect(await run("sync")).toMatchObject({ code: 0, stdout: expect.stringContaining("left as this fork has them") });
    expect(oddFiles(fork, folder)).toEqual({ [first]: FRENCH, [second]: `${TEA}\nEnjoy it.\n` });

    commit(upstream, "docs/", { [first]: null, [second]: null, "a.md": refill(GUIDE), "b.md": `${TEA}\nEnjoy it.\n` });
    expect((await run("sync")).code).toBe(0);
    expect(oddFiles(fork, folder)).toEqual({ [first]: FRENCH });
    expect(["a.md", "b.md"].map((path) => fork.read(folder + path))).toEqual([refill(GUIDE), `${TEA}\nEnjoy it.\n`]);
  });

  test("writes no page through a link, or in its place", async () => {
    const { upstream, fork, folder, guide, run } = configured(shared);
    await run("sync");
    const outside = tempFolder();
    const links = { "tea.md": join(upstream.root, "docs/safety.md"), api: outside };
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(fork.root, folder, path));
    fork.commit();
    upstream.commit({ "docs/tea.md": TEA, "docs/api/a.png": "png", "docs/guide.md": null, "docs/api/guide.md": GUIDE });
    expect(await run("sync")).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/left as this fork has them:[^]*api\/guide.md[^]*tea.md/),
    });
    expect(Object.keys(links).map((path) => readlinkSync(join(fork.root, folder, path)))).toEqual(Object.values(links));
    expect([readdirSync(outside), upstream.read("docs/safety.md"), fork.read(guide)]).toEqual([[], SAFETY, FRENCH]);
    expect(fork.git("status", "--porcelain")).toBe("");
  });
});

test.runIf(process.platform === "linux")("a conflict keeps its file's name", async () => {
  const { upstream, fork, run } = forked();
  commit(fork, "", { [`${GA}.txt`]: "ours\n", [`${NA}.txt`]: "other\n" });
  commit(upstream, "", { [`${GA}.txt`]: "theirs\n" });
  expect((await run("sync")).code).toBe(1);
  expect(fork.git("status", "--porcelain")).toBe('A  .transdrift/sync.json\nAA "\\260\\241.txt"');
});

test("a link in the place of the record stops a sync", async () => {
  const { upstream, fork, run } = forked();
  symlinkSync(tempFolder(), join(fork.root, ".transdrift"));
  const head = fork.commit();
  upstream.commit({ "docs/tea.md": TEA });
  expect(await run("sync")).toMatchObject({ code: 2, stderr: expect.stringContaining("sync.json cannot be written") });
  expect(fork.git("rev-parse", "HEAD")).toBe(head);
});
