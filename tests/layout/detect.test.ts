import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze } from "../../src/analyze/analyze.js";
import { parseLocalize } from "../../src/config/localize.js";
import type { ProjectOptions } from "../../src/project/options.js";
import { openProject } from "../../src/project/project.js";
import { Repo, type Files } from "../support/repo.js";

const ENGLISH = "# Setup\n\nPlug in the router and wait for the light.\n";
const ITALIAN = "# Avvio\n\nCollega il router e aspetta la luce verde.\n";
const DOCS = "docusaurus-plugin-content";

const pages = (...paths: string[]): Files => Object.fromEntries(paths.map((path) => [path, ENGLISH]));
const open = (repo: Repo, options: ProjectOptions = {}) => openProject({ cwd: repo.root, cache: false, ...options });

async function detect(files: Files, options: ProjectOptions = {}) {
  const { config } = await open(new Repo().write(files), options);
  return { ...config, patterns: config.collections.map(({ source, translation }) => `${source} > ${translation}`) };
}

test.each<[string, Files, string[], object]>([
  [
    "folders",
    pages("docs/en/a.md", "docs/ko/a.md", "docs/pt_BR/a.md", "docs/api/a.md"),
    ["docs/en/{path}.md > docs/{locale}/{path}.md"],
    { locales: ["ko", "pt_BR"] },
  ],
  [
    "folders at the top",
    pages("en-US/a.md", "zh-Hant/a.md"),
    ["en-US/{path}.md > {locale}/{path}.md"],
    { sourceLocale: "en-US" },
  ],
  ["a folder of translations", pages("docs/a.md", "i18n/ko/a.md"), ["docs/{path}.md > i18n/{locale}/{path}.md"], {}],
  [
    "suffixes",
    pages("docs/x/a.md", "docs/x/a.fr.md", "docs/b.md", "docs/node.js.md", "README.md", "README.ko.md"),
    ["docs/{path}.md > docs/{path}.{locale}.md", "{path}.md > {path}.{locale}.md"],
    { locales: ["fr", "ko"], collections: [{ locales: ["fr"] }, { locales: ["ko"] }] },
  ],
  [
    "suffixes after an underscore",
    { ...pages("README.md", "README_first.md"), "README_it.md": ITALIAN },
    ["{path}.md > {path}_{locale}.md"],
    { locales: ["it"] },
  ],
  [
    "suffixes after a hyphen, where the text is not English",
    { ...pages("docs/how.md", "docs/how-to.md", "docs/user.md", "docs/user-id.md"), "docs/how-it.md": ITALIAN },
    ["docs/{path}.md > docs/{path}-{locale}.md"],
    { locales: ["it"] },
  ],
  [
    "Starlight with a root locale",
    pages("web/src/content/docs/a.mdx", "web/src/content/docs/b.md", "web/src/content/docs/de/a.mdx"),
    ["md", "mdx"].map((end) => `web/src/content/docs/{path}.${end} > web/src/content/docs/{locale}/{path}.${end}`),
    {},
  ],
  [
    "VitePress",
    pages("docs/.vitepress/config.mts", "docs/a.md", "docs/zh/a.md"),
    ["docs/{path}.md > docs/{locale}/{path}.md"],
    { collections: [{ site: "vitepress" }] },
  ],
  [
    "MkDocs",
    pages("mkdocs.yml", "docs/a.en.md", "docs/a.de.md"),
    ["docs/{path}.en.md > docs/{path}.{locale}.md"],
    { collections: [{ site: "mkdocs" }] },
  ],
  [
    "MkDocs with a site for each locale",
    pages("docs/en/mkdocs.yml", "docs/en/docs/a.md", "docs/ja/mkdocs.yml", "docs/ja/docs/a.md"),
    ["docs/en/{path}.md > docs/{locale}/{path}.md"],
    { collections: [{ site: "mkdocs" }] },
  ],
  [
    "Hugo with suffixes",
    pages("hugo.toml", "content/docs/a.md", "content/docs/a.fr.md", "content/post/b.md"),
    ["content/{path}.md > content/{path}.{locale}.md"],
    {},
  ],
  [
    "Hugo in German",
    { ...pages("content/de/a.md", "content/en/a.md"), "hugo.toml": 'defaultContentLanguage = "de"' },
    ["content/de/{path}.md > content/{locale}/{path}.md"],
    { sourceLocale: "de", locales: ["en"] },
  ],
  [
    "Docusaurus",
    pages(
      "w/docs/a.md",
      "w/blog/b.md",
      "w/src/pages/c.mdx",
      "w/versioned_docs/version-1.0/a.md",
      `w/i18n/ko/${DOCS}-docs/current/a.md`,
      "w/i18n/fr/code.json",
      "w/i18n/en/code.json",
    ),
    [
      `w/docs/{path}.md > w/i18n/{locale}/${DOCS}-docs/current/{path}.md`,
      `w/blog/{path}.md > w/i18n/{locale}/${DOCS}-blog/{path}.md`,
      `w/src/pages/{path}.mdx > w/i18n/{locale}/${DOCS}-pages/{path}.mdx`,
      `w/versioned_docs/version-1.0/{path}.md > w/i18n/{locale}/${DOCS}-docs/version-1.0/{path}.md`,
    ],
    { locales: ["fr", "ko"] },
  ],
  [
    "Docusaurus with its docs elsewhere",
    pages("docs/a.md", `w/i18n/ko/${DOCS}-docs/current/a.md`),
    [`docs/{path}.md > w/i18n/{locale}/${DOCS}-docs/current/{path}.md`],
    {},
  ],
  [
    "docs beside fixtures and packages",
    pages(
      "docs/en/a.md",
      "docs/ko/a.md",
      "tests/en/a.md",
      "tests/fr/a.md",
      "node_modules/x/en/a.md",
      "node_modules/x/de/a.md",
    ),
    ["docs/en/{path}.md > docs/{locale}/{path}.md"],
    { locales: ["ko"] },
  ],
])("detects %s", async (_, files, patterns, rest) => {
  expect(await detect(files)).toMatchObject({ patterns, ...rest });
});

test("a folder named id or it is a locale only when its pages are translations", async () => {
  const files = pages("docs/setup.md", "docs/ko/setup.md", "docs/id/tokens.md", "docs/it/setup.md");
  const notes: string[] = [];
  expect((await detect(files, { onNotice: (note) => notes.push(note) })).locales).toEqual(["ko"]);
  expect(notes).toEqual([
    expect.stringMatching(/^Detected locale folders: docs.* in ko/),
    expect.stringContaining("id, it"),
  ]);
  expect((await detect({ ...files, "docs/it/setup.md": ITALIAN })).locales).toEqual(["it", "ko"]);
});

test.each<[Files, RegExp]>([
  [pages("docs/ko/a.md", "docs/fr/a.md"), /ambiguous.*no English.*"sourceLocale"[^]*"collections"/],
  [pages("docs/a.md", "docs/en/a.md"), /either could be the source/],
  [{ "ko/a.md": "# 설정\n\n공유기를 연결하세요.\n" }, /look translated, but their source was not found: ko\/a.md/],
  [pages("docs/a.md", "docs/it/b.md"), /no translated pages were detected[^]*"collections"/],
])("says why it cannot tell (%#)", async (files, message) => {
  await expect(detect(files)).rejects.toThrow(message);
});

test("of several sites, takes all or the one that the user is in, and keeps the root", async () => {
  const site = (name: string) => pages(`${name}/mkdocs.yml`, `${name}/docs/a.md`, `${name}/docs/ko/a.md`);
  const repo = new Repo().write({ ...site("one"), ...site("two") });
  expect((await open(repo)).config.collections.map(({ source }) => source)).toEqual([
    "one/docs/{path}.md",
    "two/docs/{path}.md",
  ]);
  const { root, config } = await open(repo, { cwd: join(repo.root, "two/docs/ko") });
  expect([root, config.collections[0]?.source]).toEqual([repo.root, "two/docs/{path}.md"]);
});

test("detects from a commit, and with no git", async () => {
  const repo = new Repo();
  const base = repo.commit(pages("docs/en/a.md", "docs/ko/a.md"));
  repo.commit({ ...pages("docs/fr/a.md"), "docs/ko/a.md": null });
  expect((await open(repo, { configCommit: base })).config.locales).toEqual(["ko"]);
  const plain = new Repo({ git: false }).write(pages(".vitepress/config.js", "a.md", "ja/a.md"));
  expect((await open(plain)).config).toMatchObject({ locales: ["ja"], collections: [{ site: "vitepress" }] });
});

test("a translated README leaves other folders alone", async () => {
  const repo = new Repo().write(pages("README.md", "README.ko.md", "src/notes.md"));
  expect((await analyze(await open(repo))).pages.map(({ path }) => path)).toEqual(["README.ko.md"]);
});

test("a page that is mostly its source's text is known by the rest", async () => {
  const added = "\nYou can use the app to see how the signal is in each of your rooms.\n".repeat(9);
  const files = { "docs/how.md": ENGLISH + added, "docs/how-it.md": ITALIAN + added };
  expect(await detect(files)).toMatchObject({ locales: ["it"] });
  await expect(
    detect({ ...files, "docs/how-it.md": `# How it works\n\nThis is the way.\n${added}` }),
  ).rejects.toThrow();
});

test("reads localize.json as it is", async () => {
  const english = new Repo().write(pages("copy/en/a b.md", "copy/en/README.md"));
  const localize = {
    app: "example/site#next",
    issues: { uk: 8 },
    docsRoots: [{ name: "Guide", from: "copy/", to: "./docs" }],
    validate: { ignoreFiles: ["docs/ko/own.md"] },
  };
  const repo = new Repo().write({
    ...pages("docs/ko/a b.md", "docs/ko/own.md", "docs/en/a b.md"),
    "localize.json": JSON.stringify(localize),
  });
  const project = await open(repo, { cwd: join(repo.root, "docs"), source: english.root });
  expect(project.config).toMatchObject({
    sourceRepository: { url: "https://github.com/example/site.git", ref: "next" },
    trackingIssues: { numbers: { uk: 8 } },
  });
  expect((await analyze(project)).pages.map(({ path }) => path)).toEqual(["docs/ko/a b.md", "docs/uk/a b.md"]);
});

test.each([
  ["{", /localize.json is not valid JSON/],
  ['{"docsRoots":[{"from":"a","to":"../b"}]}', /"docsRoots\[0\].to" is wrong: it must be a folder inside/],
  ['{"app":"site","docsRoots":[{"from":"a","to":"b"}]}', /"app" is wrong.*example\/site#main/],
])("explains a bad localize.json (%#)", (text, message) => {
  expect(() => parseLocalize(Buffer.from(text), "localize.json")).toThrow(message);
});
