import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { connect } from "../../src/github/client.js";
import { postSuggestions, renderSuggestion } from "../../src/github/danger/suggest.js";
import { createMerger } from "../../src/github/merge/run.js";
import { loadParser } from "../../src/document/parser.js";
import { readDocument } from "../../src/document/read.js";
import { suggestionsIn } from "../../src/tasks/review/suggestions.js";
import { cli } from "../support/cli.js";
import { BOT, startGitHub, type LineComment } from "../support/github/index.js";
import { CONFIG, Repo, tempFolder, type Files } from "../support/repo.js";

const page = (title: string, first: string, second: string, close = "```") =>
  `# ${title}\n\n${first}\n\n\`\`\`sh\nnpm ci\n${close}\n\n## API\n\n${second}\n`;
const ENGLISH = page("Install", "Run this command before you start.", "Call `start()` to open the server.");
const korean = (call: string, close?: string) =>
  page("설치", "시작하기 전에 이 명령을 실행하세요.", `서버를 열려면 ${call} 함수를 호출하세요.`, close);
const SOUND = korean("`start()`");
const BROKEN = korean("`start()`", "``");
const HIDDEN = SOUND.replace("서버를", "서버\u0008를");

async function setUp(head: Files, base: Files = {}) {
  const repo = new Repo();
  repo.commit({ "transdrift.config.json": CONFIG, CODEOWNERS: "ko/ @mina\n", "en/a.md": ENGLISH });
  if (Object.keys(base).length > 0) repo.commit(base);
  const checkout = repo.clone();
  const github = await startGitHub(repo);
  const pull = github.openPull({ head, author: "writer", fork: true });
  const proxies = Object.keys(process.env).flatMap((name) => (/_proxy$/i.test(name) ? [[name, undefined]] : []));
  const run = () => cli(checkout.root, ["danger", "--pr", "1"], { ...github.env, ...Object.fromEntries(proxies) });
  const lines = () => pull.reviews.flatMap((review) => review.lines ?? []);
  return { checkout, github, pull, run, lines };
}

/** As GitHub's button does. */
function apply(text: string, { body, line = 0, start_line = line }: LineComment) {
  const [, , replacement] = /^(`{3,})suggestion\n([^]*)^\1$/m.exec(body)!;
  return text
    .split(/(?<=\n)/)
    .toSpliced(start_line - 1, line - start_line + 1, replacement!)
    .join("");
}

test("a fix arrives once, gives the bytes of --fix, and the pull request then merges", async () => {
  const text = BROKEN.replace("시작하기", "시작\u0008하기");
  const { checkout, github, pull, run, lines } = await setUp({ "ko/a.md": text });
  expect(await run()).toMatchObject({ code: 0 });
  expect(pull.reviews).toMatchObject([{ state: "COMMENTED", commit: pull.head, lines: [{ line: 3 }, { line: 7 }] }]);
  checkout.commit({ "ko/a.md": text });
  await cli(checkout.root, ["check", "--fix"]);
  const applied = lines().reduceRight(apply, text);
  expect(applied).toBe(readFileSync(join(checkout.root, "ko/a.md"), "utf8"));
  expect(applied).toBe(SOUND);

  github.push(pull, { "ko/a.md": apply(text, lines()[0]!).replace("\n\n", "\n\n\n") });
  await run();
  expect(pull.reviews).toHaveLength(1);

  github.push(pull, { "ko/a.md": applied });
  await run();
  const merge = async () => (await createMerger(connect(github.env), { cwd: tempFolder() }, false))(1);
  expect((await merge()).action).toBe("wait");
  github.comment(pull, "mina", "LGTM");
  expect((await merge()).action).toBe("merge");
});

test("an old finding gets none, even inside the diff", async () => {
  const { pull, run, lines } = await setUp(
    { "ko/a.md": HIDDEN.replace("npm ci\n```", "npm ci\n``").replace("## API", "##  API") },
    { "ko/a.md": HIDDEN },
  );
  await run();
  expect(pull.reviews).toHaveLength(1);
  expect(lines().map(({ line }) => line)).toEqual([7]);
});

test("a refusal loses neither the comment nor the status", async () => {
  const { github, pull, run } = await setUp({ "ko/a.md": BROKEN });
  github.fail({ method: "POST", path: "/reviews", status: 422 });
  expect(await run()).toMatchObject({ code: 0, stderr: expect.stringContaining("were not posted") });
  expect(github.comments(pull)).toMatchObject([{ body: expect.stringContaining("fence-broken") }]);
  expect(github.statuses(pull)).toMatchObject([{ state: "failure", description: expect.stringContaining("1 error") }]);
});

describe("posting", () => {
  const at = (line: number, after = `fixed ${line}\n`) => ({
    path: "ko/a.md",
    line,
    endLine: line,
    before: "x\n",
    after,
    messages: ["Why."],
  });
  const post = ({ github, pull }, suggestions, self = BOT) =>
    postSuggestions(connect(github.env), 1, self, { head: pull.head, suggestions });
  const numbers = Array.from({ length: 80 }, (_, index) => index + 1);
  const LONG = numbers.map((number) => `${number}\n`).join("");

  test("leaves out what is not inside one hunk", async () => {
    const made = await setUp({ "ko/a.md": LONG.replace(/^[27]0$/gm, "x") }, { "ko/a.md": LONG });
    const across = { ...at(20), endLine: 70 };
    await post(made, [at(16), at(17), at(23), at(24), across, { ...at(1), path: "ko/b.md" }]);
    expect(made.lines().map(({ line }) => line)).toEqual([17, 23]);
  });

  test("keeps ten open and fifty in all, whatever a stranger says was posted", async () => {
    const made = await setUp({ "ko/a.md": LONG });
    const all = numbers.map((line) => at(line));
    await post(made, all);
    await post(made, all);
    expect(made.lines()).toHaveLength(10);
    made.pull.reviews[0]!.author = "stranger";
    made.pull.reviews[0]!.lines = [];
    for (let done = 0; done < 80; done += 10) await post(made, all.slice(done));
    expect(made.lines().map(({ line }) => line)).toEqual(numbers.slice(0, 50));
  });

  test.each([BOT, "mina"])("what %s suggests is no approval and no hold", async (login) => {
    const made = await setUp({ "ko/a.md": SOUND });
    const { github, pull } = made;
    const client = connect(github.env);
    // With a personal token, the bot has that person's name.
    client.api.hook.wrap("request", (request, options) =>
      options.url === "/user" ? { data: { login }, status: 200, headers: {}, url: "" } : request(options),
    );
    const merge = async () => (await createMerger(client, { cwd: tempFolder() }, false))(1);
    const suggest = async (line: number, words: string) => {
      await post(made, [{ ...at(line, `${words}\n`), messages: [words] }]);
      pull.reviews.at(-1)!.author = login;
    };
    github.setStatus(pull, "transdrift", "success");
    await merge();
    await suggest(1, "LGTM");
    expect((await merge()).action).toBe("wait");
    github.comment(pull, "mina", "LGTM");
    await suggest(2, "Wait. Do not merge yet");
    expect((await merge()).action).toBe("merge");
  });
});

test("page text stays inside the fence", async () => {
  const after = "```\n@everyone\n`````\n~~~\n</p> ![a](https://example.com/a.png)\n";
  const body = renderSuggestion({ after, messages: ["a\n\n```suggestion\n@someone"] });
  const blocks = readDocument("a.md", body, await loadParser()).sections.flatMap((section) => section.blocks);
  expect(blocks.filter(({ code }) => code !== undefined)).toHaveLength(1);
  expect(body.endsWith(`\n\n\`\`\`\`\`\`suggestion\n${after}\`\`\`\`\`\``)).toBe(true);
  expect(body).not.toContain("@someone");
});

describe("the lines of a suggestion", () => {
  const suggest = (before: string, after: string, ...fixes: number[][]) =>
    suggestionsIn(
      "a.md",
      Buffer.from(before),
      Buffer.from(after),
      fixes.map((offsets) => ({ message: "Why.", fix: offsets.map((start) => ({ start, end: start + 1, text: "" })) })),
    ).map(({ line, endLine, after }) => [line, endLine, after]);

  test.each([
    ["a fix in two places is one", "a\nb\nc\n", "A\nb\nC\n", [[0, 4]], [[1, 3, "A\nb\nC\n"]]],
    ["a neighbour's fix is left out", "a\nb\n", "A\nB\n", [[2]], [[2, 2, "B\n"]]],
    ["a new line goes with the one above", "a\nb\n", "a\nx\nb\n", [[2]], [[1, 1, "a\nx\n"]]],
    ["a new first line", "a\nb\n", "x\na\nb\n", [[0]], [[1, 1, "x\na\n"]]],
    ["a removed line", "a\nb\nc\n", "a\nc\n", [[2]], [[2, 2, ""]]],
    ["CRLF gets none", "a\r\nb\r\n", "A\r\nb\r\n", [[0]], []],
    ["a line with a BOM gets none", "\uFEFFa\nb\n", "\uFEFFA\nb\n", [[0]], []],
    ["a last line with no end gets none", "a\nb", "a\nB", [[2]], []],
  ])("%s", (_name, before, after, fixes, expected) => expect(suggest(before, after, ...fixes)).toEqual(expected));
});
