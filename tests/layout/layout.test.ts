import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { UserError } from "../../src/support/errors.js";
import { rulesFor } from "../../src/config/config.js";
import { parseConfig } from "../../src/config/schema.js";
import { Repo, tempFolder } from "../support/repo.js";
import { plan, translatedRepo } from "../project/support.js";

const FOLDERS = { source: "en/{path}.md", translation: "{locale}/{path}.md" };

function project(collections: object[], paths: string[], locales = ["ko"]) {
  const files = Object.fromEntries(paths.map((path) => [path, "# A\n"]));
  return new Repo({ git: false }).write({
    ...files,
    "transdrift.config.json": JSON.stringify({ locales, collections }),
  });
}

test.each([
  ["en/{path}.md", "{locale}/{path}.md", "en/x/it's a.md", "ko/x/it's a.md", "de/x/it's a.md"],
  ["l/en/{path}", "l/{locale}/{path}", "l/en/a.mdx", "l/ko/a.mdx", "l/en/a.png"],
  ["docs/{path}.md", "docs/{locale}/{path}.md", "docs/a.md", "docs/ko/a.md", "docs/de/a.md"],
  ["docs/{path}.md", "docs/{path}.{locale}.md", "docs/v1.2.md", "docs/v1.2.ko.md", "docs/v1.2.de.md"],
  ["{path}.md", "i18n/{locale}/{path}.md", "a.md", "i18n/ko/a.md", "node_modules/x/a.md"],
  ["./d/{path}.{locale}.md", "./d/{path}.{locale}.md", "d/a.en.md", "d/a.ko.md", "d/a.de.md"],
])("pairs %s with %s", async (source, translation, english, korean, other) => {
  const { pages, orphans } = await plan(project([{ source, translation }], [english, korean, other]));
  expect(pages).toMatchObject([{ source: { path: english }, translations: [{ file: { path: korean } }] }]);
  expect(orphans).toEqual([]);
});

test("lists missing pages and orphans, in the locale's spelling on disk, without excluded pages", async () => {
  const paths = ["en/a.md", "en/b.md", "en/blog/c.md", "pt_br/a.md", "pt_br/z.md", "pt_br/blog/d.md"];
  const { pages, orphans } = await plan(project([{ ...FOLDERS, exclude: ["blog/**"] }], paths, ["pt-BR"]));
  expect(pages.map(({ translations }) => translations)).toMatchObject([
    [{ locale: "pt-BR", file: { path: "pt_br/a.md" } }],
    [{ path: "pt_br/b.md", file: null }],
  ]);
  expect(orphans).toMatchObject([{ path: "pt_br/z.md", sourcePath: "en/z.md" }]);
});

test("selects by path and locale, from any folder", async () => {
  const repo = project([FOLDERS], ["en/a.md", "en/b.md", "ko/a.md"], ["ko", "fr"]);
  const select = async (paths: string[], locales?: string[]) => {
    const { pages } = await plan(repo, { cwd: join(repo.root, "en") }, { paths, locales });
    return pages.flatMap(({ translations }) => translations.map(({ path }) => path));
  };
  expect(await select(["en/a.md"])).toEqual(["ko/a.md", "fr/a.md"]);
  expect(await select(["ko"])).toEqual(["ko/a.md", "ko/b.md"]);
  expect(await select([], ["FR"])).toEqual(["fr/a.md", "fr/b.md"]);
  await expect(select(["en/c.md"])).rejects.toThrow("No page matches en/c.md");
  await expect(select([], ["kr"])).rejects.toThrow('The locale "kr"');
});

test("reports a pattern that matches nothing", async () => {
  await expect(plan(project([FOLDERS], ["docs/a.md"]))).rejects.toThrow('"collections[0].source" is "en/{path}.md"');
  const { project: opened } = await plan(project([FOLDERS, { ...FOLDERS, source: "x/{path}.md" }], ["en/a.md"]));
  expect(opened.warnings.join()).toMatch(/collections\[0\]\.translation.*collections\[1\]\.source/);
});

test("does not follow a link out of the project", async () => {
  const repo = translatedRepo();
  symlinkSync(tempFolder(), join(repo.root, "en/out"));
  expect((await plan(repo)).project.warnings).toEqual(["en/out is a link out of the project, so it is not read."]);
});

const parse = (changes: object) =>
  parseConfig(Buffer.from(JSON.stringify({ locales: ["ko"], collections: [FOLDERS], ...changes })), "c.json");

test.each([
  [{ locales: undefined }, /"locales" is missing. For example: "locales": \["ko"/],
  [{ locales: "ko" }, /"locales" is "ko".*For example/],
  [{ locales: ["ko", "en"] }, /"locales\[1\]".*source locale/],
  [{ locales: ["pt-BR", "pt_br"] }, /listed twice/],
  [{ locale: [] }, /"locale" is unknown. Did you mean "locales"/],
  [{ rules: { "fence-inf": "off" } }, /Did you mean "fence-info"/],
  [{ rules: { orphan: "no" } }, /"rules.orphan" is "no".*For example/],
  [{ localeRules: { fr: {} } }, /not in "locales"/],
  [{ sourceRepository: { ref: "main" } }, /"sourceRepository.url" is missing. For example/],
  [{ collections: [{ ...FOLDERS, source: "en/*.md" }] }, /"collections\[0\].source".*\{path\} once.*For example/],
  [{ collections: [{ ...FOLDERS, source: "../{path}" }] }, /inside the project/],
  [{ collections: [{ ...FOLDERS, translation: "ko/{path}.md" }] }, /must hold \{locale\}/],
])("explains the config %j", (changes, message) => {
  expect(() => parse(changes)).toThrow(UserError);
  expect(() => parse(changes)).toThrow(message);
});

test("shows a valid config when there is none, or it is not JSON", async () => {
  await expect(plan(new Repo(), { config: "c.json" })).rejects.toThrow(/There is no c.json[^]*"collections"/);
  expect(() => parseConfig(Buffer.from('{\n"a": 1,\n}'), "c.json")).toThrow(/c.json is not valid JSON.*line 3/);
});

test("a locale's rules override a collection's, which override the project's", () => {
  const config = parse({
    rules: { orphan: "off", glossary: "off", untranslated: "off" },
    collections: [{ ...FOLDERS, rules: { glossary: "warning", untranslated: "warning" } }],
    localeRules: { KO: { untranslated: "error" } },
  });
  expect(config.collections.map((collection) => rulesFor(config, collection, "ko"))).toEqual([
    { orphan: "off", glossary: "warning", untranslated: "error" },
  ]);
});
