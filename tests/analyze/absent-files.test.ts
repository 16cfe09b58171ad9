import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";
import { reportOf } from "../support/report.js";

const en = (body: string) => `# Kettles\n\nFill the kettle with cold water before you switch it on.\n\n${body}\n`;
const ko = (body: string) => `# 주전자\n\n전원을 켜기 전에 주전자에 찬물을 채우세요.\n\n${body}\n`;
const IMAGE = {
  "en/a.md": en("![The lid](./img/lid.svg)"),
  "ko/a.md": ko("![뚜껑](./img/lid.svg)"),
  "en/img/lid.svg": "<svg/>",
};
const LINK = {
  "en/a.md": en("Read about [the lid](./lid.md#care)."),
  "ko/a.md": ko("[뚜껑](./lid.md#care)에 대해 읽으세요."),
  "en/lid.md": "# Care\n",
};

function repoWith(files: Files) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, ...files });
  return repo;
}

async function found(files: Files, options = {}) {
  const { pages } = await reportOf(repoWith(files), options);
  return pages.flatMap(({ findings }) => findings.filter(({ rule }) => rule === "link-changed"));
}

const severities = async (files: Files, options = {}) => (await found(files, options)).map(({ severity }) => severity);

async function checked(repo: Repo, args: string[] = [], env = {}) {
  const { stdout } = await cli(repo.root, ["check", "--format", "json", ...args], env);
  return JSON.parse(stdout).pages.flatMap(({ path, findings }) =>
    findings.map(({ severity, line }) => `${path}:${line} ${severity}`),
  );
}

describe("a relative link", () => {
  test("that leads nowhere says how to reach the source's file", async () => {
    expect(await found(IMAGE)).toMatchObject([
      {
        line: 5,
        sourceLine: 5,
        message:
          "The image leads to ko/img/lid.svg, which does not exist. Copy the file there, or point to ../en/img/lid.svg.",
      },
    ]);
  });

  test.each([
    ["reaches a copy", { "ko/img/lid.svg": "<svg/>" }],
    ["reaches the source's file", { "ko/a.md": ko("![뚜껑](../en/img/lid.svg)") }],
    ["is dead in the source too", { "en/a.md": en("![The lid](pot.svg)"), "ko/a.md": ko("![뚜껑](pot.svg)") }],
    ["is silenced", { "ko/a.md": ko("<!-- transdrift-ignore link-changed -->\n\n![뚜껑](./img/lid.svg)") }],
    ["has its rule off", { "transdrift.config.json": CONFIG.replace("{", '{"rules":{"link-changed":"off"},') }],
  ])("is sound when it %s", async (_, files) => {
    expect(await found({ ...IMAGE, ...files })).toEqual([]);
  });

  test.each([
    ["no generator", {}, ["warning"], ["warning"]],
    ["Docusaurus", { "docusaurus.config.js": "" }, ["error"], []],
    ["Starlight", { "astro.config.mjs": "starlight()" }, ["error"], []],
    ["VitePress", { ".vitepress/config.js": "" }, ["error"], ["error"]],
    ["a lenient VitePress", { ".vitepress/config.js": "ignoreDeadLinks: true" }, ["error"], ["warning"]],
    ["Rspress", { "rspress.config.ts": "" }, ["error"], ["error"]],
    ["Fumadocs", { "source.config.ts": "fumadocs" }, ["warning"], []],
    ["Hugo", { "hugo.toml": "" }, [], ["warning"]],
    ["MkDocs", { "mkdocs.yml": "site_name: x" }, ["warning"], ["warning"]],
    ["MkDocs with static-i18n", { "mkdocs.yml": "plugins:\n  - i18n:\n" }, [], []],
  ])("is judged by what %s does", async (_, site, image, page) => {
    expect([await severities({ ...IMAGE, ...site }), await severities({ ...LINK, ...site })]).toEqual([image, page]);
  });

  test("is no finding where nearly every page lacks its images, even when one page is checked", async () => {
    const names = ["b", "c", "d", "e"];
    const pages = (path: string) =>
      Object.fromEntries(
        names.flatMap((name) => [
          [`en/${name}.md`, IMAGE["en/a.md"]],
          [`ko/${name}.md`, ko(`![뚜껑](${path})`)],
        ]),
      );
    expect(await checked(repoWith({ ...IMAGE, ...pages("./img/lid.svg") }), ["ko/a.md"])).toEqual([]);
    expect(await checked(repoWith({ ...IMAGE, ...pages("../en/img/lid.svg") }))).toEqual(["ko/a.md:5 warning"]);
  });

  test("is no finding where nearly every locale links to the page and lacks it", async () => {
    const locales = ["ko", "ja", "zh", "th"];
    const files = {
      ...LINK,
      ...Object.fromEntries(locales.map((locale) => [`${locale}/a.md`, LINK["ko/a.md"]])),
      "transdrift.config.json": CONFIG.replace('["ko"]', JSON.stringify(locales)),
    };
    expect(await found(files)).toEqual([]);
    expect(await found({ ...files, "ja/lid.md": "# Care\n", "zh/lid.md": "# Care\n" })).toHaveLength(2);
  });

  test("is judged afresh when the page's result is cached", async () => {
    const [repo, env] = [repoWith(IMAGE), { TRANSDRIFT_CACHE_DIR: tempFolder() }];
    expect(await checked(repo, [], env)).toEqual(["ko/a.md:5 warning"]);
    expect(await checked(repo.write({ "ko/img/lid.svg": "<svg/>" }), [], env)).toEqual([]);
  });

  test("may pass through a linked folder, on disk and in a commit", async () => {
    const repo = repoWith(IMAGE);
    symlinkSync("../en/img", join(repo.root, "ko/img"));
    const commit = repo.commit();
    for (const options of [{}, { commit }]) expect((await reportOf(repo, options)).pages[0].findings).toEqual([]);
    expect(await severities(IMAGE, { commit: "HEAD" })).toEqual(["warning"]);
  });
});

describe("a navigation file", () => {
  const PAGES = { "en/a.md": en(""), "ko/a.md": ko(""), "en/b.md": en("") };
  const toc = (...names: string[]) => names.map((name) => `- local: ${name}\n  title: 제목\n`).join("");
  const TOC = { ...PAGES, "en/_toctree.yml": toc("a", "b", "built") };

  test("of doc-builder must name pages that exist", async () => {
    const text = `${toc("a", "b", "요금", "built")}# - local: b\n`;
    expect(await checked(repoWith({ ...TOC, "ko/_toctree.yml": text }))).toEqual([
      "ko/_toctree.yml:3 error",
      "ko/_toctree.yml:5 error",
    ]);
  });

  test("can be silenced, and its old faults are not a branch's", async () => {
    const silenced = `${toc("a")}# transdrift-ignore link-changed\n${toc("b")}`;
    expect(await checked(repoWith({ ...TOC, "ko/_toctree.yml": silenced }))).toEqual([]);
    const repo = repoWith({ ...TOC, "ko/_toctree.yml": toc("b") }).write({ "ko/_toctree.yml": toc("b", "c") });
    expect(await checked(repo, ["--since", "main"])).toEqual(["ko/_toctree.yml:3 error"]);
  });

  test("of mdBook gets one finding for an entry", async () => {
    const files = { "en/SUMMARY.md": "- [Kettles](a.md)\n- [Lids](b.md)\n", "book.toml": "" };
    const summary = "- [주전자](a.md)\n- [뚜껑](b.md)\n<!-- - [받침](c.md) -->\n";
    expect(await found({ ...PAGES, ...files, "ko/SUMMARY.md": summary })).toMatchObject([{ line: 2 }]);
  });

  test("of Nextra may have keys that are no pages", async () => {
    const meta = 'export default {\n  a: "주전자",\n  b: "뚜껑",\n  shop: {\n    title: "가게",\n  },\n};\n';
    const repo = repoWith({ ...PAGES, "next.config.js": "", "ko/_meta.js": meta });
    expect(await checked(repo)).toEqual(["ko/_meta.js:3 warning"]);
  });

  test("of MkDocs names pages from its docs folder", async () => {
    const config =
      "nav:\n  - a.md\n  - 더 보기:\n      - 뚜껑: b.md\n      - 가게: https://shop.example/c.md\nextra:\n  - d.md\n";
    const repo = repoWith({
      "transdrift.config.json": CONFIG.replaceAll("/{path}", "/docs/{path}"),
      ...Object.fromEntries(Object.entries(PAGES).map(([path, text]) => [path.replace("/", "/docs/"), text])),
      "en/mkdocs.yml": config,
      "ko/mkdocs.yml": config,
    });
    expect(await checked(repo)).toEqual(["ko/mkdocs.yml:4 warning"]);
  });
});
