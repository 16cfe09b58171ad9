import picocolors from "picocolors";
import { expect, test } from "vitest";
import { openPart } from "../../src/github/comment/screen.js";
import { readReview, writeReview } from "../../src/github/review.js";
import { formatReview } from "../../src/report/review.js";
import { cli } from "../support/cli.js";
import { forked, GUIDE, SAFETY } from "../support/fork.js";
import { BOT, startGitHub } from "../support/github/index.js";
import { CONFIG, Repo, type Files } from "../support/repo.js";
import { azureService, KEY, serve } from "../translate/support.js";

const EN = "# Run\n\nStart the tests from a terminal.\n\n```sh\nnpm test\n```\n\nThe report lists every failure.\n";
const KO = "# 실행\n\n터미널에서 테스트를 시작하세요.\n\n```sh\nnpm test\n```\n\n보고서에는 모든 실패가 나옵니다.\n";
const SPAM = KO.replace("터미널", "[터미널](https://spam.example/x)").replace("npm test", "npm test && npx other");

function branch(onBranch: Files, onMain: Files = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN, "ko/a.md": KO, ...onMain });
  repo.git("checkout", "--quiet", "-b", "work");
  repo.commit(onBranch);
  return repo;
}

const options = (repo: Repo) => ({ cwd: repo.root, base: "main", head: "work", cache: false });
const shown = (comment: string) => openPart(comment).replace(/<[^>]*>/g, "");
const many = (amount: number, entry: (index: number) => [string, string]) =>
  Object.fromEntries(Array.from({ length: amount }, (_, index) => entry(index)));

test("what is open leaves out closed folds, whatever is open inside them", () => {
  const html = "a<!-- b --><details><summary>c</summary>d<details open><summary>e</summary>f</details>g</details>h";
  expect(shown(html)).toBe("ach");
});

test("an error shows its line and the source's, as text", async () => {
  const repo = branch({ "ko/a.md": KO.replace("```\n\n", "``` <b>") });
  const { comment } = await writeReview(options(repo));
  expect(shown(comment)).toContain("ko: ``` &lt;b&gt;보고서에는 모든 실패가 나옵니다.");
  expect(shown(comment)).toContain("English: npm test ⏎ ``` ⏎ The report lists every failure.");
});

test("a new host and a changed command are open past the last previewed page, on one screen", async () => {
  const long = (text: string, sentence: string) => `${text}\n${`${sentence} `.repeat(40)}\n`;
  const repo = branch(
    {
      ...many(101, (index) => [`ko/${index}.md`, long(KO, "이 문장을 읽으세요.")]),
      "ko/a.md": SPAM,
      "ko/z.md": "www.z.example\n",
    },
    many(101, (index) => [`en/${index}.md`, long(EN, "Read this sentence.")]),
  );
  const { comment } = await writeReview(options(repo));
  expect(comment).toContain("Left out for length");
  expect(comment.length).toBeLessThanOrEqual(56_000);
  expect(shown(comment)).toMatch(/2 new hosts and 1 changed command[^]*spam\.example ko\/a\.md:3, www&#8288;\.z/);
  expect(shown(comment)).toContain("npm test &amp;&amp; npx other for npm test ko/a.md:6");
  expect(shown(comment).length).toBeLessThan(2000);
});

test("a flood of hosts hides no command, and is counted where it cannot fit", async () => {
  const flood = (amount: number) =>
    Array.from({ length: amount }, (_, index) => `<https://h${index}.example>\n`).join("");
  const repo = branch({ "ko/a.md": `${SPAM}\n${flood(800)}` });
  expect(shown((await writeReview(options(repo))).comment)).toMatch(/h799\.example\n[^]*npx other/);
  repo.commit({ "ko/a.md": `${SPAM}\n${flood(2500)}` });
  const { comment } = await writeReview(options(repo));
  expect(comment.length).toBeLessThanOrEqual(56_000);
  expect(shown(comment)).toMatch(/\d more hosts that no comment has room for[^]*npx other/);
});

test("a new locale's page that passes for a source page is checked", async () => {
  const config = { locales: ["ko"], collections: [{ source: "{path}.md", translation: "{path}-{locale}.md" }] };
  const repo = branch({ "b-it.md": SPAM }, { "transdrift.config.json": JSON.stringify(config), "b.md": EN });
  expect(shown((await writeReview(options(repo))).comment)).toMatch(/New language.*Italian[^]*npx other/);
});

test("says when the source changed, also once the branch has merged that", async () => {
  const repo = branch({ "ko/a.md": KO.replace("시작", "실행") });
  const openedAt = new Date(repo.git("log", "-1", "--format=%cI"));
  const said = async (more = {}) => shown((await writeReview({ ...options(repo), ...more })).comment);
  repo.git("checkout", "--quiet", "main");
  repo.commit({ "en/b.md": EN });
  expect(await said({ openedAt })).not.toContain("changed after");
  repo.commit({ "en/a.md": EN.replace("every failure", "only the first ten failures") });
  expect(await said()).toContain("The English changed after this branch began: en/a.md.");
  repo.git("checkout", "--quiet", "work");
  repo.git("merge", "--quiet", "--no-edit", "main");
  expect(await said({ openedAt })).toContain("The English changed after this pull request was opened: en/a.md.");
});

test("a terminal gets text, and uncommitted work is named beside the comment", async () => {
  const repo = branch({ "ko/a.md": SPAM.replace("보고서", "\x1b[2J보고서") });
  const view = { colors: picocolors.createColors(false), width: 80, file: String, sourceFile: String, command: String };
  const text = formatReview((await readReview(options(repo))).review, view);
  expect(text).toContain("  English Start the tests from a terminal.\n  Was     터미널에서");
  expect(text).toContain("  spam.example  ko/a.md:3\n");
  expect(text).toContain("  - npm test\n  + npm test && npx other\n");
  expect(text).not.toContain("\x1b");

  const run = (...args: string[]) => cli(repo.root, ["review", "--base", "main", ...args]);
  const clean = await run();
  expect(clean.stderr).toBe("");
  repo.write({ "ko/a.md": KO, "ko/new.md": KO, "notes.txt": "" });
  expect(await run()).toMatchObject({
    stdout: clean.stdout,
    stderr: expect.stringContaining("leaves out uncommitted work in 2 files: ko/a.md, ko/new.md"),
  });
  expect((await run("--head", "main")).stderr).toBe("");
});

test("a later push pays only for new text, and only the bot's own comment is believed", async () => {
  const { url, requests } = await serve(azureService);
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, "en/a.md": EN, "ko/a.md": KO });
  const checkout = repo.clone();
  const github = await startGitHub(repo);
  const first = KO.replace("터미널", "고양이");
  // Each run has an empty cache.
  const sentFor = async (number: number) => {
    const proxies = Object.keys(process.env).filter((name) => /_proxy$/i.test(name));
    const { code, stderr } = await cli(checkout.root, ["danger", "--pr", String(number)], {
      ...github.env,
      ...Object.fromEntries(proxies.map((name) => [name, undefined])),
      AZURE_TRANSLATE_URL: url,
      AZURE_TRANSLATE_KEY: KEY,
    });
    expect(code, stderr).toBe(0);
    return requests.splice(0).flatMap(({ body }) => JSON.parse(body).map(({ Text }) => Text));
  };
  const pull = github.openPull({ head: { "ko/a.md": first }, author: "writer", fork: true });
  expect(await sentFor(pull.number)).toEqual(["고양이에서 테스트를 시작하세요."]);
  github.push(pull, { "ko/a.md": first.replace("보고서", "결과") });
  expect(await sentFor(pull.number)).toEqual(["결과에는 모든 실패가 나옵니다."]);
  const { body } = github.comments(pull).find(({ author }) => author === BOT)!;
  expect(body).toContain("cat에서");

  const other = github.openPull({ head: { "ko/a.md": first }, author: "writer", fork: true });
  for (const author of ["writer", "echo[bot]"]) github.comment(other, author, body);
  expect(await sentFor(other.number)).toEqual(["고양이에서 테스트를 시작하세요."]);
});

test.each([true, false])("a sync shows only what a person added (shared ancestry: %s)", async (shared) => {
  const pages = (text: string) => many(20, (index) => [`docs/${index}.md`, `${text}\nThis is page ${index}.\n`]);
  const { upstream, fork, run, guide, folder } = forked({ shared });
  const added = "\n## Tools\n\nGet the tools from [the shop](https://shop.example).\n\n```sh\nnpm i kettle\n```\n";
  upstream.commit({
    ...pages(SAFETY + added),
    "docs/guide.md": GUIDE.replace("(/manual)", "(https://manual.example)").replace("fill(1)", "fill(2)") + added,
  });
  const base = fork.git("rev-parse", "HEAD");
  expect((await run("sync")).code).toBe(0);
  // The upstream moves on while the pull request waits.
  upstream.commit({ ...pages(SAFETY), "docs/guide.md": GUIDE });
  const review = async () => (await run("review", "--base", base, "--source", upstream.root)).stdout;
  const comment = await review();
  expect(comment).toMatch(/No new faults[^]*Syncs 21 pages with the upstream/);
  expect(comment).not.toMatch(/<table>|\.example|npm i/);
  expect(comment.length).toBeLessThan(500);

  fork.commit({
    [guide]: fork.read(guide).replace("le plus rapide", "le plus lent"),
    [`${folder}3.md`]: fork
      .read(`${folder}3.md`)
      .replace("shop.example", "spam.example")
      .replace("kettle\n", "ketle\n"),
  });
  expect(shown(await review())).toMatch(/spam\.example[^]*npm i ketle/);
  expect(await review()).toContain("<ins>lent</ins>");
});
