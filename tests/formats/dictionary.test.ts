import { describe, expect, test } from "vitest";
import { Repo } from "../support/repo.js";
import { pageOf, reportOf } from "../support/report.js";
import { findingsOf } from "../support/rules.js";

type Strings = Record<string, string>;
const lines = (strings: Strings, write: (key: string, value: string) => string) =>
  Object.entries(strings)
    .map(([key, value]) => write(key, JSON.stringify(value)))
    .join("\n");
const body = (strings: Strings) => lines(strings, (key, value) => `  ${key}: ${value},`);
const WRITERS: [string, string, (strings: Strings, locale: string) => string][] = [
  ["JSON", "json", (strings) => JSON.stringify(strings, null, 2)],
  ["JSON on one line", "json", (strings) => JSON.stringify(strings)],
  ["Rails YAML", "yml", (strings, locale) => `${locale}:\n${lines(strings, (key, value) => `  ${key}: ${value}`)}\n`],
  [
    "as const",
    "ts",
    (strings, locale) => `const ${locale} = {\n${body(strings)}\n} as const;\nexport default ${locale};\n`,
  ],
  ["defineMessages", "ts", (strings) => `import { d } from "x";\nexport const m = d({\n${body(strings)}\n});\n`],
  ["module.exports", "js", (strings) => `module.exports = {\n${body(strings)}\n};\n`],
];

function project(extension: string, locale = "fr") {
  const collections = [{ source: `i18n/en.${extension}`, translation: `i18n/{locale}.${extension}` }];
  return new Repo().write({ "transdrift.config.json": JSON.stringify({ locales: [locale], collections }) });
}
const states = async (repo: Repo) =>
  Object.fromEntries((await pageOf(repo)).sections.map(({ title, state }) => [title, state]));

describe.each(WRITERS)("%s", (_, extension, write) => {
  test("follows each key through history", async () => {
    const repo = project(extension);
    const commit = (locale: string, strings: Strings) =>
      repo.commit({ [`i18n/${locale}.${extension}`]: write(strings, locale) });
    const en = { save: "Save", help: "Read the guide first", quit: "Close the window", brand: "GitHub", menu: "Menu" };
    const fr = { ...en, save: "Enregistrer", help: "Lisez d'abord le gide", old: "Ancienne page" };
    commit("en", { ...en, old: "Former page" });
    commit("fr", fr);
    commit("en", {
      ...en,
      save: "Save all",
      help: "Ask your team before you read the guide",
      fresh: "Print",
      add: "Add",
    });
    commit("fr", { ...fr, save: "Tout enregistrer", help: "Lisez d'abord le guide", add: "Ajouter" });
    expect(await states(repo)).toEqual({
      save: "current",
      help: "stale",
      quit: "untranslated",
      brand: "current",
      menu: "current",
      fresh: "missing",
      add: "current",
      old: "extra",
    });
    const { sections, findings } = await pageOf(repo);
    expect(sections.find(({ title }) => title === "old")?.removed).toBe(true);
    expect(sections.find(({ title }) => title === "help")?.changes?.[0]?.before).toBe(en.help);
    expect(findings.map(({ rule }) => rule)).toEqual(["untranslated"]);
  });
});

test("order, quotes, wrapping and a broken old version change nothing", async () => {
  const repo = project("yml");
  repo.commit({ "i18n/en.yml": "a:\n  b: Open the file now\nc: Save\n", "i18n/fr.yml": "a.b: Ouvrez-le\nc: Garder\n" });
  repo.commit({ "i18n/en.yml": "a: [\n" });
  repo.commit({ "i18n/en.yml": "c: 'Save'\na:\n  b: >\n    Open the\n    file now\n" });
  expect(await states(repo)).toEqual({ "a.b": "current", c: "current" });
});

test.each([
  ["ko", { n_other: "파일 {{count}}개" }, "current"],
  ["ru", { n_one: "{{count}} файл", n_few: "{{count}} файла", n_other: "{{count}} файлов" }, "current"],
  ["fr", { n_other: "{{count}} fichiers" }, "stale"],
])("plural forms follow the locale: %s", async (locale, strings, state) => {
  const repo = project("json", locale);
  const english = JSON.stringify({ n_one: "One file", n_other: "{{count}} files" });
  repo.commit({ "i18n/en.json": english, [`i18n/${locale}.json`]: JSON.stringify(strings) });
  expect(await pageOf(repo)).toMatchObject({ state, findings: [] });
});

test.each([
  ["Hi {name}", "{이름} 님", true],
  ["Hi {name}", "{ name } 님, {name} 님", false],
  ["Hi {{name}}", "{name} 님", true],
  ["Hi %{name}", "안녕", true],
  ["%s of %s", "%s 중", true],
  ["%s of %d", "%2$d 중 %1$s", false],
  ["50% saved", "50% 절약", false],
  ["See $t(help)", "$t(도움말) 참고", true],
  ["Go <a>home</a>", "<a>집으로", true],
  ["Go<br/>home", "<b>집</b>으로", false],
  ["{n, plural, one {file} other {files}}", "{n, plural, other {파일}}", false],
  ["{n, plural, one {# file} other {# files}}", "파일 {n}개", false],
  ["{n, plural, one {file} other {files}}", "{n, plural, 기타 {파일}}", true],
  ["{n, plural, one {file} other {files}}", "{n, plural, other {파일}", true],
  ["{g, select, male {He} other {They}}", "{g, select, 남성 {그} other {그들}}", true],
])("placeholders: %s as %s", async (english, own, isFault) => {
  const [source, translation] = [english, own].map((a) => JSON.stringify({ a }));
  const findings = await findingsOf({ source, translation, extension: "json" });
  expect(findings.map(({ rule }) => rule)).toEqual(isFault ? ["component-changed"] : []);
});

test("a placeholder that the English changed later is staleness", async () => {
  const page = { source: '{"a":"Hi {name}"}', translation: '{"a":"{name} 님"}', later: '{"a":"Hi {user}"}' };
  expect(await findingsOf({ ...page, extension: "json" })).toEqual([]);
});

test.each([
  ["json", '{"a":"Save"}', '{\n"a": "저장"\n"b": "끝"\n}', 3],
  ["json", '{"a":"Save"}', '{\n"a": "저장",\n}', 3],
  ["yaml", "a: Save\n", "a: 저장\nb: 끝: 끝\n", 2],
  ["ts", "export default { a: 'Save' };", "export default {\n  a: '저'장',\n};", 2],
])("%s that does not parse is unreadable at its line", async (extension, source, translation, line) => {
  expect(await findingsOf({ source, translation, extension })).toMatchObject([{ rule: "unreadable", line }]);
});

test("beside Markdown, only the kinds of file that a locale translates are pages", async () => {
  const collections = [{ source: "en/{path}", translation: "{locale}/{path}" }];
  const repo = new Repo();
  repo.commit({
    "transdrift.config.json": JSON.stringify({ locales: ["ko"], collections }),
    "en/a.md": "# A\n",
    "en/build.ts": "run();\n",
    "en/nav.json": '{"a":"Save"}',
    "en/footer.json": '{"a":"Save"}',
    "ko/nav.json": '{"a":"저장"}',
  });
  repo.commit({ "en/nav.json": '{"a":"Delete"}' });
  const { pages } = await reportOf(repo);
  expect(Object.fromEntries(pages.map(({ path, state }) => [path, state]))).toEqual({
    "ko/a.md": "missing",
    "ko/footer.json": "missing",
    "ko/nav.json": "stale",
  });
});

test("a file that is named after its locale is no orphan", async () => {
  const collections = [{ source: "en/{path}.ts", translation: "{locale}/{path}.ts" }];
  const index = 'import { nav } from "./nav";\nexport const all = defineMessages({ ...nav });\n';
  const repo = new Repo();
  const config = JSON.stringify({ locales: ["ja"], collections });
  repo.commit({ "transdrift.config.json": config, "en/en.ts": index, "ja/ja.ts": index });
  expect((await reportOf(repo)).pages).toMatchObject([{ path: "ja/ja.ts", state: "current", findings: [] }]);
});
