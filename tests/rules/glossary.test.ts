import { expect, test } from "vitest";
import { parseCodeowners, ruleFor } from "../../src/github/owners/codeowners.js";
import { Renderings } from "../../src/rules/glossary/renderings.js";
import { CONFIG, Repo } from "../support/repo.js";
import { pageOf, reportOf } from "../support/report.js";
import { findingsOf } from "../support/rules.js";

const glossary = "terms:\n  community: 커뮤니티\n";
const [source, translation] = ["Ask the community for help.\n", "공동체에 도움을 요청하세요.\n"];
const PAGES = { "transdrift.config.json": CONFIG, "en/a.md": source, "ko/a.md": translation };
const MESSAGE = '"Community" is usually translated as "커뮤니티".';

test.each([
  ["ko", "타입", "타입들에서는", "프로토타입을"],
  ["ko", "배포", "재배포합니다", "배포물"],
  ["fr", "île", "L’Île", "presquîle"],
  ["fr", "port", "les ports", "la porte du rapport"],
  ["fr", "chaîne de caractères", "chaînes de caractères", "chaîne de montage"],
  ["pt-BR", "função", "as funções", "funcional"],
  ["id", "tulis", "menuliskan", "tulisku2"],
  ["id", "nilai", "nilai-nilainya", "senilaian2"],
  ["ru", "функция", "с функциями", "функциональный"],
  ["ja", "ポート", "このポートを", "サポートする"],
  ["zh", "组件", "这个组件的", "组合"],
])("%s finds %s in %s and not in %s", (locale, rendering, form, other) => {
  const renderings = new Renderings(locale);
  expect([form, other].map((text) => renderings.accepted(rendering, text).length)).toEqual([1, 0]);
});

test.each([
  {
    source: "Read [this](/community) and `community`.\n",
    translation: "[이 글](/community)과 `community`를 읽으세요.\n",
  },
  { source: "Click **Community settings** next.\n", translation: "**Community settings**를 클릭하세요.\n" },
  { source: "Install community-tools first.\n", translation: "먼저 community-tools를 설치하세요.\n" },
  { source, translation: source },
  { source, translation, later: "Ask the community when you are stuck on a hard problem.\n" },
])("skips code, targets, English and stale text: %#", async (page) => {
  expect((await findingsOf({ ...page, glossary })).filter(({ rule }) => rule === "glossary")).toEqual([]);
});

test("an avoided wording is no fault inside its replacement", async () => {
  const page = { locale: "ja", glossary: "avoid:\n  サーバ: サーバー\n", source: "Start the server.\n" };
  expect(await findingsOf({ ...page, translation: "サーバーを起動します。\n" })).toEqual([]);
  expect(await findingsOf({ ...page, translation: "サーバを起動します。\n" })).toMatchObject([
    { column: 1, endColumn: 4 },
  ]);
});

test("follows the snapshot, through the cache", async () => {
  const repo = new Repo();
  const commit = repo.commit({ ...PAGES, "ko/.glossary.yml": glossary });
  expect((await pageOf(repo, { cache: true })).findings).toMatchObject([{ message: MESSAGE }]);
  repo.write({ "ko/.glossary.yml": "terms:\n  community: 공동체\n" });
  expect((await pageOf(repo, { cache: true })).findings).toEqual([]);
  expect((await pageOf(repo, { cache: true, commit })).findings).toMatchObject([{ message: MESSAGE }]);
});

test("applies across collections, and is never a page", async () => {
  const collections = [
    { source: "en/{path}.md", translation: "{locale}/{path}.md" },
    { source: "ui/{path}.yml", translation: "ui/{path}.{locale}.yml" },
  ];
  const config = JSON.stringify({ locales: ["ko"], collections });
  const repo = new Repo().write({ ...PAGES, "transdrift.config.json": config, "ui/.glossary.ko.yml": glossary });
  expect((await reportOf(repo)).pages).toMatchObject([{ path: "ko/a.md", findings: [{ message: MESSAGE }] }]);
});

test.each([
  ["terms:\n  a: b\n  a: c\n", 3],
  ["terms:\n  a: b\n  c: d: e\n", 3],
  ["terms:\n  a: b\n  c:\n", 3],
  ["terms:\n  a:\n    use: b\n    avod: c\n", 4],
  ["keep: [a]\nword: b\n", 2],
  ["terms:\n  a: *b\n", 2],
])("a broken file gives one warning: %j", async (text, line) => {
  const { warnings, pages } = await reportOf(new Repo().write({ ...PAGES, "ko/.glossary.yml": text }));
  expect(warnings.filter((warning) => warning.includes("glossary"))).toEqual([
    expect.stringContaining(`ko/.glossary.yml:${line}: `),
  ]);
  expect(pages).toHaveLength(1);
});

test.each([
  ["docs/ko/.glossary.yml", "@ko"],
  ["docs/.glossary.fr.yml", "@fr"],
  ["docs/id/.glossary.yml", "@terms"],
  [".github/workflows/.glossary.yml", "@admin"],
])("%s is owned by %s", (path, owner) => {
  const rules = parseCodeowners(
    "* @admin\n*.md @docs\ndocs/ko/**/*.md @ko\n*.fr.md @fr\ndocs/id/.glossary.yml @terms\n",
  );
  expect(ruleFor(rules, path)?.owners).toEqual([owner]);
});
