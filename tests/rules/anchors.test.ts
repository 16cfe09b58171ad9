import { expect, test } from "vitest";
import { analyze } from "../../src/analyze/analyze.js";
import { openProject } from "../../src/project/project.js";
import { Repo } from "../support/repo.js";
import { findingsOf } from "../support/rules.js";

const TARGET = "# Data\n\n## Querying\n";

async function messagesFor(english: string, german: string, target: string | null, config = {}) {
  const collections = [{ source: "docs/en/{path}.md", translation: "docs/{locale}/{path}.md" }];
  const repo = new Repo({ git: false }).write({
    "transdrift.config.json": JSON.stringify({ locales: ["de"], collections, ...config }),
    "docs/en/a.md": `See [this](${english}).\n`,
    "docs/de/a.md": `Siehe [dies](${german}).\n`,
    "docs/en/guide/data.md": TARGET,
    ...(target !== null && { "docs/de/guide/data.md": target }),
  });
  const { pages } = await analyze(await openProject({ cwd: repo.root, cache: false }), { paths: ["docs/de/a.md"] });
  return pages.flatMap(({ findings }) => findings.map(({ message }) => message));
}

test.each([
  ["guide/data.md#querying", "guide/data.md#querying"],
  ["/en/guide/data/#querying", "/de/guide/data/#querying"],
  ["../guide/data/#querying", "../guide/data/#querying"],
])("a link into a translated page follows its headings: %s", async (english, german) => {
  expect(await messagesFor(english, german, "# Daten\n\n## Abfragen\n")).toEqual([
    expect.stringContaining("#abfragen"),
  ]);
  expect(await messagesFor(english, german, "# Daten\n\n## Abfragen {#querying}\n")).toEqual([]);
});

test("a page with no translation falls back to the English", async () => {
  expect(await messagesFor("guide/data.md#querying", "guide/data.md#querying", null, { site: "docusaurus" })).toEqual(
    [],
  );
  expect(await messagesFor("guide/data.md#querying", "guide/data.md#abfragen", null, { site: "docusaurus" })).toEqual([
    expect.stringContaining("#querying"),
  ]);
});

test("slugs follow the site", async () => {
  const check = (fragment: string, slugs: string) =>
    messagesFor("guide/data.md#querying", `guide/data.md#${fragment}`, "# Übersicht\n\n## Übersicht\n", { slugs });
  expect(await check("%C3%BCbersicht-1", "github")).toEqual([]);
  expect(await check("ubersicht_1", "mkdocs")).toEqual([]);
  expect(await check("ubersicht_1", "github")).toHaveLength(1);
});

test.each([
  ["<!-- transdrift-ignore -->\n", "md", 1],
  ["<!-- transdrift-ignore anchor-broken: the site redirects it -->\n\n", "md", 1],
  ["{/* transdrift-ignore anchor-broken */}\n\n", "mdx", 1],
  ["<!-- transdrift-ignore link-changed -->\n", "md", 2],
  ["<!-- transdrift-ignore-page anchor-broken, untranslated -->\n", "md", 0],
  ["`<!-- transdrift-ignore-page -->`\n\n", "md", 2],
])("%j in %s leaves %i findings of two", async (comment, extension, left) => {
  const source = "See [it](#querying).\n\nOr [that](#querying).\n\n## Querying\n";
  const translation = `${comment}Siehe [es](#querying).\n\nOder [das](#querying).\n\n## Abfragen\n`;
  const findings = await findingsOf({ source, translation, extension, locale: "de" });
  expect(findings.filter(({ rule }) => rule === "anchor-broken")).toHaveLength(left);
});
