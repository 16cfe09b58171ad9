import fc from "fast-check";
import { expect, test } from "vitest";
import { writeReview } from "../../src/github/review.js";
import { cli } from "../support/cli.js";
import { CONFIG, Repo } from "../support/repo.js";

const EN =
  "# Run\n\nStart the tests from a terminal.\n\n```sh\nnpm test\n```\n\n## Results\n\nThe report lists every failure.\n";
const KO =
  "# 실행\n\n터미널에서 테스트를 시작하세요.\n\n```sh\nnpm test\n```\n\n## 결과\n\n보고서에는 모든 실패가 나옵니다.\n";
const BROKEN = KO.replace("```\n\n", "``\n\n");
const NEWER = EN.replace("The report lists every failure.", "Open the summary page to see which checks went wrong.");
const UPDATED = KO.replace("보고서에는 모든 실패가 나옵니다.", "어떤 검사가 잘못되었는지 보려면 요약 페이지를 여세요.");
const URL = "https://github.example/o/r";

function branch(onMain: object[], onBranch: object) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN, "ko/a.md": KO });
  for (const files of onMain) repo.commit(files);
  repo.git("checkout", "--quiet", "-b", "work");
  repo.commit(onBranch);
  repo.git("checkout", "--quiet", "main");
  return repo;
}

const review = (repo: Repo) =>
  writeReview({ cwd: repo.root, base: "main", head: "work", repositoryUrl: URL, cache: false });

function expectWellFormed(html: string) {
  const open = [];
  for (const [, closing, name] of html.replace(/^<!-- transdrift-review \w+ -->/, "").matchAll(/<(\/?)([^\s>]*)/g)) {
    expect(name).toMatch(/^(?:a|b|i|p|h4|ul|li|sub|code|pre|br|ins|del|table|tr|th|td|details|summary)$/);
    if (closing) expect(open.pop()).toBe(name);
    else if (name !== "br") open.push(name);
  }
  expect(open).toEqual([]);
}

test("gives the verdict, the commit, the progress, and the changed block beside its English", async () => {
  const repo = branch([{ "en/a.md": NEWER }], { "ko/a.md": UPDATED });
  const head = repo.git("rev-parse", "work");
  const { comment, errors } = await review(repo);
  expect(errors).toBe(0);
  expect(comment.replaceAll(head, "HEAD").replace(head.slice(0, 7), "HEAD")).toMatchInlineSnapshot(`
    "<!-- transdrift-review HEAD -->

    ### ✅ No new faults

    <p>Checked <code>HEAD</code>. 1 section brought up to date, ko 38% → 100%.</p>

    <h4><a href="https://github.example/o/r/blob/HEAD/ko/a.md"><code>ko/a.md</code></a></h4>

    <details open><summary><b>Results</b>: 1 block</summary>
    <table>
    <tr><th>English</th><th><code>ko</code></th></tr>
    <tr><td>Open the summary page to see which checks went wrong. <sub><a href="https://github.example/o/r/blob/HEAD/en/a.md?plain=1#L11">L11</a></sub></td><td><del>보고서에는 모든 실패가 나옵니다.</del> <ins>어떤 검사가 잘못되었는지 보려면 요약 페이지를 여세요.</ins> <sub><a href="https://github.example/o/r/blob/HEAD/ko/a.md?plain=1#L11">L11</a></sub></td></tr>
    </table>
    </details>
    "
  `);
  const printed = await cli(repo.root, ["review", "--base", "main", "--head", "work"], {
    GITHUB_SERVER_URL: "https://github.example",
    GITHUB_REPOSITORY: "o/r",
  });
  expect(printed.stdout).toBe(comment);
});

test("a new error blocks, an old one does not, and a mended one is named", async () => {
  expect(await review(branch([], { "ko/a.md": BROKEN }))).toMatchObject({
    errors: 1,
    comment: expect.stringContaining("ko/a.md?plain=1#L7"),
  });
  expect((await review(branch([{ "ko/a.md": BROKEN }], { "ko/a.md": `${BROKEN}\n덧붙입니다.\n` }))).errors).toBe(0);
  expect((await review(branch([{ "ko/a.md": BROKEN }], { "ko/a.md": KO }))).comment).toContain("Mends 1 fault");
});

test("the branch's own config and later work on the base do not count", async () => {
  const lax = JSON.stringify({ ...JSON.parse(CONFIG), rules: { "fence-broken": "off" } });
  const repo = branch([], { "ko/a.md": BROKEN, "transdrift.config.json": lax });
  repo.commit({ "en/b.md": EN, "ko/b.md": BROKEN });
  repo.git("checkout", "--quiet", "work");
  const { comment, errors } = await review(repo);
  expect(errors).toBe(1);
  expect(comment).toContain("1 other file");
  expect(comment).not.toContain("b.md");
});

test("a change to the English names what goes stale, and never blocks", async () => {
  const edited = await review(branch([], { "en/a.md": NEWER }));
  expect(edited.comment).toMatch(/has 1 change to translate[^]*summary page.*<sub>ko</);
  const deleted = await review(branch([{ "en/b.md": "# Other\n" }], { "en/a.md": null }));
  expect(deleted).toMatchObject({ errors: 0, comment: expect.stringContaining("orphan") });
});

test("a record that vouches for an English change shows that change", async () => {
  const repo = branch([{ "en/a.md": NEWER }], {});
  repo.git("checkout", "--quiet", "work");
  await cli(repo.root, ["accept", "ko"]);
  repo.commit();
  expect((await review(repo)).comment).toMatch(/Open the summary page.*Accepted with no edit/);
});

test("a removed block and a deleted page are shown", async () => {
  expect(
    (await review(branch([], { "ko/a.md": KO.replace("\n보고서에는 모든 실패가 나옵니다.\n", "") }))).comment,
  ).toContain("<del>보고서에는");
  expect((await review(branch([], { "ko/a.md": null }))).comment).toContain("<b>deleted</b>");
  expect((await review(branch([], { "notes.txt": "x" }))).isEmpty).toBe(true);
});

test("a branch with many commits in several locales gets a note", async () => {
  const config = JSON.stringify({ ...JSON.parse(CONFIG), locales: ["ko", "ja"] });
  const repo = branch([{ "transdrift.config.json": config }], { "ko/a.md": UPDATED, "ja/a.md": "# 実行\n" });
  repo.git("checkout", "--quiet", "work");
  for (let step = 0; step < 30; step++) repo.git("commit", "--quiet", "--allow-empty", "--message", "Other work");
  expect((await review(repo)).comment).toContain("31 commits in 2 locales");
});

test("forty long pages fit, well formed, and the comment says what it left out", async () => {
  const page = (sentence: string) =>
    Array.from({ length: 20 }, (_, part) => `## ${part}\n\n${`${sentence} ${part}. `.repeat(15)}\n`).join("\n");
  const pages = (locale: string, sentence: string) =>
    Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`${locale}/${index}.md`, page(sentence)]));
  const { comment, summary } = await review(
    branch([pages("en", "Read this sentence")], pages("ko", "이 문장을 읽으세요")),
  );
  expect(comment.length).toBeLessThanOrEqual(56_000);
  expect(comment).toMatch(/Left out for length: [\d,]+ section previews/);
  expect(summary.length).toBeGreaterThan(comment.length);
  expectWellFormed(comment);
});

test("untrusted text stays text", async () => {
  const pieces = [
    "@owner",
    "#12",
    "https://x.example/a.png",
    "![i](https://x.example/a.png)",
    "<img src=x>",
    "</details>",
    "</td>",
    "\n\n",
    "`",
    "```",
    "-->",
    "<!-- transdrift-review abc -->",
    "DangerID: danger-id-x;",
    "Generated by",
    "글",
  ];
  const texts = fc.sample(fc.array(fc.constantFrom(...pieces), { minLength: 4, maxLength: 12 }), {
    seed: 4,
    numRuns: 25,
  });
  const path = (locale: string, index: number) => `${locale}/@team <b>"${index}.md`;
  const files = (locale: string, page: (text: string[]) => string) =>
    Object.fromEntries(texts.map((text, index) => [path(locale, index), page(text)]));
  const { comment } = await review(
    branch(
      [files("en", () => EN)],
      files("ko", (text) => `# 글 ${text.join(" ")}\n\n\`\`\`\n${text.join("")}\n\`\`\`\n`),
    ),
  );
  expectWellFormed(comment);
  const shown = comment.replace(/<[^>]*>/g, "");
  expect(shown).toContain("owner");
  expect(shown).not.toMatch(/@\w|(?<!&)#\d|:\/\/|DangerID|Generated by/);
  // A blank line would end an HTML block, and let Markdown in.
  for (const part of comment.trim().split("\n\n")) expect(part).toMatch(/^(?:<(?:!--|p|h4|details)|### )/);
});

test("a term that departs from the glossary is a warning, with its note kept as text", async () => {
  const glossary = {
    "ko/.glossary.yml": "terms:\n  terminal:\n    use: 터미널\n    avoid: 단말기\n    note: Ask @team <img src=x>\n",
  };
  const departed = { "ko/a.md": KO.replace("터미널", "단말기") };
  const { comment, errors } = await review(branch([glossary], departed));
  expect(errors).toBe(0);
  expect(comment).toMatch(/⚠️ <a href="[^"]*ko\/a\.md\?plain=1#L3">.*터미널.*단말기.*<sub>glossary/);
  expect(comment).toContain("@&#8288;team &lt;img");
  expectWellFormed(comment);
  expect((await review(branch([glossary, departed], { "ko/a.md": KO }))).comment).toContain("Mends 1 fault");
});
