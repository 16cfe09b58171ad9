import { expect, test } from "vitest";
import { checklist } from "../../src/github/tracking/checklist.js";
import { termFinder } from "../../src/rules/glossary/find-terms.js";
import type { Term } from "../../src/rules/glossary/types.js";
import {
  sharedSourceLocale,
  sourceLabel,
  sourceLanguage,
  sourceName,
  withArticle,
} from "../../src/text/source-name.js";
import { cli } from "../support/cli.js";
import { CONFIG, Repo } from "../support/repo.js";
import { pageOf, reportOf, statesOf } from "../support/report.js";

const WIPE = "每次使用以后，请擦干水壶的内部，并且打开盖子。";
const STORE = "冬天的时候，应该把水壶放在干燥的柜子里面。";
const CHINESE = `# 保养\n\n${WIPE}\n\n## 存放\n\n${STORE}\n`;
const english = (store = "In winter, you should keep the kettle in a dry cupboard.") =>
  `# Care\n\nAfter each use, dry the inside of the kettle and open the lid.\n\n## Storage\n\n${store}\n`;

function site(source = CHINESE, translation = english(), sourceLocale = "zh") {
  const collections = [{ source: "src/{path}.md", translation: "{locale}/{path}.md" }];
  const repo = new Repo();
  const config = JSON.stringify({ sourceLocale, locales: ["en"], collections });
  repo.commit({ "transdrift.config.json": config, "src/a.md": source });
  repo.commit({ "en/a.md": translation });
  return repo;
}

test.each([
  ["zh-CN", "a Chinese", "Chinese", "Chinese"],
  ["it", "an Italian", "Italian", "Italian"],
  ["uk", "a Ukrainian", "Ukrainian", "Ukrainian"],
  ["jp", "a Japanese", "Japanese", "Japanese"],
  ["en_GB", "an English", "English", "English"],
  [sharedSourceLocale([{ sourceLocale: "zh" }, {}]), "a source", "Source", "the source language"],
])("names the source %s", (locale, ...names) => {
  expect([withArticle(sourceName(locale)), sourceLabel(locale), sourceLanguage(locale)]).toEqual(names);
});

test("a finding names the source's language, and quotes the page as it is", async () => {
  const repo = site(`${CHINESE}\n请看[说明](/the/English)。\n`, `${english()}\nSee the [guide](/an/English).\n`);
  expect((await pageOf(repo)).findings.map(({ message }) => message)).toEqual([
    'The link points to "/an/English", but the Chinese points to "/the/English".',
  ]);
});

test("an orphan's finding names the source's language", async () => {
  const repo = site();
  repo.commit({ "en/b.md": "# Descaling\n\nUse vinegar once a month.\n" });
  const orphan = (await reportOf(repo)).pages.find(({ state }) => state === "orphaned");
  expect(orphan?.sourceLocale).toBe("zh");
  expect(orphan?.findings[0]?.message).toContain("There is no Chinese page src/b.md.");
});

test.each([STORE, "下雨的日子，不要把水壶留在院子里。"])("finds Chinese left in place: %s", async (left) => {
  const repo = site(CHINESE, english(left));
  expect(await statesOf(repo)).toEqual(["current", "untranslated"]);
  expect((await pageOf(repo)).findings.map(({ rule }) => rule)).toEqual(["untranslated"]);
});

test("takes neither the source's own English nor a Chinese name for untranslated", async () => {
  const motto = "\nA watched kettle never boils, as they say in the old town.\n";
  const repo = site(CHINESE + motto, english("In winter, keep it in a dry cupboard from 青山老铺家具公司.") + motto);
  expect(await pageOf(repo)).toMatchObject({ state: "current", findings: [] });
});

test.each([
  ["应该", "不该", "stale"],
  ["应该", "不应该", "stale"],
  ["冬", "夏", "stale"],
  ["时候，", "时候 ", "minor"],
])("a change from %s to %s is %s", async (before, after, state) => {
  const repo = site();
  repo.commit({ "src/a.md": CHINESE.replace(before, after) });
  expect(await statesOf(repo)).toEqual(["current", state]);
});

test("English padding is meaning in German", async () => {
  const german = "# Pflege\n\nSchalte den Kessel an, bevor du gehst.\n";
  const repo = site(german, "# Care\n\nSwitch the kettle on before you leave.\n", "de");
  repo.commit({ "src/a.md": german.replace(" an,", ",") });
  expect(await statesOf(repo)).toEqual(["stale"]);
});

test("a link may name either locale", async () => {
  const repo = site(`${CHINESE}\n请看[说明](/zh/guide)。\n`, `${english()}\nSee the [guide](/en/guide).\n`);
  expect((await pageOf(repo)).findings).toEqual([]);
});

test("every report names the source's language", async () => {
  const repo = site(`${CHINESE}\n请运行 \`kettle dry\` 命令。\n`, `${english()}\nRun the \`kettle dri\` command.\n`);
  repo.commit({ "src/a.md": repo.read("src/a.md").replace("内部", "外部") });
  const commands = ["status en", "check", "check --format github", "diff en/a.md", "next", "review --base HEAD~2"];
  for (const command of commands) {
    const { stdout } = await cli(repo.root, command.split(" "));
    expect(stdout, command).not.toContain("English");
    if (command !== "next") expect(stdout, command).toContain("Chinese");
  }
});

test("a locale may go by its language's name", async () => {
  const repo = new Repo();
  const page = "# Care\n\nDry the inside of the kettle after each use.\n";
  repo.commit({ "transdrift.config.json": CONFIG.replace("ko", "english"), "en/a.md": page, "english/a.md": page });
  expect(await statesOf(repo)).toEqual(["current"]);
});

test("Chinese in backticks may be translated, and a copied heading is found", async () => {
  const translation = `${english().replace("Storage", "存放")}\nRead the \`manual\` first.\n`;
  const { findings } = await pageOf(site(`${CHINESE}\n请先阅读 \`说明书\` 再用。\n`, translation));
  expect(findings.map(({ message }) => message)).toEqual(['This heading is not translated: "存放". Translate it.']);
});

test("a glossary term is found in text with no spaces", () => {
  const term = { source: "水壶" } as Term;
  expect(termFinder([term])(WIPE).map(({ text }) => text)).toEqual(["水壶"]);
});

test("the tracking issue names the source's language", async () => {
  const urls = { sourceUrl: () => "https://git.example/a", translationUrl: () => "https://git.example/b" };
  const body = checklist(await reportOf(site(CHINESE, english(STORE))), "en", urls, 5000);
  expect(body).toContain("Behind the Chinese");
  expect(body).not.toContain("English");
});
