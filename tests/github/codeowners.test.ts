import { expect, test } from "vitest";
import { parseCodeowners, ruleFor } from "../../src/github/owners/codeowners.js";
import { cli } from "../support/cli.js";
import { Repo } from "../support/repo.js";

const ownersOf = (file: string, path: string) => ruleFor(parseCodeowners(file), path)?.owners.join(" ");

/** Each pattern of GitHub's documentation, and more: what it owns, and what it does not. */
test.each([
  ["*", ["a", "a/b/.c"], []],
  ["*.js", ["a.js", "src/deep/a.js"], ["a.jsx", "a.JS"]],
  ["/build/logs/", ["build/logs/a", "build/logs/x/y"], ["x/build/logs/a", "build/logs"]],
  ["docs/*", ["docs/getting-started.md"], ["docs/build-app/troubleshooting.md", "x/docs/a.md"]],
  ["apps/", ["apps/a", "x/apps/b/c"], ["apps", "myapps/a"]],
  ["/docs/", ["docs/a", "docs/b/c"], ["x/docs/a", "Docs/a"]],
  ["**/logs", ["logs/a", "build/logs/a", "deeply/nested/logs/a/b", "a/logs"], ["blogs/a"]],
  ["/apps/github", ["apps/github", "apps/github/a"], ["apps/githubs"]],
  ["/.github/CODEOWNERS", [".github/CODEOWNERS"], ["docs/CODEOWNERS"]],
  ["docs/**", ["docs/a", "docs/a/b"], ["docs"]],
  ["a?.md", ["ab.md", "x/a한.md"], ["a.md", "a/.md"]],
  ["docs/My\\ Page.md", ["docs/My Page.md"], ["docs/My"]],
  [
    "docs/tsconfig/ko/**/*.md",
    ["docs/tsconfig/ko/a.md", "docs/tsconfig/ko/options/a b.md", ".transdrift/docs/tsconfig/ko/a.md.json"],
    ["docs/tsconfig/ko/a.ts", "docs/tsconfig/kok/a.md"],
  ],
  ["!a.md", [], ["a.md", "!a.md"]],
  ["[ab].md", [], ["a.md", "[ab].md"]],
  ["\\#a.md", [], ["#a.md"]],
])("%s", (pattern, owned, others) => {
  for (const path of owned) expect(ownersOf(`${pattern} @a`, path), path).toBe("@a");
  for (const path of others) expect(ownersOf(`${pattern} @a`, path), path).toBeUndefined();
});

test("the last match wins, a line with no owner clears, and comments and invalid lines are skipped", () => {
  const file =
    "# All\n* @all\r\n*.js @js #and @not\n*.go docs@example.com\n*.txt @org/team @b\n/apps/ @apps\n/apps/github\n*.css css-owner\n";
  const paths = ["a", "a.js", "a.go", "a.txt", "apps/a.js", "apps/github/a", "a.css"];
  expect(paths.map((path) => ownersOf(file, path))).toEqual([
    "@all",
    "@js",
    "docs@example.com",
    "@org/team @b",
    "@apps",
    "",
    "@all",
  ]);
});

test("labels follow the owners", () => {
  expect(parseCodeowners("docs/ko/**/*.md @a @b [translation] [needs review]")).toMatchObject([
    { owners: ["@a", "@b"], labels: ["translation", "needs review"] },
  ]);
});

test("owners reads the first CODEOWNERS that GitHub would", async () => {
  const repo = new Repo().write({
    ".github/CODEOWNERS": "\uFEFFdocs/ko/ @mina [ko]\n",
    CODEOWNERS: "* @other\n",
    "docs/ko/a.md": "",
  });
  const { stdout } = await cli(`${repo.root}/docs`, ["owners", "ko/a.md", "fr/a.md", "--format", "json"]);
  expect(JSON.parse(stdout)).toEqual({ "docs/ko/a.md": ["@mina"], "docs/fr/a.md": [] });
});
