import { describe, expect, test } from "vitest";
import { openProject } from "../../src/project/project.js";
import { createPage } from "../../src/tasks/new-page.js";
import { planUpdates } from "../../src/tasks/update/update.js";
import { Repo } from "../support/repo.js";

const config = (extension: string) =>
  JSON.stringify({
    locales: ["ja"],
    collections: [{ source: `en/{path}.${extension}`, translation: `{locale}/{path}.${extension}` }],
  });
const open = (repo: Repo) => openProject({ cwd: repo.root, cache: false });

/** The file after an update, which a second one must leave as it is. */
async function updated(extension: string, en: string, ja: string, later = en) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": config(extension), [`en/a.${extension}`]: en, [`ja/a.${extension}`]: ja });
  if (later !== en) repo.commit({ [`en/a.${extension}`]: later });
  const plan = async () => (await planUpdates(await open(repo), { paths: ["ja"] }))[0];
  const { path, after } = await plan();
  repo.write({ [path]: after });
  expect((await plan()).taken).toEqual([]);
  return repo.read(path);
}

describe("missing keys", () => {
  const json = (value: unknown, indent: string | number) => `${JSON.stringify(value, null, indent)}\n`;
  const en = {
    a: "Go back",
    nav: { b: "Your home", c: "Your files", d: "Your team" },
    e: { f: { g: "Sign out" } },
    h: { i: "Try again" },
  };

  test.each([4, "\t", 0])("go in place in JSON with the indent %j", async (indent) => {
    const result = await updated("json", json(en, 2), json({ nav: { b: "ホーム" }, h: {} }, indent));
    const expected = { ...en, nav: { ...en.nav, b: "ホーム" } };
    expect(json(JSON.parse(result), 2)).toBe(json(expected, 2));
    if (indent) expect(result).toBe(json(expected, indent));
  });

  test("keep CRLF", async () => {
    expect(await updated("json", json({ a: "Go back", b: "Go on" }, 2), '{\r\n  "a": "戻る"\r\n}\r\n')).toBe(
      '{\r\n  "a": "戻る",\r\n  "b": "Go on"\r\n}\r\n',
    );
  });

  test("go under a Rails root, and leave aliases alone", async () => {
    const english = "en:\n  nav:\n    a: &a Go back\n    b: |\n      Read this\n      with care\n  c: Go on\n  d: *a\n";
    expect(await updated("yml", english, "ja:\n    nav:\n        a: 戻る # 注\n")).toBe(
      "ja:\n    nav:\n        a: 戻る # 注\n        b: |\n          Read this\n          with care\n    c: Go on\n",
    );
  });

  test("leave a comment on its line, and a value that needs an import out", async () => {
    const english =
      'import { x } from "x";\nexport const en = {\n  a: "Go back",\n  b: (n) => `Show ${n} more`,\n  c: x,\n  d: "Go on",\n};\n';
    expect(await updated("ts", english, 'export const ja = {\n  a: "戻る" // 注\n};\n')).toBe(
      'export const ja = {\n  a: "戻る", // 注\n  b: (n) => `Show ${n} more`,\n  d: "Go on"\n};\n',
    );
  });

  test.each([
    ["ts", 'export default { a: "Go back", b: "Go on" };\n', 'export default { ...shared, a: "戻る" };\n'],
    ["json", '{ "nav": { "a": "Go back", "b": "Go on" } }', '{ "nav.a": "戻る" }'],
    ["json", '{ "steps": ["Go back", "Go on"] }', '{ "steps": ["進む"] }'],
  ])("stay out where the place is unsure: %s %s", async (extension, english, ja) => {
    expect(await updated(extension, english, ja)).toBe(ja);
  });
});

describe("a code sample", () => {
  const en = "// Count all of the visitors.\n\nlet count = 1; // from one\nshow(count);\n\nreset(count);\n";
  const ja = "// 訪問者をすべて数えます。\n\nlet count = 1; // 一から\nshow(count);\n\nreset(count);\n";
  const comment = "// Then you can start again from the top of the list.\n\n";

  test.each<[string, (text: string) => string]>([
    ["changed code", (text) => text.replace("= 1", "= 2")],
    ["a new section", (text) => `${text}\n${comment}restart();\n`],
    ["a new paragraph", (text) => text.replace("let", `${comment}let`)],
    ["a comment that splits the code", (text) => text.replace("reset", `${comment}reset`)],
  ])("takes %s", async (_, change) => {
    expect(await updated("ts", en, ja, change(en))).toBe(change(ja));
  });

  test("keeps a comment whose English was reworded", async () => {
    expect(await updated("ts", en, ja, en.replace("Count all of the visitors", "Guests are never tracked"))).toBe(ja);
  });
});

test.each([
  ["yml", "en:\n  a: Go back\n", "ja:\n  a: Go back\n"],
  ["ts", 'export default { a: "Go back" };\n', 'export default { a: "Go back" };\n'],
])("new names a %s file and its root after the locale", async (extension, english, expected) => {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": config(extension), [`en/en.${extension}`]: english });
  const { path } = await createPage(await open(repo), `en/en.${extension}`, ["ja"]);
  expect([path, repo.read(path)]).toEqual([`ja/ja.${extension}`, expected]);
});
