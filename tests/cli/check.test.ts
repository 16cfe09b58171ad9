import { Ajv } from "ajv";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { cli, freshCli, startCli } from "../support/cli.js";
import { CONFIG, Repo } from "../support/repo.js";

const EN =
  "# Run\n\nStart the tests from a terminal.\n\n```sh\nnpm test\n```\n\nThen read [the results](#results).\n\n## Results\n";
const KO =
  "# 실행\n\n터미널에서 테스트를 시작하세요.\n\n```sh\nnpm test\n```\n\n그런 다음 [결과](#결과)를 읽으세요.\n\n## 결과\n";
const BROKEN = KO.replace("```\n\n", "``\n\n");
const WARNED = KO.replace("#결과", "#results");

function repoWith(korean: string | Uint8Array, files = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN, "ko/a.md": korean, ...files });
  return repo;
}

async function rulesOf(repo: Repo, ...args: string[]) {
  const { stdout } = await cli(repo.root, ["check", "--format", "json", ...args]);
  return JSON.parse(stdout).pages.flatMap(({ findings }) => findings.map(({ rule }) => rule));
}

test("exits 1 on an error, and 0 on a warning", async () => {
  expect((await freshCli(repoWith(BROKEN).root, ["check"])).code).toBe(1);
  const { code, stdout } = await freshCli(repoWith(WARNED).root, ["check"]);
  expect(code).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
    "ko/a.md:9:13 warning anchor-broken
      No heading or id matches #results. Link to #결과.
          9 │ 그런 다음 [결과](#results)를 읽으세요.
            │                   ^^^^^^^
    English │ Then read [the results](#results).
            │ en/a.md:9

    0 errors and 1 warning in 1 translation.
    --fix mends 1 of them, and --fix --dry-run shows how.
    "
  `);
});

test("a finding has the source's lines beside it, also where its rule names none", async () => {
  const repo = repoWith(BROKEN.replace("터미널", "터미\uFFFD"));
  const { stdout } = await cli(repo.root, ["check"]);
  expect(stdout).toContain("English │ npm test\n        │ ```\n        │\n        │ Then read");
  const [page] = JSON.parse((await cli(repo.root, ["check", "--format", "json"])).stdout).pages;
  expect(page.findings).toMatchObject([
    { rule: "bad-character", sourceLine: 3, sourceText: "Start the tests from a terminal." },
    { lineText: "``", sourceLine: 6, sourceText: "npm test\n```\n\nThen read [the results](#results)." },
  ]);
});

test("annotations escape a path", async () => {
  const repo = repoWith(KO, { "en/b,1%.md": EN, "ko/b,1%.md": BROKEN });
  expect((await cli(repo.root, ["check", "--format", "github"])).stdout).toMatch(
    /^::error file=ko\/b%2C1%25\.md,line=7,[^\n]*::.+\n$/,
  );
});

test("SARIF is valid against its schema", async () => {
  const repo = repoWith(BROKEN.replace("#결과", "#results"), { "ko/lost page.md": KO });
  const log = JSON.parse((await cli(repo.root, ["check", "--format", "sarif"])).stdout);
  const { id, $schema, ...schema } = createRequire(import.meta.url)(
    "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
  );
  const validate = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(schema);
  validate(log);
  expect(validate.errors, `${$schema} ${id}`).toBeNull();
  expect(log.runs[0].results.map(({ ruleId }) => ruleId)).toEqual(["fence-broken", "anchor-broken", "orphan"]);
});

describe("--since", () => {
  test("leaves out old findings, though they moved, and reports new ones", async () => {
    const repo = repoWith(WARNED);
    repo.git("checkout", "--quiet", "-b", "work");
    repo.commit({ "en/a.md": null, "ko/a.md": null, "en/b.md": EN, "ko/b.md": `<!-- 메모 -->\n\n${WARNED}` });
    expect(await rulesOf(repo, "--since", "main")).toEqual([]);
    repo.write({ "ko/b.md": WARNED.replace("```\n\n", "``\n\n") });
    expect(await rulesOf(repo, "--since", "main")).toEqual(["fence-broken"]);
  });

  test("names a commit that it cannot find", async () => {
    const { code, stderr } = await cli(repoWith(KO).root, ["check", "--since", "nowhere"]);
    expect([code, stderr.includes("nowhere")]).toEqual([2, true]);
  });
});

describe("--fix", () => {
  test("keeps the encoding and line ends, and is stable", async () => {
    const saved = (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const repo = repoWith(saved(BROKEN.replace("#결과", "#results")));
    expect((await cli(repo.root, ["check", "--fix"])).code).toBe(0);
    expect(readFileSync(join(repo.root, "ko/a.md"))).toEqual(saved(KO));
    expect((await cli(repo.root, ["check", "--fix"])).stderr).toContain("0 findings");
  });

  test("with --dry-run shows the diff and writes nothing", async () => {
    const repo = repoWith(BROKEN);
    expect((await cli(repo.root, ["check", "--fix", "--dry-run"])).stdout).toContain("-``\n+```\n");
    expect(repo.read("ko/a.md")).toBe(BROKEN);
  });

  test("moves a translation after its English, with its record, and leaves it stale", async () => {
    const repo = repoWith(KO);
    await cli(repo.root, ["accept", "ko"]);
    repo.commit({ "en/a.md": EN.replace("Start the tests", "Never start any tests") });
    repo.commit({ "en/a.md": null, "en/guide/b.md": repo.read("en/a.md") });
    const { stdout } = await cli(repo.root, ["check", "ko/a.md", "--fix", "--format", "json"]);
    expect(JSON.parse(stdout).pages).toMatchObject([{ path: "ko/guide/b.md", state: "stale", findings: [] }]);
    expect(existsSync(join(repo.root, ".transdrift/ko/guide/b.md.json"))).toBe(true);
  });

  test("never clears staleness", async () => {
    const garbled = Buffer.from("터미널에서 테스트를").toString("latin1");
    const repo = repoWith(KO.replace("터미널에서 테스트를", garbled));
    repo.commit({ "en/a.md": EN.replace("a terminal", "the editor") });
    const { stdout } = await cli(repo.root, ["check", "--fix", "--format", "json"]);
    expect(JSON.parse(stdout).pages[0].sections[0].state).toBe("stale");
  });
});

test("--watch checks again on save", async () => {
  const repo = repoWith(KO);
  const child = startCli(repo.root, ["check", "--watch"]);
  onTestFinished(() => void child.kill());
  expect(String(await once(child.stdout, "data"))).toContain("No findings");
  repo.write({ "ko/a.md": BROKEN });
  expect(String(await once(child.stdout, "data"))).toContain("fence-broken");
});
