import { existsSync, linkSync, lstatSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { CHANGED, drafting, ENGLISH, KOREAN } from "../draft/support.js";
import { cli } from "../support/cli.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";

const flat = (text: string) => text.replace(/\s+/g, " ");
const page = (words: string, command = "brew --old") => `# ${words}\n\n${words}.\n\n\`\`\`sh\n${command}\n\`\`\`\n`;
const [SOURCE, NEW_SOURCE] = [page("Make some tea"), page("Make some tea", "brew --new")];
const [TRANSLATED, UPDATED] = [page("차를 만드세요"), page("차를 만드세요", "brew --new")];

function link(repo: Repo, path: string, target: string) {
  const file = join(repo.root, path);
  mkdirSync(dirname(file), { recursive: true });
  rmSync(file, { force: true, recursive: true });
  symlinkSync(target, file);
}

/** `update` has one line to change in each translation of a.md and z.md. */
function site(files: Files = {}, links: Record<string, string> = {}) {
  const repo = new Repo();
  const pages = { "en/a.md": SOURCE, "en/z.md": SOURCE, "ko/a.md": TRANSLATED, "ko/z.md": TRANSLATED };
  repo.write({ "transdrift.config.json": CONFIG, ...pages, ...files });
  for (const [path, target] of Object.entries(links)) link(repo, path, target);
  repo.commit();
  repo.commit({ "en/a.md": NEW_SOURCE, "en/z.md": NEW_SOURCE });
  return repo;
}

describe("no command writes a source page by way of a link", () => {
  test.each([
    [
      "a linked file",
      { "ko/api/a.md": "../../en/api/a.md" },
      "the link ko/api/a.md leads to the source page en/api/a.md",
    ],
    ["a linked folder", { "ko/api": "../en/api" }, "the link ko/api leads to the source page en/api/a.md"],
    ["a chain of links", { "ko/api": "../hop", hop: "en/api" }, "the link ko/api leads to the source page en/api/a.md"],
    [
      "a file that both link to",
      { "ko/api/a.md": "../../shared.md", "en/api/a.md": "../../shared.md" },
      "the link ko/api/a.md leads to the source page en/api/a.md",
    ],
    ["a link to nothing", { "ko/api/a.md": "../../en/gone.md" }, "the link ko/api/a.md leads to a place that does not"],
    ["a folder link to nothing", { "ko/api": "../en/gone" }, "the link ko/api leads to a place that does not"],
    ["a folder that would gain a source page", { "ko/api": "../en" }, "leads to the source page en/a.md"],
    ["a record's link", { ".transdrift/ko/api": "../../en/api" }, "leads to a place outside .transdrift"],
  ])("draft refuses %s, pays nothing for it, and goes on", async (_, links, cause) => {
    const { repo, service, run } = await drafting({
      engine: true,
      files: { "en/api/a.md": SOURCE, "shared.md": SOURCE },
    });
    for (const [path, target] of Object.entries(links)) link(repo, path, target);
    repo.commit();
    const { code, stderr } = await run("draft", "ko/api/a.md", "ko/guide.md");
    expect([code, flat(stderr)]).toEqual([2, expect.stringContaining(cause)]);
    expect(flat(stderr)).toMatch(/ko\/api\/a\.md(\.json)? was not written.*Replace the link with a real/);
    const touched = repo.git("status", "--porcelain", "-uall").split("\n");
    expect(touched.map((line) => line.split(" ").at(-1))).toEqual(["ko/guide.md", ".transdrift/ko/guide.md.json"]);
    expect(service.requests).toHaveLength(1);
  });

  test("draft refuses a translation that a source page links to", async () => {
    const { repo, run } = await drafting({ engine: true, files: { "ko/a.md": SOURCE } });
    link(repo, "en/a.md", "../ko/a.md");
    repo.commit();
    expect(flat((await run("draft", "ko/a.md")).stderr)).toContain("it is also the source page en/a.md");
    expect(repo.read("en/a.md")).toBe(SOURCE);
  });

  test.each([[[]], [["--dry-run"]]])("update %j refuses, and does not call the page up to date", async (flags) => {
    const repo = site({ "en/b.md": TRANSLATED }, { "ko/a.md": "../en/b.md" });
    const { code, stdout, stderr } = await cli(repo.root, ["update", "ko/a.md", ...flags]);
    expect([code, stdout, repo.read("en/b.md")]).toEqual([2, "1 page could not be updated.\n", TRANSLATED]);
    expect(flat(stderr)).toContain("leads to the source page en/b.md");
  });

  test("a fork does not write into a clone of its upstream that lies inside it", async () => {
    const fork = new Repo();
    const collections = [{ source: "docs/{path}.md", translation: "docs/{path}.md" }];
    const config = { locales: ["ko"], collections, sourceRepository: { url: "upstream" } };
    mkdirSync(join(fork.root, "upstream"));
    const upstream = new Repo({ root: join(fork.root, "upstream") });
    upstream.commit({ "docs/a.md": SOURCE, "docs/api/b.md": SOURCE, "docs/other/c.md": SOURCE });
    link(fork, "docs/api", "../upstream/docs/other");
    link(fork, "docs/other", "kept");
    const own = { "docs/a.md": TRANSLATED, "docs/kept/c.md": TRANSLATED };
    fork.commit({ "transdrift.config.json": JSON.stringify(config), ".gitignore": "upstream\n", ...own });
    upstream.commit({ "docs/a.md": NEW_SOURCE, "docs/other/c.md": NEW_SOURCE });
    expect(flat((await cli(fork.root, ["new", "docs/api/b.md"])).stderr)).toContain("the source page docs/other/b.md");
    expect((await cli(fork.root, ["update", "docs"])).code).toBe(0);
    expect([fork.read("docs/a.md"), fork.read("docs/kept/c.md")]).toEqual([UPDATED, UPDATED]);
    expect(upstream.git("status", "--porcelain")).toBe("");
  });

  test("--fix moves no page into the source's folder, and changes no link for that move", async () => {
    const linking = (words: string) => `# ${words}\n\n[${words}](a.md)\n`;
    const repo = site(
      { "en/i.md": linking("Index"), "ko/i.md": linking("색인"), "en/misc/x.md": "# X\n" },
      { "ko/api": "../en/misc" },
    );
    repo.commit({ "en/a.md": null, "en/api/a.md": NEW_SOURCE });
    expect(flat((await cli(repo.root, ["check", "--fix"])).stderr)).toContain("leads to the source page en/misc/a.md");
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("init --force keeps a page that its file links to", async () => {
    const repo = site({}, { "transdrift.schema.json": "en/a.md" });
    const { code, stdout, stderr } = await cli(repo.root, ["init", "--force"]);
    expect([code, repo.read("en/a.md"), stdout]).toEqual([2, NEW_SOURCE, "Wrote transdrift.config.json\n"]);
    expect(flat(stderr)).toContain("transdrift.schema.json was not written");
  });
});

describe("no command writes outside the project by way of a link", () => {
  test.each([
    [["accept", "ko/a.md"], ".transdrift"],
    [["new", "ko/api/b.md"], "ko/api"],
    [["init", "--workflows"], ".github"],
  ])("%j, with %s linked", async (args, path) => {
    const outside = tempFolder();
    const repo = site({ "en/api/b.md": SOURCE }, { [path]: outside });
    const { code, stderr } = await cli(repo.root, args);
    expect([code, readdirSync(outside)]).toEqual([2, []]);
    expect(flat(stderr)).toContain(`the link ${path} leads to a place outside the project`);
  });

  test("nor among git's files", async () => {
    const repo = site({ "en/api/b.md": SOURCE }, { "ko/api": "../.git" });
    expect((await cli(repo.root, ["new", "ko/api/b.md"])).code).toBe(2);
    expect(existsSync(join(repo.root, ".git/b.md"))).toBe(false);
  });
});

test("accept goes on after a record that it cannot write, and lists only what it recorded", async () => {
  const repo = site({}, { ".transdrift/ko/a.md.json": "nowhere" });
  const { code, stdout } = await cli(repo.root, ["accept", "ko", "--yes"]);
  expect([code, stdout.includes("ko/a.md")]).toEqual([2, false]);
  expect(stdout).toMatch(/ko\/z\.md: accepted 1 section[^]*1 page could not be accepted/);
});

describe("these links keep working", () => {
  test.each([
    ["a file", { "ko/kept.md": TRANSLATED }, { "ko/a.md": "kept.md" }, "ko/kept.md"],
    ["a locale's folder", { "i18n/a.md": TRANSLATED }, { ko: "i18n" }, "i18n/a.md"],
  ])("%s among the translations", async (_, files, links, real) => {
    const repo = site(files, links);
    expect((await cli(repo.root, ["update", "ko/a.md"])).code).toBe(0);
    expect(repo.read(real)).toBe(UPDATED);
    expect(lstatSync(join(repo.root, Object.keys(links)[0]!)).isSymbolicLink()).toBe(true);
  });

  test("draft knows that a linked translation is committed", async () => {
    const { repo, run } = await drafting({ engine: true, files: { "en/b.md": ENGLISH, "kept.md": KOREAN } });
    link(repo, "ko/b.md", "../kept.md");
    repo.commit({ "en/b.md": CHANGED });
    expect((await run("draft", "ko/b.md")).stdout).toContain("1 block drafted");
  });

  test("a project that is reached through a link", async () => {
    const repo = site();
    const door = join(tempFolder(), "door");
    symlinkSync(repo.root, door);
    for (const args of [
      ["update", "ko/a.md"],
      ["accept", "ko/z.md"],
      ["init", "--force"],
    ])
      expect(await cli(dirname(door), [...args, "--cwd", door])).toMatchObject({ code: 0 });
    expect([repo.read("ko/a.md"), existsSync(join(repo.root, ".transdrift/ko/z.md.json"))]).toEqual([UPDATED, true]);
  });

  test("a hard link to a source page becomes a file of its own", async () => {
    const { repo, run } = await drafting({ engine: true, files: { "en/a.md": SOURCE } });
    linkSync(join(repo.root, "en/a.md"), join(repo.root, "ko/a.md"));
    expect((await run("draft", "ko/a.md")).code).toBe(0);
    expect([repo.read("en/a.md"), repo.read("ko/a.md") === SOURCE]).toEqual([SOURCE, false]);
  });
});
