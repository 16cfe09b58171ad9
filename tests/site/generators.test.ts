import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadNativeParser, loadRemarkParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import { openProject } from "../../src/project/project.js";
import { GENERATORS } from "../../src/site/generators.js";
import { siteOf } from "../../src/site/site.js";
import { configFor, copyOf, fixture } from "../support/fixtures.js";
import { Repo } from "../support/repo.js";
import { reportOf } from "../support/report.js";

const [native, remark] = await Promise.all([loadNativeParser(), loadRemarkParser()]);
const siteIn = async (repo: Repo, options = {}) =>
  (await openProject({ cwd: repo.root, cache: false, ...options })).config.collections[0].site;

/** One line for each block: what it is, its prose, and what is not prose. */
function listing({ sections }) {
  const lines = sections
    .flatMap(({ blocks }) => blocks)
    .map(({ line, kind, role, key, prose, inlineCode, links, samples, fixed }) => {
      const parts = {
        code: inlineCode.map(({ value }) => value),
        links: links.map(({ value }) => value),
        samples,
        fixed,
      };
      const rest = Object.entries(parts).flatMap(([name, values]) =>
        values.length > 0 ? `${name}: ${values.join(" ")}` : [],
      );
      return [
        `${line} ${role ?? kind}${key ? ` ${key}` : ""}`,
        ...(prose ? [JSON.stringify(prose)] : []),
        ...rest,
      ].join(" | ");
    });
  return `${lines.join("\n")}\n`;
}

test("every generator has a fixture, and every fixture a generator", () => {
  expect(readdirSync(fixture("sites")).sort()).toEqual(GENERATORS.map(({ name }) => name).sort());
});

describe.each(GENERATORS)("$title", ({ name, markers }) => {
  const path = `en/${readdirSync(fixture(`sites/${name}/en`)).find((file) => file.startsWith("page."))}`;
  const read = (repo: Repo, parser, site: string | undefined) =>
    listing(readDocument(path, repo.read(path), parser, { site: siteOf(site) }));

  test("is detected, on disk and in a commit, and its sound translation is current", async () => {
    const repo = copyOf(`sites/${name}`);
    const commit = repo.commit();
    const expected = markers.length > 0 ? name : undefined;
    expect([await siteIn(repo), await siteIn(repo, { commit })]).toEqual([expected, expected]);
    expect((await reportOf(repo)).pages).toMatchObject([{ state: "current", findings: [] }]);
  });

  test("has its prose parted from its syntax, by both parsers", async () => {
    const repo = copyOf(`sites/${name}`, { git: false });
    await expect(read(repo, native, name)).toMatchFileSnapshot(fixture(`sites/${name}/blocks.txt`));
    expect(read(repo, remark, name)).toBe(read(repo, native, name));
  });

  test("is read from its pages alone, where nothing names it", async () => {
    const repo = copyOf(`sites/${name}`).write(configFor(["fr"], { site: "github" }));
    repo.commit();
    expect((await reportOf(repo)).pages).toMatchObject([{ state: "current", findings: [] }]);
  });
});

describe("the site of a collection", () => {
  const pages = { "en/a.md": "# A\n", "fr/a.md": "# A\n" };
  const repoWith = (files) => new Repo({ git: false }).write({ ...pages, ...configFor(["fr"]), ...files });

  test("is the one in the nearest folder", async () => {
    expect(await siteIn(repoWith({ "book.toml": "", "en/mkdocs.yml": "" }))).toBe("mkdocs");
  });

  test.each([
    ["config.toml", "[build]\njobs = 2\n"],
    ["_config.yml", "name: something else\n"],
    ["astro.config.mjs", "export default {};\n"],
    ["website/docusaurus.config.js", ""],
  ])("is not named by %s alone", async (file, text) => {
    expect(await siteIn(repoWith({ [file]: text }))).toBeUndefined();
  });

  test("is the config's, and a collection's own comes first", async () => {
    expect(await siteIn(repoWith({ "book.toml": "", ...configFor(["fr"], { site: "hugo" }) }))).toBe("hugo");
    const collections = [{ source: "en/{path}", translation: "{locale}/{path}", site: "myst" }];
    expect(await siteIn(repoWith(configFor(["fr"], { site: "hugo", collections })))).toBe("myst");
  });

  test("must be a known one", async () => {
    await expect(siteIn(repoWith(configFor(["fr"], { site: "hogo" })))).rejects.toThrow(/"site" is "hogo".*"hugo"/);
  });
});

test.each([
  ["a wiki link that ends a heading", "## See [[Other]]\n", '1 heading | "See [[Other]]"\n'],
  ["a chunk of R Markdown", "```{r}\nsummary(cars)\n```\n", "1 code\n"],
  ["a callout in a sample", "- ```md\n  :::note\n  ```\n\n    :::tip\n", "1 code\n5 callout tip | fixed: :::tip\n"],
  ["a callout in indented code", "Write:\n\n    :::note\n    Text\n", '1 paragraph | "Write:"\n3 code\n'],
])("%s is not taken for another site's syntax", (_, text, expected) => {
  const page = readDocument("a.md", text, native);
  expect(listing(page)).toBe(expected);
  expect(page.sections[0].blocks.map((block) => block.text).join()).not.toContain("___");
});
